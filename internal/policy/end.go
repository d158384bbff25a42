package policy

import (
	"cmp"
	"time"

	"terraform-provider-ispring/internal/model"
)

// End is the RFC 3339 moment at which access ends, or Never. "" is no access at all, and comes before every end.
type End string

// Never is the end of access that does not end.
const Never End = "never"

func endAt(until time.Time) End { return cmp.Or(End(model.FormatMoment(endOf(until))), Never) }

// IsReached reports whether access is over.
func (e End) IsReached(clock *model.Clock) bool { return clock.HasReached(e.Time()) }

// IsWithin reports whether access ends in this many days, or sooner.
func (e End) IsWithin(days int, clock *model.Clock) bool {
	return e != Never && clock.HasReached(e.Time().Add(-model.Days(days)))
}

// IsBefore reports whether this end comes before the other.
func (e End) IsBefore(other End) bool { return e != other && e.Time().Before(other.Time()) }

// Describe says how long something lasts, as in "until 2027-01-10T00:00:00Z".
func (e End) Describe() string {
	if e == Never {
		return "with no end"
	}
	return "until " + string(e)
}

// Time is model.Never for Never, and the zero time for "".
func (e End) Time() time.Time {
	if e == Never {
		return model.Never
	}
	at, _ := time.Parse(time.RFC3339, string(e))
	return at
}
