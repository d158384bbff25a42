package policy

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/writtendate"
)

// The orders in which people type a date.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

// read returns the last moment of a date, or why it gives none.
func (e DateRule) read(written writtendate.Date) (end model.Optional[time.Time], fault DateFault) {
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
func (e DateRule) readings(written writtendate.Date) (stated, other model.Optional[time.Time]) {
	if e.Order == MonthFirst {
		return written.MonthFirst, written.DayFirst
	}
	return written.DayFirst, written.MonthFirst
}

// checkOrder counts the dates that fit only one order. The order is in doubt if more of them fit only the other order
// than only the stated one, and those are a tenth of the dates that need an order. So one typo changes nothing.
func (e *DateRule) checkOrder(users []*model.User, isRead func(*model.User) bool, findings *model.Findings) {
	if e.Order == "" {
		return
	}
	var withYearLast, onlyStated, onlyOther int
	for _, u := range users {
		written := writtendate.Parse(e.textOf(u))
		stated, other := e.readings(written)
		if !written.HasYearLast || (!stated.Present && !other.Present) || !isRead(u) {
			continue
		}
		withYearLast++
		switch {
		case !other.Present:
			onlyStated++
		case !stated.Present:
			onlyOther++
		}
	}
	e.isOrderInDoubt = onlyOther > onlyStated && 10*onlyOther >= withYearLast
	if e.isOrderInDoubt {
		findings.Add(model.Notice("end_date", "date_order is probably wrong", fmt.Sprintf(
			"In %s, %d of the audience's dates fit only the other order, and %d fit only %q. Correct date_order or "+
				"the dates. Until then, one that can be read both ways counts as the earlier day.",
			e.Field, onlyOther, onlyStated, e.Order)))
	}
}
