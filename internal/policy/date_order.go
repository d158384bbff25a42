package policy

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
)

// The orders in which people type a date.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

// read returns the last moment of a date, or why it gives none.
func (e DateRule) read(written model.WrittenDate) (end model.Optional[time.Time], fault DateFault) {
	switch {
	case written.HasTwoDigitYear:
		return end, twoDigitYear
	case written.IsSerialNumber:
		return end, serialNumber
	case !written.DayFirst.Present && !written.MonthFirst.Present:
		return end, noDate
	case e.Order == "" && written.IsAmbiguous():
		return end, needsOrder
	case e.Order == "":
		return written.Deadline(), ""
	}

	chosen, other := e.readings(written)
	if !chosen.Present {
		return end, wrongOrder
	}
	if e.isOrderInDoubt && other.Present {
		chosen.Value = model.Earlier(chosen.Value, other.Value)
	}
	written.DayFirst, written.MonthFirst = chosen, chosen
	return written.Deadline(), ""
}

// readings returns the date in the stated order, and in the other one.
func (e DateRule) readings(written model.WrittenDate) (stated, other model.Optional[time.Time]) {
	if e.Order == MonthFirst {
		return written.MonthFirst, written.DayFirst
	}
	return written.DayFirst, written.MonthFirst
}

// checkOrder counts the audience's dates that fit only one order. If more fit only the other order than only the stated
// one, the order is in doubt. So one typo among many good dates changes nothing.
func (e *DateRule) checkOrder(users []*model.User, inAudience model.Rule, findings *model.Findings) {
	if e.Order == "" {
		return
	}
	var onlyStated, onlyOther int
	for _, u := range users {
		stated, other := e.readings(model.ParseWritten(e.textOf(u)))
		switch {
		case stated.Present == other.Present || !inAudience(u).IsYes():
		case stated.Present:
			onlyStated++
		default:
			onlyOther++
		}
	}
	if e.isOrderInDoubt = onlyOther > onlyStated; e.isOrderInDoubt {
		findings.Add(model.Notice("end_date", "date_order is probably wrong", fmt.Sprintf(
			"In %s, %d of the audience's dates fit only the other order, and %d fit only %q. Until you correct "+
				"date_order or the dates, one that can be read both ways counts as the earlier day.",
			e.Field, onlyOther, onlyStated, e.Order)))
	}
}
