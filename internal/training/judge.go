package training

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
)

// Judge applies a requirement at one moment.
type Judge struct {
	Requirement
	Clock *model.Clock
	// Argument is where problems point. DateArgument is where they point if a pass lacks a date.
	Argument, DateArgument string
	// DoubtsUndated makes it a doubt, and not a plain no, when a date that is needed is missing.
	// It is for reads that have nowhere to give a reason.
	DoubtsUndated bool
	// DoubtedStatuses holds result statuses that may have been meant to count, by their model.Fold.
	DoubtedStatuses map[string]model.Problem
	// MayHideResults, if set, is the verdict on the person in a course in which they have no result.
	MayHideResults func(model.Transcript) model.Verdict
}

// Best returns the proof that does most for a person, with the verdict on meeting the requirement.
func (j Judge) Best(records Records) Proof {
	var best Proof
	for i, course := range j.Passes {
		best = better(best, j.bestPass(course, records.Passes[i]))
	}
	for i, course := range j.Certificates {
		best = better(best, j.bestCertificate(course, records.Certificates[i]))
	}
	return best
}

// bestPass returns the pass that lasts longest. For a learning track, that is the weakest among its courses.
func (j Judge) bestPass(course model.Transcript, record Record) Proof {
	best := Proof{Verdict: course.WithoutRows(), Basis: PassBasis}.in(course)
	switch {
	case len(course.Parts) > 0:
		best = j.weakestPass(course.Parts, record.Parts).asPartOf(course)
	case len(record.Rows) == 0:
		if j.MayHideResults != nil {
			best.Verdict = best.Or(j.MayHideResults(course))
		}
		if len(course.UncountedParts) > 0 && j.weakestPass(course.UncountedParts, record.Parts).IsYes() {
			best.State = LacksTrackResult
		}
	}
	for _, row := range record.Rows {
		best = better(best, j.pass(course.CourseID, row).from(course, row))
	}
	return best
}

func (j Judge) weakestPass(courses []model.Transcript, records []Record) Proof {
	weakest := j.bestPass(courses[0], records[0])
	for i := 1; i < len(courses); i++ {
		weakest = weaker(weakest, j.bestPass(courses[i], records[i]))
	}
	return weakest
}

// bestCertificate returns the certificate that lasts longest.
func (j Judge) bestCertificate(course model.Transcript, record Record) Proof {
	best := Proof{Verdict: course.WithoutRows(), Basis: CertificateBasis}.in(course)
	for _, row := range record.Rows {
		best = better(best, j.certificate(course.CourseID, row).from(course, row))
	}
	return best
}

// Pass judges one result.
func (j Judge) Pass(result *model.Result) Proof { return j.pass(result.CourseID, rowOfResult(result)) }

// Certificate judges one certificate.
func (j Judge) Certificate(c model.Certificate) Proof {
	return j.certificate(c.CourseID, rowOfCertificate(c))
}

func (j Judge) pass(courseID string, row Row) Proof {
	isPass := j.hasPassingStatus(courseID, row)
	if isPass.IsNo() {
		return Proof{State: NotPassed, Basis: PassBasis, status: row.Status}
	}

	p := Proof{Verdict: isPass, Basis: PassBasis, Date: row.Date, Until: row.Until()}
	p.UnreadableDate, _ = row.Flaws.In(model.CompletedPart)
	p = j.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(j.DateArgument, "Pass with no date",
			"These users were left out, because their result has no completion date to compare with passed_since. "+
				"Have them take the course again, or set the date in iSpring."),
			(&model.Result{Status: row.Status, CourseID: courseID}).Describe())
	})
	if !isPass.IsYes() {
		p.State, p.Date, p.Until, p.status = NotPassed, model.Optional[time.Time]{}, model.Never, row.Status
	}
	return p
}

func (j Judge) hasPassingStatus(courseID string, row Row) model.Verdict {
	result := model.Result{Status: row.Status, CourseID: courseID, Flaws: row.Flaws}
	isPass := result.IsPass(j.Argument, j.Statuses)
	if doubt, found := j.DoubtedStatuses[model.Fold(row.Status)]; found {
		isPass = isPass.Or(model.Unsure(doubt, ""))
	}
	for _, status := range row.OrStatuses {
		isPass = isPass.And(j.hasPassingStatus(courseID, Row{Status: status}))
	}
	return isPass
}

func (j Judge) certificate(courseID string, row Row) Proof {
	p := Proof{
		Verdict: model.Yes, Basis: CertificateBasis, CertificateID: row.CertificateID, Date: row.Date, Until: row.Until(),
		mayHaveExpired: row.DatesWithheld,
	}
	p.UnreadableDate, _ = row.Flaws.In(model.IssuedPart)
	p = j.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(j.Argument, "Certificate with no dates",
			"These certificates do not count, because iSpring gave neither an issue date nor an expiry for them. "+
				"It may withhold both once an enrolment is over, so they may have expired."),
			fmt.Sprintf("%q for the course %q", row.CertificateID, courseID))
	})

	if flaw, found := row.Flaws.In(model.ExpiryPart); found {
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
		p.Until = model.Earlier(p.Until, p.Date.Value.Add(model.Days(j.ValidForDays)))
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
	case p.Date.Present && j.Clock.IsAhead(p.Date.Value):
		return DatedAhead
	case p.Date.Present && j.Since.Present && p.Date.Value.Before(j.Since.Value):
		return TooEarly
	case j.Clock.HasReached(p.Until):
		return Lapsed
	case needsDate && !p.Date.Present:
		return Undated
	}
	return Valid
}
