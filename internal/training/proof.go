package training

import (
	"cmp"
	"time"

	"terraform-provider-ispring/internal/model"
)

// The kinds of proof.
const (
	PassBasis        = "pass"
	CertificateBasis = "certificate"
)

// State is how near a proof comes to counting.
type State int

// The states, from furthest to nearest.
const (
	Missing State = iota
	LacksTrackResult
	NotPassed
	TooEarly
	DatedAhead
	Undated
	Lapsed
	Valid
)

// Proof is a pass or a certificate, or the nearest that a user has to one.
type Proof struct {
	model.Verdict
	State State
	// Until is when it stops counting, or model.Never.
	Until time.Time

	Basis                 string
	CourseID, CourseTitle string
	// PartTitle names the course of a learning track that the rest is about.
	PartTitle string
	// Date is when it was completed or issued.
	Date model.Optional[time.Time]
	// EnrolledAt is when the enrolment in which it was earned began.
	EnrolledAt     model.Optional[time.Time]
	CertificateID  string
	UnreadableDate model.Flaw

	// status is that of a result which is not a pass.
	status string
	// mayHaveExpired is set for a certificate whose dates were withheld.
	mayHaveExpired bool
}

// better returns the proof that does more for the user, with the verdict on having either.
func better(a, b Proof) Proof {
	verdict := a.Or(b.Verdict)
	if a.Basis == "" || compareProofs(b, a) > 0 {
		a, b = b, a
	}
	a.Verdict = verdict
	if a.UnreadableDate.Part == "" && !a.Until.Equal(model.Never) {
		a.UnreadableDate = b.UnreadableDate // The other one might have lasted longer.
	}
	return a
}

// weaker returns the proof that does less for the user, with the verdict on having both.
func weaker(a, b Proof) Proof {
	verdict := a.And(b.Verdict)
	if compareProofs(b, a) < 0 {
		a, b = b, a
	}
	a.Verdict = verdict
	if a.UnreadableDate.Part == "" {
		a.UnreadableDate = b.UnreadableDate // The other one counts too, so its flaw must be reported.
	}
	return a
}

// compareProofs settles every tie within a course, so that the order of the service's rows never shows.
func compareProofs(a, b Proof) int {
	return cmp.Or(
		cmp.Compare(a.State, b.State), a.Until.Compare(b.Until), a.Date.Value.Compare(b.Date.Value),
		cmp.Compare(a.CertificateID, b.CertificateID), cmp.Compare(model.Fold(a.status), model.Fold(b.status)),
		a.EnrolledAt.Value.Compare(b.EnrolledAt.Value),
	)
}

// in names the course that the proof is for.
func (p Proof) in(course model.Transcript) Proof {
	p.CourseID, p.CourseTitle = course.CourseID, course.Title
	return p
}

// asPartOf makes a proof for one course of a track the proof for the track.
func (p Proof) asPartOf(track model.Transcript) Proof {
	p.PartTitle = cmp.Or(p.PartTitle, p.CourseTitle)
	return p.in(track)
}
