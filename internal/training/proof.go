package training

import (
	"cmp"
	"fmt"
	"slices"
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
	Date           model.Optional[time.Time]
	CertificateID  string
	UnreadableDate model.Flaw
	// Stored has the proof for each course in which this one rests on a stored row.
	Stored []Proof

	// status is that of a result which is not a pass.
	status string
	// mayHaveExpired is set for a certificate whose dates were withheld.
	mayHaveExpired bool
}

// IsMissing reports whether the person has no pass or certificate at all, as during a retake.
func (p Proof) IsMissing() bool { return p.State == Missing || p.State == NotPassed }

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
	verdict, stored := a.And(b.Verdict), slices.Concat(a.Stored, b.Stored)
	if compareProofs(b, a) < 0 {
		a, b = b, a
	}
	a.Verdict, a.Stored = verdict, stored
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
	)
}

// in names the course that the proof is for.
func (p Proof) in(course model.Transcript) Proof {
	p.CourseID, p.CourseTitle = course.CourseID, course.Title
	return p
}

// from names the course, and notes if the row is a stored one. One that is in doubt proves nothing.
func (p Proof) from(course model.Transcript, row Row) Proof {
	p = p.in(course)
	if row.Doubt != "" && !p.IsNo() {
		hidden := model.Uncertain(model.Notice("training", "Hidden "+p.Basis,
			"A retake may hide it. Check the enrolment in iSpring."),
			fmt.Sprintf("their %s of %s in %s %s", p.Basis, row.Day(), course.Title, row.Doubt))
		return Proof{Verdict: p.And(hidden), Basis: p.Basis}.in(course)
	}
	if row.IsStored {
		p.Stored = []Proof{p}
	}
	return p
}

// asPartOf makes a proof for one course of a track the proof for the track.
func (p Proof) asPartOf(track model.Transcript) Proof {
	p.PartTitle = cmp.Or(p.PartTitle, p.CourseTitle)
	return p.in(track)
}
