package grants

import (
	"fmt"
	"reflect"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

const passEnds policy.End = "2027-06-01T12:00:00Z"

// retaking has u1, who passed every course, was seen by the list, and 100 days later is enrolled in these again.
func retaking(b block, courses ...string) (*school, *follower) {
	s, f := newSchool(1, b), &follower{hidesOldRounds: true}
	for _, course := range []string{"a", "b", "c", "track"} {
		s.pass("u1", course)
	}
	f.run(s)
	s.wait(100)
	for _, course := range courses {
		s.enrol("u1", course)
	}
	f.run(s)
	return s, f
}

func TestWhatAStoredPassSurvives(t *testing.T) {
	for name, test := range map[string]struct {
		happens func(*school)
		want    policy.End
	}{
		"nothing":                           {func(*school) {}, passEnds},
		"its last day":                      {func(s *school) { s.wait(264) }, passEnds},
		"its end":                           {func(s *school) { s.wait(265) }, ""},
		"the retake is deleted":             {func(s *school) { s.deleteEnrollment("u1", "a") }, ""},
		"a course is put first":             {func(s *school) { s.blocks[0].courses = []string{"new", "a"} }, passEnds},
		"the course is replaced":            {func(s *school) { s.blocks[0].courses = []string{"new"} }, ""},
		"a longer valid_for_days":           {func(s *school) { s.blocks[0].validForDays++ }, "2027-06-02T12:00:00Z"},
		"a valid_for_days that has run out": {func(s *school) { s.wait(5); s.blocks[0].validForDays = 103 }, ""},
		"an earlier since":                  {func(s *school) { s.blocks[0].since = model.Some(today) }, passEnds},
		"a later since":                     {func(s *school) { s.blocks[0].since = model.Some(today.Add(1)) }, ""},
		"statuses that have its own":        {func(s *school) { s.blocks[0].statuses = []string{"passed"} }, passEnds},
		"statuses that lack it":             {func(s *school) { s.blocks[0].statuses = []string{"complete"} }, ""},
		"either proof":                      {func(s *school) { s.blocks[0].byCertificate = true }, passEnds},
		"a proof that was never seen": {
			func(s *school) { s.blocks[0].byPass, s.blocks[0].byCertificate = false, true }, "",
		},
		"the argument is taken out": {func(s *school) { s.blocks[0].keeps = false }, ""},
		"a block that does not keep": {
			func(s *school) { s.blocks = append(s.blocks, block{courses: []string{"a"}, byPass: true}) }, "",
		},
		"another block is not met":     {func(s *school) { s.blocks = append(s.blocks, yearly("new")) }, ""},
		"the user is denied":           {func(s *school) { s.rules.DeniedUserIDs.Add("u1") }, ""},
		"the user leaves":              {func(s *school) { s.users[0].Status = model.Inactive }, ""},
		"the user loses their login":   {func(s *school) { setIdentity(s.users[0], "") }, ""},
		"the user leaves the audience": {func(s *school) { s.rules.TopLevel.UserIDs = model.Set{} }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			s, f := retaking(yearly("a"), "a")
			test.happens(s)
			f.run(s)
			assert.Equal(t, ends(f.last)["u1"], test.want)
		})
	}
}

func TestReasonsNameEveryoneWhoIsInOnAStoredPass(t *testing.T) {
	const counts = " of 2026-06-01 counts until 2027-06-01T12:00:00Z"
	withOwnRows := yearly("track")
	withOwnRows.trackHasRows = true
	for want, b := range map[string]block{
		"is retaking a, and their pass" + counts:                                              yearly("a"),
		"is retaking b, and their pass" + counts + "; is retaking c, and their pass" + counts: yearly("track"),
		"is retaking track, and their pass" + counts:                                          withOwnRows,
		"is retaking a, and their pass of 2026-06-01 counts with no end": {
			courses: []string{"a"}, byPass: true, keeps: true,
		},
		"is retaking a, and their certificate of 2026-06-01 counts until 2027-03-28T12:00:00Z": {
			courses: []string{"a"}, byCertificate: true, keeps: true,
		},
	} {
		t.Run(want, func(t *testing.T) {
			s, f := retaking(b, "a", "b", "c", "track")
			assert.Equal(t, f.last.Reasons["u1"], "is in the audience, and has the training; "+want)
			f.last.LastChange = nil // As after someone else's change.
			f.run(s)
			assert.Equal(t, f.last.Reasons["u1"], want)
		})
	}
}

func TestTracksOwnPassCountsDuringARetakeOfOneOfItsCourses(t *testing.T) {
	for name, b := range map[string]block{
		"a pass":        {courses: []string{"track"}, byPass: true, keeps: true, trackHasRows: true},
		"a certificate": {courses: []string{"track"}, byCertificate: true, keeps: true},
	} {
		t.Run(name, func(t *testing.T) {
			s, f := retaking(b, "b")
			s.deleteEnrollment("u1", "track")
			f.run(s)
			expectList(t, f.last, "u1")
		})
	}
}

func TestOwnEnrollmentOfAPassIsNoRetake(t *testing.T) {
	for name, passedDaysAgo := range map[string]int{"passed on the day": 0, "entered by hand later": 40} {
		t.Run(name, func(t *testing.T) {
			s, f := newSchool(1, yearly("a")), &follower{hidesOldRounds: true}
			s.enrol("u1", "a")
			s.newest("u1", "a").passed = s.now.AddDate(0, 0, -passedDaysAgo)
			f.run(s)
			expectList(t, f.last, "u1")
			*s.newest("u1", "a") = round{began: s.now}
			f.run(s)
			expectList(t, f.last, "")
		})
	}
}

func TestPassWithNoDateIsNotStored(t *testing.T) {
	s, f := retaking(yearly("a"))
	f.Decision.People[0].Trainings[0].Passes[0].Rows[0].Date = model.Optional[time.Time]{}
	assert.Equal(t, f.Next(f.refreshed(s)).Passes, nil)
}

func TestRetakeMayBeScheduledOnTheOldEnrollment(t *testing.T) {
	s, f := retaking(yearly("a"))
	s.newest("u1", "a").began = s.now.AddDate(0, 0, 7)
	f.run(s)
	s.wait(7)
	*s.newest("u1", "a") = round{began: s.now}
	f.run(s)
	expectList(t, f.last, "u1")
}

func TestListedPassThatWasCutShortBeatsItsStoredCopy(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	f.Decision.People[0].Trainings[0].Passes[0].Rows = []training.Row{{Status: "failed", Date: model.Some(today)}}
	next := f.Next(f.refreshed(s))
	expectList(t, next, "")
	assert.Equal(t, next.Passes, nil)
}

func TestEditThatIsUndoneCostsNoPass(t *testing.T) {
	for name, edit := range map[string]func(*block){
		"valid_for_days": func(b *block) { b.validForDays = 50 },
		"since":          func(b *block) { b.since = model.Some(today.AddDate(0, 0, 1)) },
		"statuses":       func(b *block) { b.statuses = []string{"complete"} },
		"proof":          func(b *block) { b.byPass, b.byCertificate = false, true },
	} {
		t.Run(name, func(t *testing.T) {
			s, f := retaking(yearly("a"), "a")
			edit(&s.blocks[0])
			for range 2 {
				f.run(s)
				expectList(t, f.last, "")
				s.wait(40)
			}
			s.blocks[0] = yearly("a")
			f.run(s)
			assert.Equal(t, ends(f.last)["u1"], passEnds)
		})
	}
}

func TestRetakenPassOutlastsShortRepliesFor30Days(t *testing.T) {
	for name, short := range shortReplies {
		for days, want := range map[int]string{29: "u1", 30: ""} {
			t.Run(fmt.Sprint(name, " for ", days), func(t *testing.T) {
				s, f := retaking(yearly("a"), "a")
				for _, wait := range []int{5, 10} {
					s.wait(wait)
					f.run(short(*s, "u1"))
					expectList(t, f.last, "")
				}
				s.wait(days - 10)
				f.run(s)
				expectList(t, f.last, want)
			})
		}
	}
}

func TestPassThatGoesBeforeAnyRetakeIsKeptOnlyWhileItsUserWaits(t *testing.T) {
	for limit, want := range map[int]string{0: "u1", 1: ""} {
		s, f := retaking(yearly("a"))
		f.MaxRemovals = model.Some(limit)
		f.run(shortReplies["no result"](*s, "u1"))
		s.enrol("u1", "a")
		f.run(s)
		expectList(t, f.last, want)
	}
}

// outOfSight has the ways in which the decision can lack the facts about u1.
var outOfSight = map[string]func(s school) *school{
	"missing": func(s school) *school { return shortReplies["no profile"](s, "u1") },
	"moved":   func(s school) *school { s.rules.TopLevel.UserIDs = model.Set{}; return &s },
	"not active": func(s school) *school {
		s.users = []*model.User{s.users[0].Clone()}
		s.users[0].Status = model.UnknownStatus
		return &s
	},
}

func TestPassOfSomeoneOutOfSightIsKeptFor30DaysAndWhileTheyHoldAGrant(t *testing.T) {
	for name, hide := range outOfSight {
		for _, test := range []struct {
			maxRemovals, daysAway int
			want                  string
		}{{1, 7, "u1"}, {1, 29, "u1"}, {1, 30, ""}, {0, 40, "u1"}} {
			for _, retakeBeganBefore := range []bool{false, true} {
				t.Run(fmt.Sprint(name, test, retakeBeganBefore), func(t *testing.T) {
					s, f := retaking(yearly("a"))
					if retakeBeganBefore {
						s, f = retaking(yearly("a"), "a")
					}
					f.MaxRemovals = model.Some(test.maxRemovals)
					f.run(hide(*s))
					s.wait(test.daysAway)
					if retakeBeganBefore {
						f.run(hide(*s))
					}
					s.enrol("u1", "a")
					f.run(s)
					expectList(t, f.last, test.want)
				})
			}
		}
	}
}

func TestHeldRemovalKeepsNoPassOfSomeoneInSightBeyond30Days(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	f.MaxRemovals = model.Some(0)
	s.deleteEnrollment("u1", "a")
	f.run(s)
	s.wait(30)
	s.enrol("u1", "a")
	f.run(s)
	expectList(t, f.last, "u1; removals u1")
}

func TestPassThatWasWithdrawnOutOfSightDoesNotCountLater(t *testing.T) {
	s, f := retaking(yearly("a"))
	f.run(outOfSight["moved"](*s))
	*s.newest("u1", "a") = round{began: today}
	f.run(s)
	s.enrol("u1", "a")
	f.run(s)
	expectList(t, f.last, "")
}

// The access rests on an exception, so only the reason shows that the stored pass has stopped counting.
func TestRefreshNoticesThatAStoredPassIsNoLongerAReason(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.rules.IncludeEvidence = false
	s.rules.Exceptions = []policy.Exception{{UserID: "u1", Until: today.AddDate(5, 0, 0)}}
	f.run(s)
	assert.Contains(t, f.last.Reasons["u1"], "is retaking")
	s.wait(265)
	assert.Equal(t, f.refreshed(s).Observed.Now, s.now)
}

func TestMomentThatChangesNothingIsNotRecorded(t *testing.T) {
	s, f := newSchool(1, yearly("a")), &follower{}
	s.rules.GraceDays, s.users[0].AddedDate = 400, model.FormatDate(today.AddDate(0, 0, -90))
	s.pass("u1", "a")
	s.wait(300)
	s.pass("u1", "a")
	f.run(s)
	s.wait(100) // The grace and the first pass have ended.
	assert.Equal(t, f.refreshed(s), f.last.Memory)
}

func TestNewerPassReplacesTheStoredOne(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.pass("u1", "a")
	f.run(s)
	assert.Equal(t, len(f.last.Passes["u1"]), 1)
	assert.Equal(t, f.last.Passes["u1"][0].Date.Value, s.now)
}

func TestRetakerWithAWaivedBlockHasStillToTakeIt(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.blocks = append(s.blocks,
		block{courses: []string{"new"}, byPass: true, requiredFrom: model.Some(s.now.AddDate(1, 0, 0))})
	f.last.Grants = map[string]Grant{}
	f.run(s)
	assert.Contains(t, f.last.Reasons["u1"], "has still to take block 2; is retaking a")
}

func TestNewListNamesThoseWhoMayBeRetaking(t *testing.T) {
	s := newSchool(5, yearly("a"))
	for _, userID := range []string{"u1", "u2", "u3", "u4"} {
		s.enrol(userID, "a")
	}
	s.pass("u2", "a")
	s.rules.DeniedUserIDs.Add("u3")
	list := List{Decision: s.decide(true), AlwaysRemove: []string{"u4"}}
	assert.Equal(t, list.First().MayBeRetaking, []string{"u1"})
	assert.Equal(t, list.TakeOver([]string{"u1"}).MayBeRetaking, []string{"u1"})
}

// The stored decision is issued again, by a policy that the list no longer uses.
func TestListThatSwitchesToAnotherPolicyGrantsOnNoEndThatHasPassed(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.wait(10)
	s.blocks[0].validForDays = 105
	other := s.decide(true)
	issued := Issued{HasStored: true, Others: []func() policy.Decision{func() policy.Decision { return other }}}
	memory := f.Refresh(f.last.Memory, s.now, model.Optional[Account]{}, issued)
	expectList(t, List{Decision: other}.Next(memory), "")
}

func TestDecisionFromElsewhereWritesOnlyIfFactsAreStored(t *testing.T) {
	for keeps, want := range map[bool]bool{false: false, true: true} {
		b := yearly("a")
		b.keeps = keeps
		s, f := retaking(b)
		s.wait(1)
		assert.Equal(t, f.Refresh(f.last.Memory, s.now, model.Optional[Account]{}, Issued{}).Observed.Now.Equal(s.now), want)
	}
}

func TestDecisionFromElsewhereGrantsOnNoStoredCertificateThatHasLapsed(t *testing.T) {
	b := yearly("a")
	b.byPass, b.byCertificate = false, true // The list then stores both a pass and an end.
	s, f := retaking(b, "a")
	s.wait(10)
	s.blocks[0].validForDays = 105
	memory := f.Refresh(f.last.Memory, s.now, model.Optional[Account]{}, Issued{})
	expectList(t, List{Decision: s.decide(true)}.Next(memory), "")
}

func TestPassesAreStoredForSomeoneWithNoGrant(t *testing.T) {
	s, f := newSchool(1, yearly("a"), yearly("b")), &follower{hidesOldRounds: true, List: List{KeepRevoked: true}}
	s.pass("u1", "a")
	f.run(s)
	s.wait(100)
	s.enrol("u1", "a")
	f.run(s)
	assert.Contains(t, f.last.EvidenceCSV, "false,block 1,pass,a,", "false,block 2,,,,,,,has not passed b")

	s.pass("u1", "b")
	f.run(s)
	assert.Equal(t, ends(f.last)["u1"], passEnds)
}

// No grant ends with this pass, so only the pass itself can tell the refresh that time matters.
func TestRefreshNoticesTheEndOfAStoredPass(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.rules.DeniedUserIDs.Add("u1")
	f.run(s)
	s.wait(264)
	if !reflect.DeepEqual(f.refreshed(s), f.last.Memory) {
		t.Error("the refresh changed the memory before the pass ended")
	}
	s.wait(1)
	assert.Equal(t, f.refreshed(s).Observed.Now, s.now)
	s.rules.DeniedUserIDs = nil
	f.run(s)
	expectList(t, f.last, "")
}

func TestOldDecisionDoesNotBringBackALeaverOnAStoredPass(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.users[0].Status = model.Inactive
	for range 2 {
		f.last = f.Next(f.refreshed(s))
		expectList(t, f.last, "")
	}
}

func TestRetakeIsARemovalWhereThePolicySaysSo(t *testing.T) {
	const notStarted = "has not passed a: the result is not_started"
	lacking := yearly("a")
	lacking.keeps = false
	_, f := retaking(lacking, "a")
	assert.Equal(t, f.last.Reasons["u1"], notStarted)

	s, f := retaking(yearly("a"))
	*s.newest("u1", "a") = round{began: today}
	f.run(s)
	assert.Equal(t, f.last.Reasons["u1"], notStarted)
}

func TestNewerCertificateReplacesNoStoredOneThatLastsLonger(t *testing.T) {
	s, f := newSchool(1), &follower{}
	show := func(certificates ...model.Certificate) {
		course := model.Transcript{
			CourseID: "a", Certificates: map[string][]model.Certificate{"u1": certificates},
			Enrolled: map[string]time.Time{"u1": s.now},
		}
		f.runOn(s, training.Requirement{Certificates: []model.Transcript{course}, KeepDuringRetake: true})
		s.wait(10)
	}
	show(model.Certificate{ID: "long", IssuedAt: model.Some(s.now), ExpiresAt: model.ParseMoment("2030-01-01")})
	show(model.Certificate{ID: "short", IssuedAt: model.Some(s.now), ExpiresAt: model.ParseMoment("2027-01-01")})
	show()
	assert.Equal(t, ends(f.last)["u1"], "2030-01-01T00:00:00Z")
}
