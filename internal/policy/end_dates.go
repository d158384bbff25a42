package policy

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
)

// EndDate ends access on the date that a profile field holds.
type EndDate struct {
	// Field is the code of the field.
	Field string
	// IsOptional makes a blank value mean no end. Otherwise it refuses the person.
	IsOptional bool
	// Order is DayFirst, MonthFirst, or "" to read only dates that start with the year.
	Order string
	// FieldDoubt is set if it could not be checked that the account has the field.
	FieldDoubt model.Optional[model.Problem]
}

// The orders in which people type a date.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

// endDateCheck is how one user fares under one EndDate.
type endDateCheck struct {
	ruling
	field string
	// reason says why the user is refused, unless the ruling is yes.
	reason Reason
}

// checkEndDates returns the user's check for each end date, and the ruling on all of them together.
func (j *judge) checkEndDates(u *model.User) ([]endDateCheck, ruling) {
	checks := make([]endDateCheck, len(j.EndDates))
	inDate := lasting(model.Yes)
	for i, endDate := range j.EndDates {
		checks[i] = endDate.check(u, j.now)
		inDate = allOf(inDate, checks[i].ruling)
	}
	return checks, inDate
}

func (e EndDate) check(u *model.User, now time.Time) endDateCheck {
	noDate := func(verdict model.Verdict, detail string) endDateCheck {
		return endDateCheck{ruling{Verdict: verdict}, e.Field, Reason{Code: NoEndDate, Detail: detail}}
	}
	if e.FieldDoubt.Present {
		return noDate(model.Unsure(e.FieldDoubt.Value, ""), "has no "+e.Field)
	}
	if flaw, found := u.FieldFlaw(e.Field); found {
		detail := fmt.Sprintf("has a value in %s that cannot be read", e.Field)
		if flaw.Part == model.FieldsPart { // No slip of the hand hides a whole profile.
			return noDate(model.Unreadable("end_date", flaw), detail)
		}
		return noDate(model.Unsure(notADate, detail), detail)
	}

	field, _ := u.Fields.Find(e.Field)
	text := strings.TrimSpace(field.Value)
	end := parseEndDate(text, e.Order)
	switch {
	case text == "" && e.IsOptional:
		return endDateCheck{ruling: lasting(model.Yes), field: e.Field}
	case text == "":
		return noDate(model.No, "has no "+e.Field)
	case !end.Present:
		detail := fmt.Sprintf("has %.40q in %s, %s", text, e.Field, e.whyNoDate(text))
		return noDate(model.Unsure(notADate, detail), detail)
	}
	detail := fmt.Sprintf("reached their %s on %s", e.Field, model.FormatDate(end.Value))
	passed := Reason{Code: EndDatePassed, Detail: detail}
	return endDateCheck{ruling{model.YesIf(now.Before(end.Value)), end.Value}, e.Field, passed}
}

// notADate is only a notice. People type these values, and one slip must not stop every revocation.
var notADate = model.Notice("end_date", "End date that is not a date",
	"These users were refused, because a field that ends their access holds no date that can be read. "+
		"Correct it in iSpring. A date written as 2027-04-03 is always understood.")

var yearLastDate = regexp.MustCompile(`^(\d{1,2})[./-] ?(\d{1,2})[./-] ?(\d{4})$`)

// parseEndDate reads a moment, or a date as the end of that day.
func parseEndDate(text, order string) model.Optional[time.Time] {
	parts := yearLastDate.FindStringSubmatch(text)
	if parts == nil || order == "" {
		return model.ParseDeadline(text)
	}
	day, month, year := parts[1], parts[2], parts[3]
	if order == MonthFirst {
		day, month = month, day
	}
	return model.ParseDeadline(fmt.Sprintf("%s-%02s-%02s", year, month, day))
}

func (e EndDate) whyNoDate(text string) string {
	switch {
	case !yearLastDate.MatchString(text):
		return "which is not a date"
	case e.Order == "":
		return "which needs date_order to tell the day from the month"
	}
	return fmt.Sprintf("which is not a date when date_order is %q", e.Order)
}

// fieldEndingAt names the first field whose date is this moment, or returns "".
func fieldEndingAt(checks []endDateCheck, end time.Time) string {
	for _, check := range checks {
		if check.until.Equal(end) {
			return check.field
		}
	}
	return ""
}
