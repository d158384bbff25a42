package training

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
)

// Checker applies a requirement at one moment.
type Checker struct {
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
func (c Checker) Best(records Records) Proof {
	var best Proof
	for i, course := range c.Passes {
		best = better(best, c.bestPass(course, records.Passes[i]))
	}
	for i, course := range c.Certificates {
		best = better(best, c.bestCertificate(course, records.Certificates[i]))
	}
	return best
}

// bestPass returns the pass that lasts longest. For a learning track, that is the weakest among its courses.
func (c Checker) bestPass(course model.Transcript, record Record) Proof {
	best := Proof{Verdict: course.WithoutRows(), Basis: PassBasis}.in(course)
	switch {
	case len(course.Parts) > 0:
		best = c.weakestPass(course.Parts, record.Parts).asPartOf(course)
	case len(record.Rows) == 0:
		if c.MayHideResults != nil {
			best.Verdict = best.Or(c.MayHideResults(course))
		}
		if len(course.UncountedParts) > 0 && c.weakestPass(course.UncountedParts, record.Parts).IsYes() {
			best.State = LacksTrackResult
		}
	}
	for _, row := range record.Rows {
		best = better(best, c.pass(course.CourseID, row).from(course, row))
	}
	return best
}

func (c Checker) weakestPass(courses []model.Transcript, records []Record) Proof {
	weakest := c.bestPass(courses[0], records[0])
	for i := 1; i < len(courses); i++ {
		weakest = weaker(weakest, c.bestPass(courses[i], records[i]))
	}
	return weakest
}

// bestCertificate returns the certificate that lasts longest.
func (c Checker) bestCertificate(course model.Transcript, record Record) Proof {
	best := Proof{Verdict: course.WithoutRows(), Basis: CertificateBasis}.in(course)
	for _, row := range record.Rows {
		best = better(best, c.certificate(course.CourseID, row).from(course, row))
	}
	return best
}

// Pass judges one result.
func (c Checker) Pass(result *model.Result) Proof {
	return c.pass(result.CourseID, rowOfResult(result))
}

// Certificate judges one certificate.
func (c Checker) Certificate(held model.Certificate) Proof {
	return c.certificate(held.CourseID, rowOfCertificate(held))
}

func (c Checker) pass(courseID string, row Row) Proof {
	isPass := c.hasPassingStatus(courseID, row)
	if isPass.IsNo() {
		return Proof{State: NotPassed, Basis: PassBasis, status: row.Status}
	}

	p := Proof{Verdict: isPass, Basis: PassBasis, Date: row.Date, Until: row.Until()}
	p.UnreadableDate, _ = row.Flaws.In(model.CompletedPart)
	p = c.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(c.DateArgument, "Pass with no date",
			"These users were left out, because their result has no completion date to compare with passed_since. "+
				"Have them take the course again, or set the date in iSpring."),
			(&model.Result{Status: row.Status, CourseID: courseID}).Describe())
	})
	if !isPass.IsYes() {
		p.State, p.Date, p.Until, p.status = NotPassed, model.Optional[time.Time]{}, model.Never, row.Status
	}
	return p
}

func (c Checker) hasPassingStatus(courseID string, row Row) model.Verdict {
	result := model.Result{
		Status:              row.Status,
		CourseID:            courseID,
		IsBelowPassingScore: row.IsBelowPassingScore,
		Flaws:               row.Flaws,
	}
	isPass := result.IsPass(c.Argument, c.Statuses)
	if doubt, found := c.DoubtedStatuses[model.Fold(row.Status)]; found {
		isPass = isPass.Or(model.Unsure(doubt, ""))
	}
	for _, status := range row.OtherStatuses {
		isPass = isPass.And(c.hasPassingStatus(courseID, Row{Status: status}))
	}
	return isPass
}

func (c Checker) certificate(courseID string, row Row) Proof {
	p := Proof{
		Verdict: model.Yes, Basis: CertificateBasis, CertificateID: row.CertificateID, Date: row.Date, Until: row.Until(),
		mayHaveExpired: row.DatesWithheld,
	}
	p.UnreadableDate, _ = row.Flaws.In(model.IssuedPart)
	p = c.checkDates(p, func() model.Verdict {
		return model.Unsure(model.Doubt(c.Argument, "Certificate with no dates",
			"These certificates do not count, because iSpring gave neither an issue date nor an expiry for them. "+
				"It may withhold both once an enrolment is over, so they may have expired. "+
				"Have these users earn a new certificate, or require a pass instead."),
			fmt.Sprintf("%q for the course %q", row.CertificateID, courseID))
	})

	if flaw, found := row.Flaws.In(model.ExpiryPart); found {
		p.Verdict = p.And(model.Unreadable(c.Argument, flaw))
		if p.State == Valid {
			p.State, p.UnreadableDate = Undated, flaw
		}
	}
	return p
}

// checkDates sets the state and the end of a pass or a certificate, and lowers its verdict to match.
func (c Checker) checkDates(p Proof, undatedDoubt func() model.Verdict) Proof {
	if c.ValidForDays > 0 && p.Date.Present {
		p.Until = model.Earlier(p.Until, p.Date.Value.Add(model.Days(c.ValidForDays)))
	}
	p.State = c.stateOf(p)

	limit := model.YesIf(p.State == Valid)
	if p.State == Undated && c.DoubtsUndated {
		limit = undatedDoubt()
	}
	if p.State == Undated && p.UnreadableDate.Part != "" {
		limit = model.Unreadable(c.DateArgument, p.UnreadableDate)
	}
	p.Verdict = p.And(limit)
	return p
}

func (c Checker) stateOf(p Proof) State {
	needsDate := c.ValidForDays > 0 || c.Since.Present || p.mayHaveExpired
	switch {
	case p.Date.Present && c.Clock.IsAhead(p.Date.Value):
		return DatedAhead
	case p.Date.Present && c.Since.Present && p.Date.Value.Before(c.Since.Value):
		return TooEarly
	case c.Clock.HasReached(p.Until):
		return Lapsed
	case needsDate && !p.Date.Present:
		return Undated
	}
	return Valid
}
