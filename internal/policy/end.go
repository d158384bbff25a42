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

// HasPassed reports whether access is over at this moment.
func (e End) HasPassed(now time.Time) bool {
	return e != Never && !now.Before(e.moment())
}

// IsBefore reports whether this end comes before the other.
func (e End) IsBefore(other End) bool {
	if e == other || e == Never {
		return false
	}
	return other == Never || e.moment().Before(other.moment())
}

// Earlier returns the earlier of two ends.
func (e End) Earlier(other End) End {
	if other.IsBefore(e) {
		return other
	}
	return e
}

// moment is the zero time for "".
func (e End) moment() time.Time {
	at, _ := time.Parse(time.RFC3339, string(e))
	return at
}
