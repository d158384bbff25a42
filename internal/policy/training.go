package policy

import (
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
)

// checkTrainings returns the user's best proof for each training, and the ruling on all of them together.
func (j *judge) checkTrainings(u *model.User) ([]proof, ruling) {
	proofs, trained := make([]proof, len(j.Trainings)), lasting(model.Yes)
	for i, training := range j.Trainings {
		for _, course := range training.Passes {
			proofs[i] = better(proofs[i], training.bestPass(u, course, j.now))
		}
		for _, course := range training.Certificates {
			proofs[i] = better(proofs[i], training.bestCertificate(u, course, j.now))
		}
		trained = allOf(trained, proofs[i].ruling)
	}
	return proofs, trained
}

// bestPass returns the pass that lasts longest. For a learning track, that is the weakest among its courses.
func (t Training) bestPass(u *model.User, course model.Transcript, now time.Time) proof {
	if len(course.Parts) > 0 {
		weakest := t.bestPass(u, course.Parts[0], now)
		for _, part := range course.Parts[1:] {
			weakest = weaker(weakest, t.bestPass(u, part, now))
		}
		return weakest.asPartOf(course)
	}

	none := proof{basis: passBasis, courseID: course.CourseID, courseTitle: course.Title}
	best := none
	best.Verdict = course.WithoutRows()
	for _, result := range course.Results[u.ID] {
		candidate := none
		isPass := result.IsPass("training", t.Statuses)
		candidate.date, candidate.until = result.CompletedAt, never
		candidate = t.checkDates(candidate, isPass, result.Flaws, model.CompletedPart, now)
		if !isPass.IsYes() {
			candidate.state, candidate.date = notPassed, model.Optional[time.Time]{}
			candidate.status = strings.ToLower(result.Status)
		}
		if isPass.IsNo() {
			candidate.unreadableDate = model.Flaw{} // The date of a failure matters to nobody.
		}
		best = better(best, candidate)
	}
	return best
}

// bestCertificate returns the certificate that lasts longest.
func (t Training) bestCertificate(u *model.User, course model.Transcript, now time.Time) proof {
	none := proof{basis: certificateBasis, courseID: course.CourseID, courseTitle: course.Title}
	best := none
	best.Verdict = course.WithoutRows()
	for _, certificate := range course.Certificates[u.ID] {
		candidate := none
		candidate.certificateID, candidate.date, candidate.until = certificate.ID, certificate.IssuedAt, never
		if certificate.ExpiresAt.Present {
			candidate.until = certificate.ExpiresAt.Value
		}
		candidate = t.checkDates(candidate, certificate.ValidAt("training", now), certificate.Flaws, model.IssuedPart, now)
		if flaw, found := certificate.Flaws.In(model.ExpiryPart); found && candidate.state == valid {
			candidate.state, candidate.unreadableDate = undated, flaw
		}
		best = better(best, candidate)
	}
	return best
}

// checkDates applies since and valid_for_days to a pass or a certificate, on which the verdict so far is counts.
func (t Training) checkDates(p proof, counts model.Verdict, flaws model.Flaws, part model.Part, now time.Time) proof {
	if t.ValidForDays > 0 && p.date.Present {
		p.until = earlier(p.until, p.date.Value.Add(time.Duration(t.ValidForDays)*day))
	}
	needsDate := t.ValidForDays > 0 || t.Since.Present
	flaw, unreadable := flaws.In(part)
	p.unreadableDate = flaw

	switch {
	case p.date.Present && isAhead(p.date.Value, now):
		p.state = datedAhead
	case p.date.Present && t.Since.Present && p.date.Value.Before(t.Since.Value):
		p.state = tooEarly
	case !now.Before(p.until):
		p.state = lapsed
	case needsDate && unreadable:
		p.state, p.Verdict = undated, counts.And(model.Unreadable("training", flaw))
	case needsDate && !p.date.Present:
		p.state = undated
	default:
		p.state, p.Verdict = valid, counts
	}
	return p
}

// noticeUnreadableDates reports a member whose evidence lacks a date, or who may have access for longer than is shown.
func (j *judge) noticeUnreadableDates(member *Person) {
	for _, p := range member.proofs {
		if p.unreadableDate.Detail != "" {
			j.findings.AddFlaws(member.User.ID, p.unreadableDate)
		}
	}
}
