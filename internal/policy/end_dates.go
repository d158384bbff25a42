package policy

import (
	"fmt"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/writtendate"
)

// DateRule ends access on the date that a profile field holds.
type DateRule struct {
	// Field is the code of the field.
	Field string
	// MayBeBlank says for whom a blank value means no end. It refuses everyone else. Nil is nobody.
	MayBeBlank model.Rule
	// Order is DayFirst, MonthFirst, or "" to read only dates that can mean one day.
	Order string
	// FieldDoubt is set if it could not be checked that the account has the field.
	FieldDoubt model.Optional[model.Problem]

	// isOrderInDoubt is set if the audience's dates speak against Order.
	isOrderInDoubt bool
}

// DateField is what the terms keep of a DateRule.
type DateField struct {
	Code  string `json:"code"`
	Order string `json:"order,omitempty"`
}

func (e DateRule) field() DateField { return DateField{e.Field, e.Order} }

// DateValue is what one person has in a DateField.
type DateValue struct {
	// Date is the last moment of their access. If it is absent, Fault says why.
	Date  model.Optional[time.Time] `json:"date,omitzero"`
	Fault DateFault                 `json:"fault,omitempty"`
	// Text is the start of a value that is no date.
	Text string `json:"text,omitempty"`
	// PassesWithNoDate is yes for a blank that is allowed.
	PassesWithNoDate model.Verdict `json:"passes,omitzero"`
}

// DateFault is why a value gives no date. A decision stores these words.
type DateFault string

// The faults.
const (
	blankDate      DateFault = "blank"
	unreadableDate DateFault = "unreadable"
	noDate         DateFault = "no_date"
	needsOrder     DateFault = "needs_order"
	wrongOrder     DateFault = "wrong_order"
	twoDigitYear   DateFault = "two_digit_year"
	serialNumber   DateFault = "serial_number"
)

func (e DateRule) valueOf(u *model.User) DateValue {
	if e.FieldDoubt.Present {
		return DateValue{Fault: blankDate, PassesWithNoDate: model.Unsure(e.FieldDoubt.Value, "")}
	}
	flaw, isUnreadable := u.FieldFlaw(e.Field)
	if flaw.Part == model.FieldsPart { // No slip of the hand hides a whole profile.
		return DateValue{Fault: unreadableDate, PassesWithNoDate: model.Unreadable("end_date", flaw)}
	}

	var value DateValue
	switch text := e.textOf(u); {
	case isUnreadable:
		value.Fault = unreadableDate
	case text == "" && e.MayBeBlank != nil:
		return DateValue{Fault: blankDate, PassesWithNoDate: e.MayBeBlank(u)}
	case text == "":
		return DateValue{Fault: blankDate}
	default:
		value.Date, value.Fault = e.read(writtendate.Parse(text))
		if value.Date.Present {
			return value
		}
		value.Text = fmt.Sprintf("%.40s", text)
	}
	value.PassesWithNoDate = model.Unsure(notADate, e.field().describe(value))
	return value
}

func (e DateRule) textOf(u *model.User) string {
	field, _ := u.Fields.Find(e.Field)
	return strings.TrimSpace(field.Value)
}

// describe completes a sentence about a person whom this value refuses.
func (f DateField) describe(value DateValue) string {
	has := fmt.Sprintf("has %q in %s, which ", value.Text, f.Code)
	switch value.Fault {
	case "":
		return fmt.Sprintf("reached their %s on %s", f.Code, model.FormatDate(value.Date.Value))
	case blankDate:
		return "has no " + f.Code
	case unreadableDate:
		return fmt.Sprintf("has a value in %s that cannot be read", f.Code)
	case needsOrder:
		return has + "needs date_order to tell the day from the month"
	case wrongOrder:
		return fmt.Sprintf("%sis not a date when date_order is %q", has, f.Order)
	case twoDigitYear:
		return has + "has a two-digit year, where four digits are needed"
	case serialNumber:
		return has + "looks like a spreadsheet's serial number, not a date"
	default:
		return has + "is not a date"
	}
}

// notADate is only a notice. People type these values, and one slip must not stop every revocation.
var notADate = model.Notice("end_date", "End date that is not a date",
	"These users were refused, because a field that ends their access holds no date that can be read. "+
		"Correct it in iSpring. A date written as 2027-04-03 is always understood.")
