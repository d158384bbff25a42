package model

import "time"

// Day is 24 hours.
const Day = 24 * time.Hour

// Never is the end of what does not end. It is later than any date that can be written.
var Never = time.Date(20000, time.January, 1, 0, 0, 0, 0, time.UTC)

var timeLayouts = []string{
	time.DateOnly, time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02 15:04:05Z07:00",
	"2006-01-02T15:04:05", time.DateTime,
}

// ParseMoment reads a timestamp, or a date as the start of that day. Text without an offset is in UTC.
func ParseMoment(text string) Optional[time.Time] {
	for _, layout := range timeLayouts {
		at, err := time.Parse(layout, text)
		// Go reads an offset of 24 hours, which no zone has, but cannot write one.
		if _, offset := at.Zone(); err == nil && (time.Duration(offset)*time.Second).Abs() < Day {
			return Some(Storable(at))
		}
	}
	return Optional[time.Time]{}
}

var (
	firstStorable = time.Date(0, time.January, 1, 0, 0, 0, 0, time.UTC)
	lastStorable  = EndOfDay(time.Date(9999, time.December, 31, 0, 0, 0, 0, time.UTC))
)

// Storable returns the nearest moment whose year in UTC has four digits. An offset can take a date beyond that.
func Storable(at time.Time) time.Time { return Later(Earlier(at, lastStorable), firstStorable) }

// ParseDeadline is like ParseMoment, but reads a date as the end of that day.
func ParseDeadline(text string) Optional[time.Time] {
	at := ParseMoment(text)
	if at.Present && len(text) == len(time.DateOnly) {
		at.Value = EndOfDay(at.Value)
	}
	return at
}

// EndOfDay returns the last moment of the day that starts at this one.
func EndOfDay(start time.Time) time.Time { return start.Add(Day - time.Nanosecond) }

// FormatMoment gives RFC 3339 in UTC, or "" for an absent moment.
func FormatMoment(at Optional[time.Time]) string {
	if !at.Present {
		return ""
	}
	return at.Value.UTC().Format(time.RFC3339)
}

// FormatDate gives the day in UTC, as in 2026-01-31.
func FormatDate(at time.Time) string { return at.UTC().Format(time.DateOnly) }

// Earlier returns the earlier of two moments.
func Earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

// Later returns the later of two moments.
func Later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// Days is this many days of 24 hours.
func Days(count int) time.Duration { return time.Duration(count) * Day }
