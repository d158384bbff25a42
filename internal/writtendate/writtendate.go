// Package writtendate reads a date as a person or a spreadsheet wrote it, and never guesses.
package writtendate

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
)

// Date is a date as a person or a spreadsheet wrote it.
type Date struct {
	// DayFirst and MonthFirst are its two readings. They differ only for a date such as 03/04/2027.
	// One is absent if the date does not exist in that order, and both are if the text is no date.
	DayFirst, MonthFirst model.Optional[time.Time]
	// IsWholeDay is set if it has no time of day. The readings are then the start of the day, in UTC.
	IsWholeDay bool
	// HasYearLast is set for a date that is all numbers with the year last, so that their order matters.
	HasYearLast bool
	// HasTwoDigitYear and IsSerialNumber say why some text is no date.
	HasTwoDigitYear, IsSerialNumber bool
}

var (
	// timeOfDay ends the text, and may have a zone. An offset needs seconds or a plus, since 09:00-12:00 is a span.
	timeOfDay = regexp.MustCompile(
		`(?:t|,? )(\d{1,2}:\d\d(:\d\d(?:[.,]\d+)?)?) ?([ap]m)? ?((?:z|utc|gmt)?([+-]\d\d(?::?\d\d)?)?)$`)
	weekdayFirst = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|day|sday|nesday|rsday|urday)?[ ,.]+`)
	threeWords   = regexp.MustCompile(`^([a-z\d]+)[ ,./-]{1,3}([a-z\d]+)[ ,./-]{1,3}([a-z\d]+)\.?$`)
	// eightDigits has the year first. With a year from 1900 to 2099 last, its month would be 19 or 20.
	eightDigits  = regexp.MustCompile(`^(19\d\d|[2-9]\d{3})(\d\d)(\d\d)$`)
	dayOfMonth   = regexp.MustCompile(`^(\d{1,2})(?:st|nd|rd|th)?$`)
	serialNumber = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
)

// Parse never guesses. It takes a time of 00:00 with no zone for no time at all, since spreadsheets add that.
func Parse(text string) Date {
	folded := model.Fold(text)
	day, clock, hasValidTime := cutTimeOfDay(folded)
	weekday := weekdayFirst.FindString(day)
	day = strings.TrimPrefix(day, weekday)
	words := threeWords.FindStringSubmatch(day)
	if words == nil {
		words = eightDigits.FindStringSubmatch(day)
	}
	if words == nil || !hasValidTime {
		moment := model.ParseMoment(strings.TrimSpace(text))
		return Date{DayFirst: moment, MonthFirst: moment, IsSerialNumber: serialNumber.MatchString(folded)}
	}

	date := readDay(words[1], words[2], words[3])
	date.IsWholeDay = clock == writtenTime{}
	for _, reading := range []*model.Optional[time.Time]{&date.DayFirst, &date.MonthFirst} {
		if weekday != "" && !strings.EqualFold(reading.Value.Weekday().String()[:3], weekday[:3]) {
			reading.Present = false
		}
		reading.Value = model.Storable(reading.Value.Add(clock.sinceMidnightUTC))
	}
	return date
}

// writtenTime is the time of day that follows a date.
type writtenTime struct {
	sinceMidnightUTC time.Duration
	hasZone          bool
}

// cutTimeOfDay returns the text before its time of day, or all of it if it has none.
func cutTimeOfDay(text string) (day string, clock writtenTime, isValid bool) {
	if !strings.Contains(text, ":") {
		return text, clock, true
	}
	match := timeOfDay.FindStringSubmatch(text)
	if match == nil {
		return text, clock, false
	}
	numbers, seconds, half, zone, offsetText := match[1], match[2], match[3], match[4], match[5]
	offset, isOffset := parseOffset(offsetText)
	if !isOffset || (offset < 0 && seconds == "") {
		return text, clock, false
	}
	for _, layout := range []string{"15:04", time.TimeOnly, "3:04pm", "3:04:05pm"} {
		if at, err := time.Parse(layout, numbers+half); err == nil {
			return strings.TrimSuffix(text, match[0]), writtenTime{at.Sub(at.Truncate(model.Day)) - offset, zone != ""}, true
		}
	}
	return text, clock, false
}

// parseOffset reads +02, +0200 or +02:00, and takes "" for UTC. No zone is more than 14 hours from UTC.
func parseOffset(text string) (offset time.Duration, isValid bool) {
	for _, layout := range []string{"", "-07", "-0700", "-07:00"} {
		if at, err := time.Parse(layout, text); err == nil {
			_, seconds := at.Zone()
			offset = time.Duration(seconds) * time.Second
			return offset, offset.Abs() <= 14*time.Hour
		}
	}
	return 0, false
}

func readDay(first, second, third string) Date {
	both := func(day model.Optional[time.Time]) Date { return Date{DayFirst: day, MonthFirst: day} }
	if isYear(first) {
		return both(dayOf(first, second, third))
	}
	if !isYear(third) {
		const anyLeapYear = "2000"
		hasDayAndMonth := dayOf(anyLeapYear, second, first).Present || dayOf(anyLeapYear, first, second).Present ||
			dayOf(anyLeapYear, second, third).Present
		return Date{HasTwoDigitYear: hasDayAndMonth && len(third) <= 2}
	}

	switch {
	case monthNamed(first) != 0:
		return both(dayOf(third, first, second))
	case monthNamed(second) != 0:
		return both(dayOf(third, second, first))
	}
	return Date{DayFirst: dayOf(third, second, first), MonthFirst: dayOf(third, first, second), HasYearLast: true}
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
func dayOf(yearWord, monthWord, dayWord string) model.Optional[time.Time] {
	month := monthNamed(monthWord)
	if number, err := strconv.Atoi(monthWord); err == nil && len(monthWord) <= 2 {
		month = time.Month(number)
	}
	digits := dayOfMonth.FindStringSubmatch(dayWord)
	if digits == nil {
		return model.Optional[time.Time]{}
	}
	year, _ := strconv.Atoi(yearWord)
	day, _ := strconv.Atoi(digits[1])
	at := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	if at.Month() != month || at.Day() != day {
		return model.Optional[time.Time]{}
	}
	return model.Some(at)
}

// IsAmbiguous reports whether the text is two different dates.
func (w Date) IsAmbiguous() bool {
	return w.DayFirst.Present && w.MonthFirst.Present && !w.DayFirst.Value.Equal(w.MonthFirst.Value)
}

// Moment is the only moment that the text can mean, with a whole day as its start.
func (w Date) Moment() model.Optional[time.Time] {
	switch {
	case w.IsAmbiguous():
		return model.Optional[time.Time]{}
	case w.DayFirst.Present:
		return w.DayFirst
	}
	return w.MonthFirst
}

// Deadline is like Moment, but gives a whole day as its end.
func (w Date) Deadline() model.Optional[time.Time] {
	at := w.Moment()
	if at.Present && w.IsWholeDay {
		at.Value = model.EndOfDay(at.Value)
	}
	return at
}
