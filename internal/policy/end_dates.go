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

// EndField is what the terms keep of an EndDate.
type EndField struct {
	Code  string `json:"code"`
	Order string `json:"order,omitempty"`
}

func (e EndDate) field() EndField { return EndField{e.Field, e.Order} }

// EndValue is what one person has in an EndField.
type EndValue struct {
	// Date is the last moment of their access. If it is absent, Fault says why.
	Date  model.Optional[time.Time] `json:"date,omitzero"`
	Fault EndFault                  `json:"fault,omitempty"`
	// Text is the start of a value that is no date.
	Text string `json:"text,omitempty"`
	// PassesWithNoDate is yes for a blank that is allowed.
	PassesWithNoDate model.Verdict `json:"passes,omitzero"`
}

// EndFault is why a value gives no date. A decision stores these words.
type EndFault string

// The faults.
const (
	BlankEnd      EndFault = "blank"
	unreadableEnd EndFault = "unreadable"
	noDate        EndFault = "no_date"
	needsOrder    EndFault = "needs_order"
	wrongOrder    EndFault = "wrong_order"
)

func (e EndDate) valueOf(u *model.User) EndValue {
	if e.FieldDoubt.Present {
		return EndValue{Fault: BlankEnd, PassesWithNoDate: model.Unsure(e.FieldDoubt.Value, "")}
	}
	flaw, isUnreadable := u.FieldFlaw(e.Field)
	if flaw.Part == model.FieldsPart { // No slip of the hand hides a whole profile.
		return EndValue{Fault: unreadableEnd, PassesWithNoDate: model.Unreadable("end_date", flaw)}
	}

	field, _ := u.Fields.Find(e.Field)
	text := strings.TrimSpace(field.Value)
	var value EndValue
	switch date := parseEndDate(text, e.Order); {
	case isUnreadable:
		value.Fault = unreadableEnd
	case text == "":
		return EndValue{Fault: BlankEnd, PassesWithNoDate: model.YesIf(e.IsOptional)}
	case date.Present:
		return EndValue{Date: date}
	default:
		value.Fault, value.Text = e.whyNoDate(text), fmt.Sprintf("%.40s", text)
	}
	value.PassesWithNoDate = model.Unsure(notADate, e.field().describe(value))
	return value
}

// describe completes a sentence about a person whom this value refuses.
func (f EndField) describe(value EndValue) string {
	has := fmt.Sprintf("has %q in %s, which ", value.Text, f.Code)
	switch value.Fault {
	case "":
		return fmt.Sprintf("reached their %s on %s", f.Code, model.FormatDate(value.Date.Value))
	case BlankEnd:
		return "has no " + f.Code
	case unreadableEnd:
		return fmt.Sprintf("has a value in %s that cannot be read", f.Code)
	case needsOrder:
		return has + "needs date_order to tell the day from the month"
	case wrongOrder:
		return fmt.Sprintf("%sis not a date when date_order is %q", has, f.Order)
	default:
		return has + "is not a date"
	}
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

func (e EndDate) whyNoDate(text string) EndFault {
	switch {
	case !yearLastDate.MatchString(text):
		return noDate
	case e.Order == "":
		return needsOrder
	}
	return wrongOrder
}
