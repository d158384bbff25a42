package grants

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// In these histories one person has several rows for one course, some of them repeated or changed.

// runOn makes a run in which u1 needs this training.
func (f *follower) runOn(s *school, requirement training.Requirement) {
	s.rules.Trainings = []training.Requirement{requirement}
	f.run(s)
}

func TestOnlyAResultThatWasLastShownAsAPassGivesAccess(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, f := newSchool(1), &follower{}
		rows := []*model.Result{{Status: "passed", CompletedAt: model.Some(s.now.AddDate(0, 0, -100))}}
		var enrolled time.Time
		// isPass has what iSpring last showed of the result of each day.
		isPass := map[time.Time]bool{}
		for range 8 {
			s.wait(pick(t, 1, 20))
			switch event := pick(t, "pass", "enrol", "fail one", "repeat one", "hide all"); {
			case event == "pass":
				rows = append(rows, &model.Result{Status: "passed", CompletedAt: model.Some(s.now)})
			case event == "enrol":
				enrolled = s.now
			case event == "hide all":
				rows, enrolled = nil, s.now
			case event == "fail one" && rows != nil:
				pick(t, rows[len(rows)-1], pick(t, rows...)).Status = "failed"
			case rows != nil:
				rows = append(rows, pick(t, rows...))
			}
			for _, row := range rows {
				isPass[row.CompletedAt.Value] = row.Status == "passed"
			}

			course := model.Transcript{
				CourseID: "a", Results: map[string][]*model.Result{"u1": rows}, Enrolled: map[string]time.Time{"u1": enrolled},
			}
			f.runOn(s, training.Requirement{Passes: []model.Transcript{course}, ValidForDays: 365, KeepDuringRetake: true})
			if grant, found := f.last.Grants["u1"]; found && !isPass[grant.End.Time().AddDate(0, 0, -365)] {
				t.Fatalf("access lasts until %s, and the passes are %v", grant.End, isPass)
			}
		}
	})
}

// drawCertificates changes one certificate's dates, or adds one. An expiry that comes back is the same as before.
func drawCertificates(t *rapid.T, now time.Time, issued, shown map[string]model.Certificate) {
	event := pick(t, "issue", "blank", "withhold", "restore")
	if event == "issue" || len(issued) == 0 {
		id := fmt.Sprint("c", len(issued))
		issued[id] = model.Certificate{ID: id, IssuedAt: model.Some(now), ExpiresAt: model.Some(now.AddDate(0, 0, 300))}
		shown[id] = issued[id]
		return
	}
	c := issued[pick(t, slices.Sorted(maps.Keys(issued))...)]
	shown[c.ID] = map[string]model.Certificate{
		"blank": {ID: c.ID, IssuedAt: c.IssuedAt}, "withhold": {ID: c.ID, DatesWithheld: true}, "restore": c,
	}[event]
}

func TestAccessTurnsEndlessOnlyInARunThatReportsTheBlank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, f := newSchool(1), &follower{}
		issued, shown := map[string]model.Certificate{}, map[string]model.Certificate{}
		// mayBeEndless has the certificates that were blank when the list let their loss through.
		mayBeEndless := model.Set{}
		for range 8 {
			s.wait(pick(t, 1, 3)) // Nothing is forgotten in this time.
			drawCertificates(t, s.now, issued, shown)
			var rows []model.Certificate
			for _, id := range slices.Sorted(maps.Keys(shown)) {
				rows = append(rows, slices.Repeat([]model.Certificate{shown[id]}, pick(t, 1, 2))...)
				mayBeEndless[id] = mayBeEndless[id] && !shown[id].ExpiresAt.Present
			}
			f.MaxAdditions = model.Some(pick(t, 0, 1))
			course := model.Transcript{CourseID: "a", Certificates: map[string][]model.Certificate{"u1": rows}}
			f.runOn(s, training.Requirement{Certificates: []model.Transcript{course}, KeepDuringRetake: seldom(t)})

			for _, end := range f.last.LostEnds {
				if c := shown[end.CertificateID]; !end.Waits && (c.IssuedAt.Present || end.Code != "") {
					mayBeEndless.Add(c.ID)
				}
			}
			if f.last.Grants["u1"].End == policy.Never && !mayBeEndless.HasAny(slices.Collect(maps.Keys(shown))) {
				t.Fatalf("access has no end, on %+v", shown)
			}
		}
	})
}

func TestRenewalKeepsItsDateWhateverShortRepliesCameBefore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, old, renewal := blankAndRenewed(pick(t, 1, 9))
		withheld := model.Certificate{ID: renewal.ID, DatesWithheld: true}
		for range 6 {
			for range pick(t, 1, 2, 3) {
				c.wait(pick(t, 1, 9)) // Nothing is forgotten in this time.
				c.shows(pick(t, []model.Certificate{old}, []model.Certificate{old, withheld}, nil)...)
				if ends(c.last)["u1"] == policy.Never {
					t.Fatalf("a short reply made access endless: %+v", c.held)
				}
			}
			if got := c.shows(old, renewal); got != "2028-06-01T23:59:59Z, 0 held" {
				t.Fatalf("with the renewal back, access lasts until %s", got)
			}
		}
	})
}
