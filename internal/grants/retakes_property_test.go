package grants

import (
	"maps"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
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
	s.rules.EndDates = []policy.DateRule{{Field: "UNTIL", MayBeBlank: everyone}}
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
				newest.status = pick(t, "passed", "passed", "complete")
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

// drawEdit changes the terms of a block, often back to what they were.
func drawEdit(t *rapid.T, s *school, mayEditProof bool) {
	b := &s.blocks[pick(t, 0, 1)]
	switch pick(t, "", "valid_for_days", "since", "statuses", "proof", "warn_days") {
	case "valid_for_days":
		b.validForDays = pick(t, 365, 400, 200, 40, 0)
	case "since":
		b.since = pick(t, model.Optional[time.Time]{}, model.Some(s.now.AddDate(0, 0, -60)))
	case "statuses":
		b.statuses = pick(t, nil, []string{"passed"}, []string{"complete"})
	case "warn_days":
		s.rules.WarnDays = pick(t, 14, 120)
	case "proof":
		if mayEditProof {
			b.byCertificate = pick(t, true, false)
			b.byPass = !b.byCertificate || seldom(t)
		}
	}
}

// twins is two lists that follow one school: on a service that lists old passes, and on one that hides them.
type twins struct {
	*rapid.T
	listed, hidden           *follower
	runs, runsOnStoredPasses *int
}

func (w twins) run(s *school) {
	for _, f := range []*follower{w.listed, w.hidden} {
		f.run(s)
		checkReports(w.T, f.last, s.now)
	}
}

func (w twins) runAndCompare(s *school) {
	w.run(s)
	type shown struct {
		Grants   map[string]policy.End
		Held     map[string]string
		Expiring map[string]Expiry
		Evidence [][]string
	}
	show := func(o Outcome) shown {
		rows := evidenceRows(w.T, o)
		for i, row := range rows {
			rows[i] = row[:noteColumn]
		}
		return shown{ends(o), o.Held(), o.Expiring, rows}
	}
	if listed, hidden := show(w.listed.last), show(w.hidden.last); !reflect.DeepEqual(listed, hidden) {
		w.Fatalf("on %s (-listed +hidden):\n%s", s.now, cmp.Diff(listed, hidden))
	}

	last := w.hidden.last
	refreshed := w.hidden.refreshed(s)
	if again := w.hidden.Next(refreshed); !haveSameOutputs(again, last) || !reflect.DeepEqual(again.Passes, last.Passes) ||
		!refreshed.Observed.Now.Equal(last.Observed.Now) {
		w.Fatalf("equal data changed %+v to %+v", last, again)
	}
	first := List{Decision: w.hidden.Decision}.First()
	checkReports(w.T, first, s.now)
	*w.runs++
	if len(first.Grants) < len(last.Grants) && len(last.Waiting) == 0 {
		*w.runsOnStoredPasses++
	}
}

func TestListIsTheSameWhetherOrNotOldPassesAreListed(t *testing.T) {
	runs, runsOnStoredPasses := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		s, list := drawSchool(t), List{Name: "prod"}
		// A list knows only the kinds of proof that it has seen. This block shows it all, and refuses nobody.
		seesEveryProof := seldom(t)
		if seesEveryProof {
			s.blocks = append(s.blocks, block{
				courses: schoolCourses, byPass: true, byCertificate: true, keeps: true,
				requiredFrom: model.Some(today.AddDate(50, 0, 0)),
			})
		}
		// A reply with no accessDate refuses someone under one reading alone, so limits would hold different people.
		hasShortReplies := seldom(t)
		if !hasShortReplies {
			list.MaxRemovals = pick(t, model.Optional[int]{}, model.Some(0), model.Some(1))
			list.MaxAdditions = pick(t, model.Optional[int]{}, model.Some(1))
		}

		w := twins{t, &follower{List: list}, &follower{List: list, hidesOldRounds: true}, &runs, &runsOnStoredPasses}
		for range 7 {
			w.runAndCompare(s)
			if hasShortReplies {
				short := shortReplies[pick(t, slices.Sorted(maps.Keys(shortReplies))...)]
				w.run(short(*s, pick(t, s.users...).ID))
				s.wait(pick(t, 0, 1, 29))
				w.runAndCompare(s)
			}
			if seldom(t) {
				w.listed.Approve = slices.Collect(maps.Values(w.listed.last.Held()))
				w.hidden.Approve = w.listed.Approve
			}
			drawDay(t, s, false)
			drawEdit(t, s, seesEveryProof)
		}
	})
	if runsOnStoredPasses < runs/10 {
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
