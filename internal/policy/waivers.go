package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// waiver is a joiner's grace or an exception. The zero value is none.
type waiver struct {
	ruling
	// reason is what the policy gives for an exception.
	reason string
}

// grace runs until 00:00 UTC of the day the user was added, plus the policy's days.
// A user with no such day, or with one in the future, has none.
func (j *judge) grace(u *model.User) waiver {
	if j.GraceDays == 0 {
		return waiver{}
	}
	if flaw, found := u.Flaws.In(model.AddedDatePart); found {
		return waiver{ruling: ruling{Verdict: model.Unreadable("joiner_grace_days", flaw)}}
	}
	added := model.ParseMoment(u.AddedDate)
	if !added.Present || model.IsAhead(added.Value, j.now) {
		return waiver{}
	}
	until := added.Value.Add(time.Duration(j.GraceDays) * model.Day)
	return waiver{ruling: ruling{model.YesIf(j.now.Before(until)), until}}
}

// runningExceptions returns, by user ID, the exception that lasts longest.
func runningExceptions(exceptions []Exception, now time.Time) map[string]waiver {
	running := map[string]waiver{}
	for _, e := range exceptions {
		if now.Before(e.Until) && e.Until.After(running[e.UserID].until) {
			running[e.UserID] = waiver{ruling{model.Yes, e.Until}, e.Reason}
		}
	}
	return running
}
