package grants

import (
	"fmt"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

const contractEnds policy.End = "2026-07-01T23:59:59Z"

func blank(ids ...string) func(*world) { return func(w *world) { w.setUntil("", ids...) } }

func wait(days int) func(*world) { return func(w *world) { w.now = w.now.AddDate(0, 0, days) } }

func blankAll(w *world) { blank("u1", "u2", "u3")(w) }

const allWait = "p1 p2 p3; lost ends p1 p2 p3"

// Each story starts with three members whose contracts end in 30 days, and with both limits at 1.
var storiesOfEnds = map[string][]run{
	"the old dates stand, pass, and an approval lets everyone back in": {
		{blankAll, allWait}, {wait(30), allWait}, {wait(1), "; lost ends p1 p2 p3"}, {approveP1, "p1 p2 p3"},
	},
	"the dates come back": {
		{blankAll, allWait}, {func(w *world) { w.setUntil("2026-07-01", "u1", "u2", "u3") }, "p1 p2 p3"},
	},
	"one alone waits too":       {{blank("u1"), "p1 p2 p3; lost ends p1"}, {wait(31), "; lost ends p1"}},
	"one whose date has passed": {{wait(39), ""}, {blank("u1"), "; lost ends p1"}, {approveP1, "p1"}},
	"dates that had passed":     {{wait(31), ""}, {blankAll, "; lost ends p1 p2 p3"}},
	"another end comes first": {
		{func(w *world) { w.setUntil("2040-01-01", "u1", "u2", "u3") }, "p1 p2 p3"}, {blankAll, allWait},
	},
	"whatever the limits are": {
		{func(w *world) { w.list.MaxRemovals = model.Some(9); blank("u1", "u2")(w) }, "p1 p2 p3; lost ends p1 p2"},
		{func(w *world) { w.list.MaxRemovals, w.list.MaxAdditions = w.list.MaxAdditions, model.Some(9) },
			"p1 p2 p3; lost ends p1 p2"},
	},
	"by way of something that is no date": {
		{func(w *world) { w.setUntil("n/a", "u1", "u2", "u3") }, "p1 p2 p3; removals p1 p2 p3"}, {blankAll, allWait},
	},
	"by way of a short reply": {
		{func(w *world) { w.list.MaxRemovals = model.Some(9); w.move("out", "u1", "u2", "u3") }, ""},
		{func(w *world) { wait(29)(w); w.move("in", "u1", "u2", "u3"); blankAll(w) },
			"; lost ends p1 p2 p3; additions p1 p2 p3"},
	},
	"after 30 days away, it is only an addition": {
		{func(w *world) { w.list.MaxRemovals = model.Some(9); w.move("out", "u1", "u2", "u3") }, ""},
		{func(w *world) { wait(30)(w); w.move("in", "u1", "u2", "u3"); blankAll(w) }, "; additions p1 p2 p3"},
	},
	"nobody slips out of the batch by a short reply or a new identity": {
		{blankAll, allWait},
		{func(w *world) { w.move("out", "u1"); setIdentity(w.user("u2"), "new") }, "new p3; lost ends new p3 u1"},
		{func(w *world) { wait(29)(w); w.move("in", "u1") }, "new p1 p3; lost ends new p1 p3"},
		{wait(2), "; lost ends new p1 p3"},
	},
	"a deleted user waits for 30 days": {
		{blankAll, allWait}, {func(w *world) { w.remove("u1") }, "p2 p3; lost ends p2 p3 u1"},
		{wait(29), "p2 p3; lost ends p2 p3 u1"}, {wait(1), "p2 p3; lost ends p2 p3"},
	},
	"the last one waits for 30 days, while nothing else changes": {
		{wait(31), ""}, {func(w *world) { w.list.MaxAdditions = model.Some(0); blank("u1")(w) }, "; lost ends p1"},
		{func(w *world) { w.remove("u1") }, "; lost ends u1"}, {wait(29), "; lost ends u1"}, {wait(1), ""},
	},
	"someone out of sight waits for as long as their removal does": {
		{func(w *world) { w.setUntil("2027-01-01", "u1", "u2", "u3") }, "p1 p2 p3"}, {blankAll, allWait},
		{func(w *world) { w.move("out", "u1", "u2") }, allWait + "; removals p1 p2"},
		{wait(40), allWait + "; removals p1 p2"},
		{func(w *world) { w.list.Approve = []string{w.last.Held()["p1"]} }, "p3; lost ends p3"},
	},
	"something that is no date waits for 30 days": {
		{wait(31), ""}, {blankAll, "; lost ends p1 p2 p3"},
		{func(w *world) { w.setUntil("n/a", "u1") }, "; lost ends p1 p2 p3"}, {wait(30), "; lost ends p2 p3"},
	},
	"a removal for no date does not turn into access with no end": {
		{func(w *world) { w.setUntil("2027-01-01", "u1", "u2", "u3") }, "p1 p2 p3"}, {blankAll, allWait},
		{func(w *world) { w.setUntil("n/a", "u1", "u2", "u3") }, allWait + "; removals p1 p2 p3"},
		{wait(40), allWait + "; removals p1 p2 p3"}, {blankAll, allWait},
	},
	"leavers outside the audience no longer wait": {
		{blankAll, allWait}, {func(w *world) { leave("u1", "u2")(w); w.move("out", "u1", "u2") }, "p3; lost ends p3"},
	},
	"nor does one who has no grant and no identity, and had moved before": {
		{wait(31), ""}, {blankAll, "; lost ends p1 p2 p3"},
		{func(w *world) { w.move("out", "u1") }, "; lost ends p2 p3 u1"},
		{func(w *world) { leave("u1")(w); setIdentity(w.user("u1"), "") }, "; lost ends p2 p3"},
	},
	"a leaver no longer waits": {{blankAll, allWait}, {leave("u1"), "p2 p3; lost ends p2 p3"}},
	"a blank that refuses is a removal": {
		{func(w *world) { w.mayBeBlank = nil; blankAll(w) }, "p1 p2 p3; removals p1 p2 p3"},
		{approveP1, ""},
		{func(w *world) { w.mayBeBlank = everyone }, "; additions p1 p2 p3"},
	},
	"a removal does not turn into access with no end": {
		{func(w *world) { w.mayBeBlank = nil; blankAll(w) }, "p1 p2 p3; removals p1 p2 p3"},
		{func(w *world) { w.mayBeBlank = everyone }, allWait},
	},
}

func withContracts() *world {
	w := newWorld(0)
	for range 3 {
		*until(w.hire("")) = "2026-07-01"
	}
	w.list.MaxAdditions = model.Optional[int]{}
	w.apply()
	w.list.MaxAdditions = model.Some(1)
	return w
}

func TestStoriesOfLostEnds(t *testing.T) {
	for name, runs := range storiesOfEnds {
		t.Run(name, func(t *testing.T) { tell(t, withContracts(), runs) })
	}
}

func TestLostEndSaysWhatItWas(t *testing.T) {
	w := withContracts()
	w.hasEvidence = true
	blankAll(w)
	wait(1)(w)
	w.apply()
	const lost = "has no UNTIL any more, which was 2026-07-01"
	code := w.last.Held()["p1"]
	assert.Equal(t, ends(w.last)["p1"], contractEnds)
	assert.Equal(t, w.last.Expiring["u1"],
		Expiry{Identity: "p1", End: contractEnds, EndedBy: policy.EndedBy{Field: "UNTIL"}})
	assert.Contains(t, code, "prod-lost_ends-")
	assert.Contains(t, w.last.Reasons["p1"], lost)
	assert.Contains(t, evidenceRows(t, w.last)[0][noteColumn], lost, code)
	w.approve("p1")
	assert.Equal(t, w.last.Reasons["p1"],
		"has an end that moves from "+string(contractEnds)+" to "+string(passEnds)+"; "+lost+"; approved with "+code)
}

func TestHandoverDoesNotGiveTheNewUserTheOldUsersDate(t *testing.T) {
	w := withContracts()
	blankAll(w)
	w.apply()
	w.remove("u1")
	w.hire("p1")
	next := w.plan()
	expectList(t, next, "p1 p2 p3; lost ends p2 p3 u1; handovers p1")
	assert.Equal(t, next.Reasons["p1"], whyHandover(Holder{UserID: "u1", Login: "p1"}, Holder{UserID: "u4", Login: "p1"}))
	assert.Equal(t, next.Reasons["u1"], "has no UNTIL any more, which was 2026-07-01")
}

// certified follows 20 people who hold one certificate each, with both limits at 0.
type certified struct {
	*school
	*follower
	held map[string][]model.Certificate
}

func newCertified() certified {
	c := certified{newSchool(20), &follower{}, map[string][]model.Certificate{}}
	for _, u := range c.users {
		c.held[u.ID] = []model.Certificate{
			{ID: "c-" + u.ID, IssuedAt: model.ParseMoment("2026-01-01"), ExpiresAt: model.ParseDeadline("2026-07-01")},
		}
	}
	fire := model.Transcript{CourseID: "fire", Certificates: c.held}
	c.rules.Trainings = []training.Requirement{{Certificates: []model.Transcript{fire}}}
	c.run(c.school)
	c.MaxRemovals, c.MaxAdditions = model.Some(0), model.Some(0)
	return c
}

func TestWhatBecomesOfACertificatesExpiry(t *testing.T) {
	type held = []model.Certificate
	var noDate model.Optional[time.Time]
	const lost, renewed = "20 wait, until " + contractEnds, "0 wait, until never"
	for name, test := range map[string]struct {
		change func(model.Certificate) held
		want   policy.End
	}{
		"it goes": {func(c model.Certificate) held { c.ExpiresAt = noDate; return held{c} }, lost},
		"it goes with the ID": {
			func(c model.Certificate) held { c.ID, c.ExpiresAt = "", noDate; return held{c} }, lost,
		},
		"it goes with the day of issue": {func(c model.Certificate) held { return held{{ID: c.ID}} }, lost},
		"it goes from a second listing": {
			func(c model.Certificate) held { return held{c, {ID: c.ID, IssuedAt: c.IssuedAt}} }, lost,
		},
		"a later one": {
			func(c model.Certificate) held { c.ExpiresAt = model.ParseDeadline("2030-01-01"); return held{c} },
			"0 wait, until 2030-01-01T23:59:59Z",
		},
		"a new certificate with none": {
			func(c model.Certificate) held { return held{c, {ID: "new", IssuedAt: c.IssuedAt}} }, renewed,
		},
		"a new certificate in its place": {
			func(model.Certificate) held { return held{{ID: "new", IssuedAt: model.Some(today)}} }, renewed,
		},
		"it is issued again with none": {
			func(c model.Certificate) held { return held{{ID: c.ID, IssuedAt: model.Some(today)}} }, renewed,
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := newCertified()
			for userID, certificates := range c.held {
				c.held[userID] = test.change(certificates[0])
			}
			for range 2 {
				c.run(c.school)
				assert.Equal(t, fmt.Sprintf("%d wait, until %s", len(c.last.Held()), ends(c.last)["u7"]), string(test.want))
			}
		})
	}
}

func TestLaterCertificateEndsTheWaitAndMakesNothingEndless(t *testing.T) {
	const renewed = "0 wait, until 2028-06-01T23:59:59Z"
	later := model.Certificate{ID: "new", IssuedAt: model.Some(today), ExpiresAt: model.ParseDeadline("2028-06-01")}
	older := model.Certificate{ID: "old", IssuedAt: model.ParseMoment("2025-01-01"), ExpiresAt: later.ExpiresAt}
	for name, test := range map[string]struct {
		other      model.Certificate
		keepsBlank bool
		want       policy.End
	}{
		"in its place": {later, false, renewed},
		"beside it":    {later, true, renewed},
		"an older one": {older, true, "20 wait, until 2028-06-01T23:59:59Z"},
	} {
		t.Run(name, func(t *testing.T) {
			c := newCertified()
			for userID := range c.held {
				c.held[userID][0].ExpiresAt = model.Optional[time.Time]{}
			}
			c.run(c.school)
			if test.want == renewed {
				c.Approve = []string{c.last.Held()["u7"]} // It comes too late to matter.
			}
			for userID, blank := range c.held {
				c.held[userID] = []model.Certificate{test.other}
				if test.keepsBlank {
					c.held[userID] = append(c.held[userID], blank...)
				}
			}
			for range 3 {
				c.run(c.school)
				assert.Equal(t, fmt.Sprintf("%d wait, until %s", len(c.last.Held()), ends(c.last)["u7"]), string(test.want))
				c.wait(100)
			}
			c.wait(700)
			c.run(c.school)
			assert.Equal(t, len(c.last.Grants), 0)
		})
	}
}

func TestEditOfThePolicyIsNoLostEnd(t *testing.T) {
	c := newCertified()
	for userID := range c.held {
		c.held[userID][0].ExpiresAt = model.Optional[time.Time]{}
	}
	c.run(c.school)
	c.rules.Trainings = nil
	c.run(c.school)
	assert.Equal(t, fmt.Sprintf("%d wait, until %s", len(c.last.Held()), ends(c.last)["u7"]), "0 wait, until never")
}

func TestRenewalsNeverWait(t *testing.T) {
	w := newWorld(0)
	w.list.MaxAdditions = model.Optional[int]{}
	for range 20 {
		*until(w.hire("")) = "2026-07-01"
	}
	w.apply()
	w.list.MaxRemovals, w.list.MaxAdditions = model.Some(0), model.Some(0)
	for _, u := range w.users {
		*until(u) = "2026-12-31"
	}
	next := w.plan()
	assert.Equal(t, len(next.Held()), 0)
	assert.Equal(t, ends(next)["p7"], "2026-12-31T23:59:59Z")

	s, f := newSchool(20, block{courses: []string{"a"}, byPass: true}), &follower{}
	s.rules.GraceDays = 30
	for _, u := range s.users {
		u.AddedDate = model.FormatDate(s.now)
	}
	f.run(s)
	f.MaxRemovals, f.MaxAdditions = model.Some(0), model.Some(0)
	for _, u := range s.users {
		s.pass(u.ID, "a")
	}
	f.run(s)
	assert.Equal(t, len(f.last.Held()), 0)
	assert.Equal(t, ends(f.last)["u7"], policy.Never)
}

// blankAndRenewed has an old certificate whose expiry has turned blank, beside a renewal that has one.
func blankAndRenewed(limit int) (c certified, old, renewal model.Certificate) {
	c = newCertified()
	c.users, c.MaxRemovals, c.MaxAdditions = c.users[:1], model.Optional[int]{}, model.Some(limit)
	old = c.held["u1"][0]
	old.ExpiresAt = model.Optional[time.Time]{}
	renewal = model.Certificate{ID: "new", IssuedAt: model.Some(today), ExpiresAt: model.ParseDeadline("2028-06-01")}
	c.shows(old, renewal)
	return c, old, renewal
}

// shows makes a run in which u1 has these certificates, and returns their end and how many changes are held.
func (c certified) shows(certificates ...model.Certificate) string {
	c.held["u1"] = certificates
	c.run(c.school)
	return fmt.Sprintf("%s, %d held", ends(c.last)["u1"], len(c.last.Held()))
}

func TestReplyThatOmitsARenewalMakesNothingEndless(t *testing.T) {
	for _, withheld := range [][]model.Certificate{nil, {{ID: "new", DatesWithheld: true}}} {
		c, old, renewal := blankAndRenewed(9)
		assert.Equal(t, c.shows(append(withheld, old)...), string(contractEnds)+", 0 held")
		c.wait(29)
		assert.Equal(t, c.shows(append(withheld, old)...), string(contractEnds)+", 0 held")
		assert.Equal(t, c.shows(old, renewal), "2028-06-01T23:59:59Z, 0 held")
	}
}

func TestOldCertificateIsALostEndOnceItsRenewalIsForgotten(t *testing.T) {
	c, old, _ := blankAndRenewed(0)
	c.wait(100)
	assert.Equal(t, c.shows(old), ", 0 held")
	c.wait(30)
	assert.Equal(t, c.shows(old), ", 1 held")
}

func TestLaterCertificateWithNoExpiryEndsNoHold(t *testing.T) {
	c, old, _ := blankAndRenewed(0)
	c.wait(100)
	c.shows(old)
	c.wait(30)
	c.shows(old)
	code := c.last.LostEnds[0].Code
	c.shows(old, model.Certificate{ID: "endless", IssuedAt: model.Some(c.now)})
	assert.Equal(t, len(c.last.LostEnds), 1)
	assert.Equal(t, c.last.LostEnds[0].Settlement, Settlement{Code: code, Waits: true})
}

func TestOfTwoDatesForOneEndTheEarlierIsStored(t *testing.T) {
	c := newCertified()
	c.users, c.MaxRemovals = c.users[:1], model.Optional[int]{}
	early := c.held["u1"][0]
	late, blank := early, early
	late.ExpiresAt, blank.ExpiresAt = model.ParseDeadline("2030-01-01"), model.Optional[time.Time]{}
	c.shows(late, early)
	assert.Equal(t, len(c.last.Ends["u1"]), 1)
	assert.Equal(t, c.shows(blank), string(contractEnds)+", 1 held")
}

func TestWithheldDatesAreNoBlankExpiry(t *testing.T) {
	c := newCertified()
	c.users, c.MaxRemovals, c.MaxAdditions = c.users[:1], model.Optional[int]{}, model.Some(1)
	dated := c.held["u1"][0]
	assert.Equal(t, c.shows(model.Certificate{ID: dated.ID, DatesWithheld: true}), ", 0 held")
	assert.Equal(t, len(c.last.LostEnds), 0)

	// So the date is still stored when the expiry really turns blank.
	c.MaxRemovals = model.Some(0)
	assert.Equal(t, c.shows(model.Certificate{ID: dated.ID, IssuedAt: dated.IssuedAt}), string(contractEnds)+", 1 held")
}

func TestSecondCertificateWithTheSameDatesIsNoRenewal(t *testing.T) {
	c := newCertified()
	c.users, c.MaxRemovals = c.users[:1], model.Optional[int]{}
	blank, twin := c.held["u1"][0], c.held["u1"][0]
	blank.ExpiresAt, twin.ID = model.Optional[time.Time]{}, "twin"
	assert.Equal(t, c.shows(blank, twin), string(contractEnds)+", 1 held")
}
