package model

import "time"

// Clock answers whether moments have been reached, and remembers the latest one that had.
//
// A clock that is set to that moment gives the same answers, so the moment can stand for the time in what is
// stored. A Clock is not safe for concurrent use.
type Clock struct{ now, lastReached time.Time }

// ClockAt returns a clock that stands at this time.
func ClockAt(now time.Time) *Clock { return &Clock{now: now} }

// HasReached reports whether the moment is now or in the past.
func (c *Clock) HasReached(moment time.Time) bool {
	if c.now.Before(moment) {
		return false
	}
	c.lastReached = Later(c.lastReached, moment)
	return true
}

// IsAhead reports whether a date is further in the future than any time zone can explain.
func (c *Clock) IsAhead(date time.Time) bool { return !c.HasReached(date.Add(-Day)) }

// LastReached is the zero time if no moment had been reached.
func (c *Clock) LastReached() time.Time { return c.lastReached.UTC() }
