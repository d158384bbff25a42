package model

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// WrittenDate is a date as a person or a spreadsheet wrote it.
type WrittenDate struct {
	// DayFirst and MonthFirst are its two readings. They differ only for a date such as 03/04/2027.
	// One is absent if the date does not exist in that order, and both are if the text is no date.
	DayFirst, MonthFirst Optional[time.Time]
	// IsWholeDay is set if it has no time of day. The readings are then the start of the day, in UTC.
	IsWholeDay bool
	// HasTwoDigitYear and IsSerialNumber say why some text is no date.
	HasTwoDigitYear, IsSerialNumber bool
}

var (
	// timeOfDay has no zone, and ends the text.
	timeOfDay    = regexp.MustCompile(`(?:t|,? )(\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?) ?([ap]m)?$`)
	threeWords   = regexp.MustCompile(`^([a-z\d]+)[ ,./-]{1,3}([a-z\d]+)[ ,./-]{1,3}([a-z\d]+)\.?$`)
	dayOfMonth   = regexp.MustCompile(`^(\d{1,2})(?:st|nd|rd|th)?$`)
	serialNumber = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
)

// ParseWritten never guesses. It takes a time of 00:00 with no zone for no time at all, since spreadsheets add that.
func ParseWritten(text string) WrittenDate {
	folded := Fold(text)
	day, sinceMidnight, hasValidTime := cutTimeOfDay(folded)
	words := threeWords.FindStringSubmatch(day)
	if words == nil || !hasValidTime {
		moment := ParseMoment(strings.TrimSpace(text))
		return WrittenDate{DayFirst: moment, MonthFirst: moment, IsSerialNumber: serialNumber.MatchString(folded)}
	}

	date := readDay(words[1], words[2], words[3])
	date.IsWholeDay = sinceMidnight == 0
	date.DayFirst.Value = date.DayFirst.Value.Add(sinceMidnight)
	date.MonthFirst.Value = date.MonthFirst.Value.Add(sinceMidnight)
	return date
}

// cutTimeOfDay returns the text before its time of day, or all of it if it has none.
func cutTimeOfDay(text string) (day string, sinceMidnight time.Duration, isValid bool) {
	if !strings.Contains(text, ":") {
		return text, 0, true
	}
	match := timeOfDay.FindStringSubmatch(text)
	if match == nil {
		return text, 0, false
	}
	for _, layout := range []string{"15:04", time.TimeOnly, "3:04pm", "3:04:05pm"} {
		if at, err := time.Parse(layout, match[1]+match[2]); err == nil {
			return strings.TrimSuffix(text, match[0]), at.Sub(at.Truncate(Day)), true
		}
	}
	return text, 0, false
}

func readDay(first, second, third string) WrittenDate {
	both := func(day Optional[time.Time]) WrittenDate { return WrittenDate{DayFirst: day, MonthFirst: day} }
	if isYear(first) {
		return both(dayOf(first, second, third))
	}
	if !isYear(third) {
		const anyLeapYear = "2000"
		hasDayAndMonth := dayOf(anyLeapYear, second, first).Present || dayOf(anyLeapYear, first, second).Present ||
			dayOf(anyLeapYear, second, third).Present
		return WrittenDate{HasTwoDigitYear: hasDayAndMonth && len(third) <= 2}
	}

	switch {
	case monthNamed(first) != 0:
		return both(dayOf(third, first, second))
	case monthNamed(second) != 0:
		return both(dayOf(third, second, first))
	}
	return WrittenDate{DayFirst: dayOf(third, second, first), MonthFirst: dayOf(third, first, second)}
}

func isYear(word string) bool {
	_, err := strconv.Atoi(word)
	return err == nil && len(word) == 4
}

// monthNamed reads an English name or its usual short form. It returns 0 for any other word.
func monthNamed(word string) time.Month {
	if len(word) < 3 {
		return 0
	}
	for month := time.January; month <= time.December; month++ {
		if name := strings.ToLower(month.String()); word == name || word == name[:3] {
			return month
		}
	}
	if word == "sept" {
		return time.September
	}
	return 0
}

// dayOf is absent unless the day exists.
func dayOf(yearWord, monthWord, dayWord string) Optional[time.Time] {
	month := monthNamed(monthWord)
	if number, err := strconv.Atoi(monthWord); err == nil && len(monthWord) <= 2 {
		month = time.Month(number)
	}
	digits := dayOfMonth.FindStringSubmatch(dayWord)
	if digits == nil {
		return Optional[time.Time]{}
	}
	year, _ := strconv.Atoi(yearWord)
	day, _ := strconv.Atoi(digits[1])
	at := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	if at.Month() != month || at.Day() != day {
		return Optional[time.Time]{}
	}
	return Some(at)
}

// IsAmbiguous reports whether the text is two different dates.
func (w WrittenDate) IsAmbiguous() bool {
	return w.DayFirst.Present && w.MonthFirst.Present && !w.DayFirst.Value.Equal(w.MonthFirst.Value)
}

// Moment is the only moment that the text can mean, with a whole day as its start.
func (w WrittenDate) Moment() Optional[time.Time] {
	switch {
	case w.IsAmbiguous():
		return Optional[time.Time]{}
	case w.DayFirst.Present:
		return w.DayFirst
	}
	return w.MonthFirst
}

// Deadline is like Moment, but gives a whole day as its end.
func (w WrittenDate) Deadline() Optional[time.Time] {
	at := w.Moment()
	if at.Present && w.IsWholeDay {
		at.Value = endOfDay(at.Value)
	}
	return at
}
