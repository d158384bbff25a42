package grants

import (
	"reflect"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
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
		"nothing":                   {func(*school) {}, passEnds},
		"its last day":              {func(s *school) { s.wait(264) }, passEnds},
		"its end":                   {func(s *school) { s.wait(265) }, ""},
		"the retake is deleted":     {func(s *school) { s.deleteEnrollment("u1", "a") }, ""},
		"a course is put first":     {func(s *school) { s.blocks[0].courses = []string{"new", "a"} }, passEnds},
		"the course is replaced":    {func(s *school) { s.blocks[0].courses = []string{"new"} }, ""},
		"another valid_for_days":    {func(s *school) { s.blocks[0].validForDays++ }, ""},
		"another since":             {func(s *school) { s.blocks[0].since = model.Some(today.AddDate(-1, 0, 0)) }, ""},
		"other statuses":            {func(s *school) { s.blocks[0].statuses = []string{"passed"} }, ""},
		"another proof":             {func(s *school) { s.blocks[0].byCertificate = true }, ""},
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
			assert.Equal(t, f.last.Reasons["u1"], policy.TrainedDetail+"; "+want)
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
	for key := range f.Decision.Retakes.Trainees[0].Records {
		f.Decision.Retakes.Trainees[0].Records[key] = policy.Record{Pass: policy.Pass{End: policy.Never}}
	}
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
	for key, record := range f.Decision.Retakes.Trainees[0].Records {
		record.Pass = policy.Pass{Day: "2026-06-01"}
		f.Decision.Retakes.Trainees[0].Records[key] = record
	}
	next := f.Next(f.refreshed(s))
	expectList(t, next, "")
	assert.Equal(t, next.Passes, nil)
}

func TestStoredPassOutlastsAShortListOnlyWhileItsUserWaits(t *testing.T) {
	for limit, want := range map[int]string{0: "u1", 1: ""} {
		s, f := retaking(yearly("a"), "a")
		f.MaxRemovals = model.Some(limit)
		whole := s.rounds
		s.rounds = nil
		f.run(s)
		s.rounds = whole
		f.run(s)
		expectList(t, f.last, want)
	}
}

func TestPassesAreStoredForSomeoneWithNoGrant(t *testing.T) {
	s, f := newSchool(1, yearly("a"), yearly("b")), &follower{hidesOldRounds: true, List: List{KeepRevoked: true}}
	s.pass("u1", "a")
	f.run(s)
	s.wait(100)
	s.enrol("u1", "a")
	f.run(s)
	refused := restorePasses(f.Decision, f.last.Passes, s.now).decision.Refused
	assert.Equal(t, refused[0].Reason, "has not passed b")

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
	s.rules.DeniedUserIDs = nil
	f.run(s)
	expectList(t, f.last, "")
	assert.Equal(t, f.last.Passes, nil)
}

func TestOldDecisionDoesNotBringBackALeaverOnAStoredPass(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.users[0].Status = model.Inactive
	for range 2 {
		f.last = f.Next(f.refreshed(s))
		expectList(t, f.last, "")
	}
}

func TestRemovalNamesTheArgumentOnlyForABlockThatLacksIt(t *testing.T) {
	const notStarted = "has not passed a: the result is not_started"
	lacking := yearly("a")
	lacking.keeps = false
	_, f := retaking(lacking, "a")
	assert.Equal(t, f.last.Reasons["u1"], notStarted+"; if this is a retake, see keep_during_retake")

	s, f := retaking(yearly("a"))
	*s.newest("u1", "a") = round{began: today}
	f.run(s)
	assert.Equal(t, f.last.Reasons["u1"], notStarted)
}
