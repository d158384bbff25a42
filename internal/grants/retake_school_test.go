package grants

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// school is a company's whole training history. The course "track" is made of the courses b and c.
type school struct {
	now    time.Time
	users  []*model.User
	rounds map[place][]round
	blocks []block
	// rules is the policy, less its trainings.
	rules policy.Policy
	// lacksStart is a user whose enrolments come with no date.
	lacksStart string
}

type place struct{ userID, course string }

// round is one enrolment. A pass comes with a certificate for 300 days.
type round struct {
	began, passed time.Time
	// status is that of the pass. "" is "passed".
	status string
}

type block struct {
	courses                      []string
	byPass, byCertificate, keeps bool
	validForDays                 int
	since, requiredFrom          model.Optional[time.Time]
	statuses                     []string
	// trackHasRows gives the track results of its own.
	trackHasRows bool
}

func yearly(courses ...string) block {
	return block{courses: courses, byPass: true, keeps: true, validForDays: 365}
}

// newSchool has users u1, u2 and so on, whose identities are the same as their IDs.
func newSchool(people int, blocks ...block) *school {
	s := &school{now: today, rounds: map[place][]round{}, blocks: blocks}
	s.rules.Options = policy.Options{IdentityField: "LOGIN", WarnDays: 30, IncludeEvidence: true}
	s.rules.DeniedUserIDs = model.Set{}
	for n := range people {
		s.users = append(s.users, person(fmt.Sprint("u", n+1), ""))
	}
	return s
}

func (s *school) wait(days int) { s.now = s.now.AddDate(0, 0, days) }

func (s *school) enrol(userID, course string) {
	at := place{userID, course}
	s.rounds[at] = append(s.rounds[at], round{began: s.now})
}

// newest returns nil if the user was never enrolled.
func (s *school) newest(userID, course string) *round {
	rounds := s.rounds[place{userID, course}]
	if len(rounds) == 0 {
		return nil
	}
	return &rounds[len(rounds)-1]
}

// pass finishes the newest round, or a new one if that is finished.
func (s *school) pass(userID, course string) {
	if r := s.newest(userID, course); r == nil || !r.passed.IsZero() {
		s.enrol(userID, course)
	}
	s.newest(userID, course).passed = s.now
}

// deleteEnrollment leaves the earlier rounds archived: a service that hides them goes on hiding them.
func (s *school) deleteEnrollment(userID, course string) { *s.newest(userID, course) = round{} }

func (s *school) transcript(course string, partsCount, hidesOldRounds bool) model.Transcript {
	t := model.Transcript{
		CourseID: course, Title: course, Enrolled: map[string]time.Time{},
		Results: map[string][]*model.Result{}, Certificates: map[string][]model.Certificate{},
	}
	for _, u := range s.users {
		rounds := s.rounds[place{u.ID, course}]
		if hidesOldRounds && len(rounds) > 0 {
			rounds = rounds[len(rounds)-1:]
		}
		for _, r := range rounds {
			addRound(t, u.ID, r, u.ID != s.lacksStart)
		}
	}
	if course != "track" {
		return t
	}
	parts := []model.Transcript{s.transcript("b", false, hidesOldRounds), s.transcript("c", false, hidesOldRounds)}
	if partsCount {
		t.Parts = parts
	} else {
		t.UncountedParts = parts
	}
	return t
}

func addRound(t model.Transcript, userID string, r round, hasStart bool) {
	if r == (round{}) {
		return
	}
	result := &model.Result{Status: "not_started"}
	if hasStart {
		result.EnrolledAt = model.Some(r.began)
	}
	if !r.passed.IsZero() {
		result.Status, result.CompletedAt = cmp.Or(r.status, "passed"), model.Some(r.passed)
		t.Certificates[userID] = append(t.Certificates[userID], model.Certificate{
			IssuedAt: result.CompletedAt, ExpiresAt: model.Some(r.passed.AddDate(0, 0, 300)), EnrolledAt: result.EnrolledAt,
		})
	}
	t.Results[userID] = append(t.Results[userID], result)
	t.AddEnrollment(userID, result.EnrolledAt)
}

// decide applies the policy. Where old rounds are listed, no training has keep_during_retake.
func (s *school) decide(hidesOldRounds bool) policy.Decision {
	p := s.rules
	for i, b := range s.blocks {
		requirement := training.Requirement{
			Name:         fmt.Sprint("block ", i+1),
			ValidForDays: b.validForDays, Since: b.since, Statuses: b.statuses, RequiredFrom: b.requiredFrom,
			KeepDuringRetake: b.keeps && hidesOldRounds,
		}
		for _, course := range b.courses {
			if b.byPass {
				requirement.Passes = append(requirement.Passes, s.transcript(course, !b.trackHasRows, hidesOldRounds))
			}
			if b.byCertificate {
				requirement.Certificates = append(requirement.Certificates, s.transcript(course, false, hidesOldRounds))
			}
		}
		p.Trainings = append(p.Trainings, requirement)
	}
	return policy.Decide(policy.Account{Users: s.users}, p, s.now).Decision
}

// follower is a list that follows the school, on a service that lists old rounds or on one that hides them.
type follower struct {
	List
	hidesOldRounds bool
	last           Outcome
}

// refreshed is a refresh in a run whose policy has given the stored decision again.
func (f *follower) refreshed(s *school) Memory {
	return f.Refresh(f.last.Memory, s.now, accountOf(f.last.Memory, s.users, deleted), Issued{HasStored: true})
}

// run has no refresh the first time, as with the CLI.
func (f *follower) run(s *school) {
	decision, memory := s.decide(f.hidesOldRounds), f.last.Memory
	if memory.Grants != nil {
		memory = f.Refresh(memory, s.now, accountOf(f.last.Memory, s.users, deleted), issuedAs(decision, f.Decision))
	}
	f.Decision = decision
	f.last = f.Next(memory)
	f.last.Memory = throughState(f.last.AppliedAt(s.now))
}

// shortReplies each return the school as one reply that lacks something of a user would show it.
var shortReplies = map[string]func(s school, userID string) *school{
	"no result": func(s school, userID string) *school {
		s.rounds = maps.Clone(s.rounds)
		maps.DeleteFunc(s.rounds, func(at place, _ []round) bool { return at.userID == userID })
		return &s
	},
	"no profile": func(s school, userID string) *school {
		s.users = slices.DeleteFunc(slices.Clone(s.users), func(u *model.User) bool { return u.ID == userID })
		return &s
	},
	"no accessDate": func(s school, userID string) *school {
		s.lacksStart = userID
		return &s
	},
}
