package policy

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
)

// The grounds on which a training is met.
const (
	passBasis        = "pass"
	certificateBasis = "certificate"
	graceBasis       = "grace"
	exceptionBasis   = "exception"
)

// proofState is how near a proof comes to counting, from furthest to nearest.
type proofState int

const (
	missing proofState = iota
	notPassed
	tooEarly
	datedAhead
	undated
	lapsed
	valid
)

// proof is a pass or a certificate, or the nearest that a user has to one.
type proof struct {
	ruling
	state                 proofState
	basis                 string
	courseID, courseTitle string
	// partTitle names the course of a learning track that the rest is about.
	partTitle string
	// date is when it was completed or issued.
	date          model.Optional[time.Time]
	certificateID string
	// status is that of a result which is not a pass.
	status         string
	unreadableDate model.Flaw
}

// better returns the proof that does more for the user, with the verdict on having either.
func better(a, b proof) proof {
	verdict := a.Or(b.Verdict)
	if a.basis == "" || compareProofs(b, a) > 0 {
		a, b = b, a
	}
	a.Verdict = verdict
	if a.unreadableDate.Detail == "" && !a.until.Equal(never) {
		a.unreadableDate = b.unreadableDate // The other one might have lasted longer.
	}
	return a
}

// weaker returns the proof that does less for the user, with the verdict on having both.
func weaker(a, b proof) proof {
	verdict := a.And(b.Verdict)
	if compareProofs(b, a) < 0 {
		a = b
	}
	a.Verdict = verdict
	return a
}

// compareProofs settles every tie within a course, so that the order of the service's rows never shows.
func compareProofs(a, b proof) int {
	return cmp.Or(
		cmp.Compare(a.state, b.state), a.until.Compare(b.until), a.date.Value.Compare(b.date.Value),
		cmp.Compare(a.certificateID, b.certificateID), cmp.Compare(a.status, b.status),
	)
}

// asPartOf makes a proof for one course of a track the proof for the track.
func (p proof) asPartOf(track model.Transcript) proof {
	p.partTitle = cmp.Or(p.partTitle, p.courseTitle)
	p.courseID, p.courseTitle = track.CourseID, track.Title
	return p
}

// describe says what a user has or lacks for a training, as in "passed Security Basics on 2025-10-01".
func (p proof) describe(t Training) string {
	course := p.courseTitle
	if p.partTitle != "" {
		course = fmt.Sprintf("%s (in %s)", p.partTitle, p.courseTitle)
	}
	has := "passed " + course
	if p.basis == certificateBasis {
		has = "got a certificate for " + course
	}
	if p.date.Present {
		has += " on " + dateOf(p.date.Value)
	}

	switch p.state {
	case missing:
		if p.partTitle != "" {
			return "has not passed " + course
		}
		return t.describeMissing()
	case notPassed:
		return fmt.Sprintf("has not passed %s: the result is %s", course, cmp.Or(p.status, "blank"))
	case tooEarly:
		return fmt.Sprintf("%s, which is before %s", has, dateOf(t.Since.Value))
	case datedAhead:
		return has + ", which is in the future and does not count"
	case undated:
		return has + " with no date that can be read, and this training needs one"
	case lapsed:
		return fmt.Sprintf("%s, which lapsed on %s", has, dateOf(p.until))
	case valid:
	}
	return has
}

func (t Training) describeMissing() string {
	titles := func(courses []model.Transcript) string {
		var all []string
		for _, course := range courses {
			all = append(all, course.Title)
		}
		return strings.Join(all, " or ")
	}
	switch {
	case len(t.Certificates) == 0:
		return "has not passed " + titles(t.Passes)
	case len(t.Passes) == 0:
		return "has no certificate for " + titles(t.Certificates)
	}
	return "has no pass or certificate for " + titles(t.Passes)
}
