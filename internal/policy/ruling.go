package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

const day = 24 * time.Hour

// never is the end of what does not end. It is later than any date that can be written.
var never = time.Date(20000, time.January, 1, 0, 0, 0, 0, time.UTC)

// ruling says whether a user meets a rule, and if so, until when.
type ruling struct {
	model.Verdict
	until time.Time
}

// lasting is the ruling of a rule that time does not change.
func lasting(verdict model.Verdict) ruling { return ruling{verdict, never} }

// allOf holds for as long as every one of the rulings does.
func allOf(rulings ...ruling) ruling {
	all := lasting(model.Yes)
	for _, r := range rulings {
		all = ruling{all.And(r.Verdict), earlier(all.until, r.until)}
	}
	return all
}

// anyOf holds for as long as the longest of the rulings does.
func anyOf(rulings ...ruling) ruling {
	var best ruling
	for _, r := range rulings {
		if best.Verdict = best.Or(r.Verdict); r.IsYes() && r.until.After(best.until) {
			best.until = r.until
		}
	}
	return best
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

// endOf is absent for never.
func endOf(until time.Time) model.Optional[time.Time] {
	if until.Equal(never) {
		return model.Optional[time.Time]{}
	}
	// A date near the year 9999 plus some days could not be written.
	return model.Some(earlier(until, time.Date(9999, time.December, 31, 23, 59, 59, 0, time.UTC)))
}

// isAhead reports whether a date is further in the future than any time zone can explain.
func isAhead(date, now time.Time) bool { return date.After(now.Add(day)) }

func dateOf(at time.Time) string { return at.UTC().Format(time.DateOnly) }
