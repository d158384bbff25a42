package grants

import (
	"maps"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

var schoolCourses = []string{"a", "b", "c"}

func drawBlock(t *rapid.T, s *school) block {
	b := yearly(pick(t, []string{"a"}, []string{"b"}, []string{"a", "c"}, []string{"track"}, []string{"a", "track"})...)
	b.validForDays = pick(t, 365, 200, 0)
	b.byCertificate = seldom(t)
	b.byPass = !b.byCertificate || b.courses[0] == "track" || seldom(t)
	if seldom(t) {
		b.requiredFrom = model.Some(s.now.AddDate(0, 0, 100))
	}
	return b
}

func drawSchool(t *rapid.T) *school {
	s := newSchool(3)
	s.blocks = []block{drawBlock(t, s), drawBlock(t, s)}
	s.rules.GraceDays = pick(t, 0, 90)
	s.rules.EndDates = []policy.EndDate{{Field: "UNTIL", IsOptional: true}}
	for _, u := range s.users {
		u.AddedDate = model.FormatDate(s.now)
		u.Fields = append(u.Fields, model.Field{Code: "UNTIL"})
		for _, course := range schoolCourses {
			if !seldom(t) {
				s.pass(u.ID, course)
			}
		}
	}
	return s
}

// drawDay lets time pass, and then does at most one thing in each person's course. So a run sees every pass, and
// every pass that is taken back, before the next enrolment.
func drawDay(t *rapid.T, s *school, mayTakeBack bool) {
	s.wait(pick(t, 30, 1, 7, 65, 100))
	for _, u := range s.users {
		for _, course := range schoolCourses {
			newest := s.newest(u.ID, course)
			isOpen := newest != nil && newest.passed.IsZero()
			switch event := pick(t, "", "", "", "next step", "next step", "enrol", "take back", "delete"); {
			case event == "next step" && isOpen && !newest.began.IsZero():
				s.pass(u.ID, course)
			case event == "next step", event == "enrol":
				s.enrol(u.ID, course)
			case event == "take back" && mayTakeBack && newest != nil:
				*newest = round{began: newest.began}
			case event == "delete" && mayTakeBack && newest != nil:
				s.deleteEnrollment(u.ID, course)
			}
		}
	}

	u := pick(t, s.users...)
	switch pick(t, "", "", "exception", "deny", "end date") {
	case "exception":
		until := s.now.AddDate(0, 0, pick(t, 10, 150))
		s.rules.Exceptions = append(s.rules.Exceptions, policy.Exception{UserID: u.ID, Until: until})
	case "deny":
		s.rules.DeniedUserIDs = pick(t, model.Set{}, model.Set{u.ID: true})
	case "end date":
		u.Fields[2].Value = pick(t, "", model.FormatDate(s.now.AddDate(0, 0, 50)))
	}
}

func TestGrantsAreEqualWhetherOrNotOldPassesAreListed(t *testing.T) {
	runs, runsOnStoredPasses := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawSchool(t)
		list := List{Name: "prod", MaxRemovals: pick(t, model.Optional[int]{}, model.Some(0), model.Some(1))}
		list.MaxAdditions = pick(t, model.Optional[int]{}, model.Some(1))
		listed, hidden := &follower{List: list}, &follower{List: list, hidesOldRounds: true}
		for range 10 {
			listed.run(s)
			hidden.run(s)
			if !maps.Equal(ends(listed.last), ends(hidden.last)) || !maps.Equal(listed.last.Held(), hidden.last.Held()) {
				t.Fatalf("on %s:\nlisted %v, held %v\nhidden %v, held %v", s.now,
					ends(listed.last), listed.last.Held(), ends(hidden.last), hidden.last.Held())
			}
			if again := hidden.Next(hidden.refreshed(s)); !haveSameOutputs(again, hidden.last) ||
				!reflect.DeepEqual(again.Passes, hidden.last.Passes) {
				t.Fatalf("equal data changed %+v to %+v", hidden.last, again)
			}
			runs++
			if len(hidden.Decision.Members) < len(listed.Decision.Members) {
				runsOnStoredPasses++
			}
			if seldom(t) {
				listed.Approve = slices.Collect(maps.Values(listed.last.Held()))
				hidden.Approve = listed.Approve
			}
			drawDay(t, s, false)
		}
	})
	if runsOnStoredPasses < runs/5 {
		t.Errorf("only %d of %d runs needed a stored pass", runsOnStoredPasses, runs)
	}
}

func TestStoredPassesGiveNoAccessThatTheListedHistoryDenies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSchool(t)
		listed, hidden := &follower{}, &follower{hidesOldRounds: true}
		for range 10 {
			listed.run(s)
			hidden.run(s)
			for identity, end := range ends(hidden.last) {
				if allowed := ends(listed.last)[identity]; allowed.IsBefore(end) {
					t.Fatalf("on %s, %s has access until %s, and by the listed history until %q", s.now, identity, end, allowed)
				}
			}

			drawDay(t, s, true)
			changed := drawBlock(t, s)
			changed.keeps = !seldom(t)
			switch pick(t, "", "", "", "add a block", "change a block") {
			case "add a block":
				s.blocks = append(s.blocks, changed)
			case "change a block":
				s.blocks[0] = changed
			}
		}
	})
}
