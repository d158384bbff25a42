package policy

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Judge is the one rule for access. It applies some terms.
type Judge struct {
	terms     *Terms
	trainings []training.Checker
}

// NewJudge returns the judge of these terms.
func NewJudge(terms Terms) Judge {
	judge := Judge{terms: &terms}
	for _, requirement := range terms.Trainings {
		judge.trainings = append(judge.trainings,
			training.Checker{Requirement: requirement, Argument: "training", DateArgument: "training"})
	}
	return judge
}

// Judgement is what some terms make of one person.
type Judgement struct {
	*Person
	IsMember bool
	// End is when a member's access ends if nothing changes.
	End     End
	EndedBy EndedBy
	// IsExpiring is set if that is within the terms' WarnDays.
	IsExpiring bool
	// IsUncertain is set if something in the person's own records keeps the terms from deciding.
	IsUncertain bool
	// IsUndecided is set for them, and for someone who is refused only because another user has their identity too.
	// EndAtLatest is when such a person's access would end, however the matter is settled.
	IsUndecided bool
	EndAtLatest End
	// Reasons says why someone is refused.
	Reasons []Reason

	terms  *Terms
	clock  *model.Clock
	access ruling
	// trainings and endDates match those of the person.
	trainings        []trainingCheck
	endDates         []ruling
	grace, exception ruling
}

// EndedBy names the training and the profile field that end someone's access, where one does.
type EndedBy struct {
	Training string `json:"training,omitempty"`
	Field    string `json:"field,omitempty"`
}

// trainingCheck is how a person fares under one training.
type trainingCheck struct {
	proof training.Proof
	// notYetRequired waives the training until its required_from.
	notYetRequired ruling
}

// ruling says whether the training lets the person in, by the proof or by the waiver.
func (c trainingCheck) ruling() ruling {
	if c.proof.IsUncertain() {
		return anyOf(lasting(c.proof.Verdict), c.notYetRequired)
	}
	return anyOf(ruling{c.proof.Verdict, c.proof.Until}, c.notYetRequired)
}

// Assess says whether the person has access at this moment and until when, or why not.
func (j Judge) Assess(p *Person, now time.Time) *Judgement {
	d := &Judgement{Person: p, terms: j.terms, clock: model.ClockAt(now)}
	d.grace = d.checkGrace()
	if p.Exception != nil {
		d.exception = d.runsUntil(p.Exception.Until)
		if p.Exception.Doubt.IsUncertain() {
			d.exception.Verdict = d.exception.And(p.Exception.Doubt)
		}
	}
	trained, inDate := j.checkTrainings(d), d.checkEndDates()

	// qualifies is the part that an exception waives.
	qualifies := allOf(unless(p.IsOutsideAudience), unless(p.IsExcluded), anyOf(trained, d.grace), inDate)
	onTheirOwn := allOf(
		unless(p.IsNotActive),
		unless(p.IsDenied),
		anyOf(qualifies, d.exception),
		unless(p.HasNoIdentity),
		unless(p.IsOutsideDomains),
	)
	d.access = allOf(onTheirOwn, unless(p.SharesIdentity))
	if p.conclusion != nil {
		d.access = p.conclusion.access(trained, d.clock)
	}
	if !d.access.IsYes() {
		d.IsUncertain = d.access.IsUncertain()
		d.IsUndecided = d.IsUncertain || (p.SharesIdentity.IsYes() && (onTheirOwn.IsYes() || onTheirOwn.IsUncertain()))
		d.Reasons = d.findReasons()
	}
	switch {
	case d.access.IsYes():
		d.IsMember, d.End = true, endAt(d.access.until)
		d.IsExpiring = d.End.IsWithin(j.terms.WarnDays, d.clock)
	case d.IsUndecided:
		d.EndAtLatest = endAt(d.access.until)
	default:
		return d
	}
	hasEnd := !d.access.until.Equal(model.Never)
	if hasEnd && (qualifies.IsYes() || qualifies.IsUncertain()) && qualifies.until.After(d.exception.until) {
		d.EndedBy = d.findWhatEndsIt(anyOf(trained, d.grace))
	}
	return d
}

// runsUntil is the ruling on a waiver or a date that ends at this moment.
func (d *Judgement) runsUntil(end time.Time) ruling {
	return ruling{model.YesIf(!d.clock.HasReached(end)), end}
}

// checkGrace lets a grace run until 00:00 UTC of the day the user was added, plus the days in the terms.
// A user with no such day, or with one in the future, has none.
func (d *Judgement) checkGrace() ruling {
	if !d.AddedAt.Present || d.clock.IsAhead(d.AddedAt.Value) {
		return lasting(d.HidesAddedAt)
	}
	return d.runsUntil(d.AddedAt.Value.Add(model.Days(d.terms.GraceDays)))
}

// checkTrainings fills in the check for each training, and returns the ruling on all of them together.
func (j Judge) checkTrainings(d *Judgement) ruling {
	trained := lasting(model.Yes)
	for i, records := range d.Trainings {
		checker := j.trainings[i]
		checker.Clock = d.clock
		check := trainingCheck{proof: checker.Best(records)}
		if from := checker.RequiredFrom; from.Present {
			check.notYetRequired = d.runsUntil(from.Value)
		}
		d.trainings = append(d.trainings, check)
		trained = allOf(trained, check.ruling())
	}
	return trained
}

// checkEndDates fills in the ruling on each end date, and returns the one on all of them together.
func (d *Judgement) checkEndDates() ruling {
	for _, value := range d.EndDates {
		check := lasting(value.PassesWithNoDate)
		if value.Date.Present {
			check = d.runsUntil(value.Date.Value)
		}
		d.endDates = append(d.endDates, check)
	}
	return allOf(d.endDates...)
}

// findWhatEndsIt names the first end date, and the training, that end when a member's access does.
func (d *Judgement) findWhatEndsIt(trainedOrInGrace ruling) (by EndedBy) {
	endsAccess := func(r ruling) bool { return r.until.Equal(d.access.until) }
	if at := slices.IndexFunc(d.endDates, endsAccess); at >= 0 {
		by.Field = d.terms.DateFields[at].Code
	}
	if endsAccess(trainedOrInGrace) {
		first := 0 // The training that is not met, or else that lapses first.
		for i, check := range d.trainings {
			if check.ruling().until.Before(d.trainings[first].ruling().until) {
				first = i
			}
		}
		by.Training = d.terms.Trainings[first].Name
	}
	return by
}
