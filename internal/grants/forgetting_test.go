package grants

import (
	"reflect"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

// withLapsedContractor has u1, whose contract is over. No removal, and so no lost end, goes through unapproved.
func withLapsedContractor() *world {
	w := newCompany(1)
	w.list.MaxRemovals, w.validForDays = model.Some(0), 36500
	w.setUntil("2026-05-01", "u1")
	w.takeOver()
	return w
}

func TestThe30DaysStartWithTheRunThatFirstMissesAnEnd(t *testing.T) {
	for name, prepare := range map[string]func(*world){
		"one policy": nothing, "a twin": (*world).addTwin, "no refresh": func(w *world) { w.skipsRefresh = true },
	} {
		for daysAway, want := range map[int]string{1: "; lost ends p1", 29: "; lost ends p1", 30: "p1"} {
			t.Run(name, func(t *testing.T) {
				w := withLapsedContractor()
				prepare(w)
				tell(t, w, []run{
					{wait(60), ""},
					{func(w *world) { w.department = "other" }, ""},
					{func(w *world) { wait(daysAway)(w); blank("u1")(w); w.department, w.skipsRefresh = "in", false }, want},
				})
			})
		}
	}
}

func TestThe30DaysStartWithTheRunThatFirstMissesAPass(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.wait(60)
	f.Decision = outOfSight["moved"](*s).decide(true)
	f.last = f.Next(f.last.Memory) // There is no refresh, so the plan goes by a time that is 60 days old.
	f.last.Memory = throughState(f.last.AppliedAt(s.now))
	s.wait(29)
	f.run(s)
	expectList(t, f.last, "u1")
}

func TestRefreshStartsThe30DaysOfAPlanThatWasStoredWithoutAnApply(t *testing.T) {
	w := withLapsedContractor()
	w.department = "other"
	w.last = w.plan()
	w.stored = w.list
	assert.Equal(t, w.refreshed().Ends["u1"][0].UnseenSince, w.now)
}

// This knows only when the company and the policy last showed the contractor's date.
func TestLapsedContractorStaysOutFor30DaysAfterTheFirstMiss(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := withLapsedContractor()
		if rapid.Bool().Draw(t, "twin") {
			w.addTwin()
		}
		var missedSince time.Time
		for range 8 {
			wait(pick(t, 1, 20, 60))(w)
			w.skipsRefresh = seldom(t)
			switch pick(t, "", "narrow", "move", "blank") {
			case "narrow":
				w.department = "other"
			case "move":
				w.move("out", "u1")
			case "blank":
				blank("u1")(w)
				fallthrough
			default:
				w.department = "in"
				w.move("in", "u1")
			}
			w.apply()

			mayBeForgotten := !missedSince.IsZero() && w.now.Sub(missedSince) >= 30*model.Day
			if len(w.last.Grants) > 0 && !mayBeForgotten {
				t.Fatalf("on %s the contractor has access, and was first missed on %s", w.now, missedSince)
			}
			switch isShown := w.user("u1").DepartmentID == w.department; {
			case isShown && mayBeForgotten:
				return
			case isShown:
				missedSince = time.Time{}
			case missedSince.IsZero():
				missedSince = w.now
			}

			// One ordinary run may catch up with the time. After that, an unchanged account writes nothing.
			w.skipsRefresh = false
			w.apply()
			before := w.last
			w.now = w.now.Add(time.Second)
			if w.apply(); !reflect.DeepEqual(w.last, before) {
				t.Fatalf("an unchanged account turned %+v into %+v", before, w.last)
			}
		}
	})
}
