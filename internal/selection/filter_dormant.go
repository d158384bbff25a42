package selection

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// dormantRule keeps users who were last seen on an earlier day. Being added counts for someone who has never logged in,
// so that a joiner is not dormant.
func dormantRule(since time.Time) model.Rule {
	firstDay := model.FormatDate(since)
	return func(u *model.User) model.Verdict {
		lastSeen, needed := u.LastLoginDate, []model.Part{model.LastLoginPart}
		if lastSeen == "" {
			lastSeen, needed = u.AddedDate, append(needed, model.AddedDatePart)
		}
		if flaw, found := u.Flaws.In(needed...); found {
			return model.Unreadable("dormant_since", flaw)
		}
		return model.YesIf(lastSeen < firstDay)
	}
}
