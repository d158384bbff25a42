// Package training is the one rule for what counts as training: passes, learning tracks and certificates.
// Policies, filters and the lists of results and certificates all go by it.
package training

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
)

// Requirement is met by a pass in any of Passes, and by a certificate in any of Certificates.
type Requirement struct {
	Name                 string
	Passes, Certificates []model.Transcript
	// ValidForDays is how long a pass, or a certificate's issue, counts. Zero is for ever.
	ValidForDays int
	// Since is the earliest moment at which one counts.
	Since model.Optional[time.Time]
	// Statuses is the result statuses that are a pass. Nil is the usual ones.
	Statuses []string
	// RequiredFrom is the moment until which a policy waives the requirement. It changes no proof.
	RequiredFrom model.Optional[time.Time]
	// KeepDuringRetake has a list store the proofs. It changes no proof either.
	KeepDuringRetake bool
}

// Judge applies a requirement at one moment.
type Judge struct {
	Requirement
	Now time.Time
	// Argument is where problems point. DateArgument is where they point if a pass lacks a date.
	Argument, DateArgument string
	// DoubtsUndated makes it a doubt, and not a plain no, when a date that is needed is missing.
	// It is for reads that have nowhere to give a reason.
	DoubtsUndated bool
	// DoubtedStatuses holds result statuses that may have been meant to count, by their model.Fold.
	DoubtedStatuses map[string]model.Problem
	// MayHideResults, if set, is the verdict on a user who has no result in a course.
	MayHideResults func(*model.User, model.Transcript) model.Verdict
}

// Best returns the proof that does most for the user, with the verdict on meeting the requirement.
func (j Judge) Best(u *model.User) Proof {
	var best Proof
	for _, course := range j.Passes {
		best = better(best, j.BestPass(u, course))
	}
	for _, course := range j.Certificates {
		best = better(best, j.BestCertificate(u, course))
	}
	return best
}

// BestPass returns the pass that lasts longest. For a learning track, that is the weakest among its courses.
func (j Judge) BestPass(u *model.User, course model.Transcript) Proof {
	if len(course.Parts) > 0 {
		return j.weakestPass(u, course.Parts).asPartOf(course)
	}

	results := course.Results[u.ID]
	best := Proof{Verdict: course.WithoutRows(), Basis: PassBasis}
	if len(results) == 0 && j.MayHideResults != nil {
		best.Verdict = best.Or(j.MayHideResults(u, course))
	}
	if len(results) == 0 && len(course.UncountedParts) > 0 && j.weakestPass(u, course.UncountedParts).IsYes() {
		best.State = LacksTrackResult
	}
	for _, result := range results {
		best = better(best, j.Pass(result))
	}
	return best.in(course)
}

func (j Judge) weakestPass(u *model.User, courses []model.Transcript) Proof {
	weakest := j.BestPass(u, courses[0])
	for _, course := range courses[1:] {
		weakest = weaker(weakest, j.BestPass(u, course))
	}
	return weakest
}

// BestCertificate returns the certificate that lasts longest.
func (j Judge) BestCertificate(u *model.User, course model.Transcript) Proof {
	best := Proof{Verdict: course.WithoutRows(), Basis: CertificateBasis}
	for _, certificate := range course.Certificates[u.ID] {
		best = better(best, j.Certificate(certificate))
	}
	return best.in(course)
}

// Pass judges one result.
func (j Judge) Pass(result *model.Result) Proof {
	isPass := j.hasPassingStatus(result)
	if isPass.IsNo() {
		return Proof{State: NotPassed, Basis: PassBasis, status: result.Status}
	}

	p := Proof{Verdict: isPass, Basis: PassBasis, Date: result.CompletedAt, Until: model.Never}
	p.EnrolledAt = result.EnrolledAt
	p.UnreadableDate, _ = result.Flaws.In(model.CompletedPart)
	p = j.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(j.DateArgument, "Pass with no date",
			"These users were left out, because their result has no completion date to compare with passed_since. "+
				"Have them take the course again, or set the date in iSpring."), result.Describe())
	})
	if !isPass.IsYes() {
		p.State, p.Date, p.status = NotPassed, model.Optional[time.Time]{}, result.Status
	}
	return p
}

func (j Judge) hasPassingStatus(result *model.Result) model.Verdict {
	isPass := result.IsPass(j.Argument, j.Statuses)
	if doubt, found := j.DoubtedStatuses[model.Fold(result.Status)]; found {
		return isPass.Or(model.Unsure(doubt, ""))
	}
	return isPass
}

// Certificate judges one certificate.
func (j Judge) Certificate(c model.Certificate) Proof {
	p := Proof{Verdict: model.Yes, Basis: CertificateBasis, CertificateID: c.ID, Date: c.IssuedAt, Until: model.Never}
	p.UnreadableDate, _ = c.Flaws.In(model.IssuedPart)
	p.EnrolledAt, p.mayHaveExpired = c.EnrolledAt, c.DatesWithheld
	if c.ExpiresAt.Present {
		p.Until = c.ExpiresAt.Value
	}
	p = j.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(j.Argument, "Certificate with no dates",
			"These certificates do not count, because iSpring gave neither an issue date nor an expiry for them. "+
				"It may withhold both once an enrolment is over, so they may have expired."),
			fmt.Sprintf("%q for the course %q", c.ID, c.CourseID))
	})

	if flaw, found := c.Flaws.In(model.ExpiryPart); found {
		p.Verdict = p.And(model.Unreadable(j.Argument, flaw))
		if p.State == Valid {
			p.State, p.UnreadableDate = Undated, flaw
		}
	}
	return p
}

// checkDates sets the state and the end of a pass or a certificate, and lowers its verdict to match.
func (j Judge) checkDates(p Proof, undatedDoubt func() model.Verdict) Proof {
	if j.ValidForDays > 0 && p.Date.Present {
		p.Until = model.Earlier(p.Until, p.Date.Value.Add(time.Duration(j.ValidForDays)*model.Day))
	}
	p.State = j.stateOf(p)

	limit := model.YesIf(p.State == Valid)
	if p.State == Undated && j.DoubtsUndated {
		limit = undatedDoubt()
	}
	if p.State == Undated && p.UnreadableDate.Part != "" {
		limit = model.Unreadable(j.DateArgument, p.UnreadableDate)
	}
	p.Verdict = p.And(limit)
	return p
}

func (j Judge) stateOf(p Proof) State {
	needsDate := j.ValidForDays > 0 || j.Since.Present || p.mayHaveExpired
	switch {
	case p.Date.Present && model.IsAhead(p.Date.Value, j.Now):
		return DatedAhead
	case p.Date.Present && j.Since.Present && p.Date.Value.Before(j.Since.Value):
		return TooEarly
	case !j.Now.Before(p.Until):
		return Lapsed
	case needsDate && !p.Date.Present:
		return Undated
	}
	return Valid
}
