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
	judged := &Judgement{Person: p, terms: j.terms, clock: model.ClockAt(now)}
	judged.grace = judged.checkGrace()
	if p.Exception != nil {
		judged.exception = judged.runsUntil(p.Exception.Until)
		if p.Exception.Doubt.IsUncertain() {
			judged.exception.Verdict = judged.exception.And(p.Exception.Doubt)
		}
	}
	trained, inDate := j.checkTrainings(judged), judged.checkEndDates()

	// qualifies is the part that an exception waives.
	qualifies := allOf(unless(p.IsOutsideAudience), unless(p.IsExcluded), anyOf(trained, judged.grace), inDate)
	onTheirOwn := allOf(
		unless(p.IsNotActive),
		unless(p.IsDenied),
		anyOf(qualifies, judged.exception),
		unless(p.HasNoIdentity),
		unless(p.IsOutsideDomains),
	)
	judged.access = allOf(onTheirOwn, unless(p.SharesIdentity))
	if p.conclusion != nil {
		judged.access = p.conclusion.access(trained, judged.clock)
	}
	if !judged.access.IsYes() {
		judged.IsUncertain = judged.access.IsUncertain()
		judged.IsUndecided = judged.IsUncertain ||
			(p.SharesIdentity.IsYes() && (onTheirOwn.IsYes() || onTheirOwn.IsUncertain()))
		judged.Reasons = judged.findReasons()
	}
	switch {
	case judged.access.IsYes():
		judged.IsMember, judged.End = true, endAt(judged.access.until)
		judged.IsExpiring = judged.End.IsWithin(j.terms.WarnDays, judged.clock)
	case judged.IsUndecided:
		judged.EndAtLatest = endAt(judged.access.until)
	default:
		return judged
	}
	hasEnd := !judged.access.until.Equal(model.Never)
	if hasEnd && (qualifies.IsYes() || (judged.IsUndecided && qualifies.IsUncertain())) &&
		qualifies.until.After(judged.exception.until) {
		judged.EndedBy = judged.findWhatEndsIt(anyOf(trained, judged.grace))
	}
	return judged
}

// runsUntil is the ruling on a waiver or a date that ends at this moment.
func (j *Judgement) runsUntil(end time.Time) ruling {
	return ruling{model.YesIf(!j.clock.HasReached(end)), end}
}

// checkGrace lets a grace run until 00:00 UTC of the day the user was added, plus the days in the terms.
// A user with no such day, or with one in the future, has none.
func (j *Judgement) checkGrace() ruling {
	if !j.AddedAt.Present || j.clock.IsAhead(j.AddedAt.Value) {
		return lasting(j.HidesAddedAt)
	}
	return j.runsUntil(j.AddedAt.Value.Add(model.Days(j.terms.GraceDays)))
}

// checkTrainings fills in the check for each training, and returns the ruling on all of them together.
func (j Judge) checkTrainings(judged *Judgement) ruling {
	trained := lasting(model.Yes)
	for i, records := range judged.Trainings {
		checker := j.trainings[i]
		checker.Clock = judged.clock
		check := trainingCheck{proof: checker.Best(records)}
		if from := checker.RequiredFrom; from.Present {
			check.notYetRequired = judged.runsUntil(from.Value)
		}
		judged.trainings = append(judged.trainings, check)
		trained = allOf(trained, check.ruling())
	}
	return trained
}

// checkEndDates fills in the ruling on each end date, and returns the one on all of them together.
func (j *Judgement) checkEndDates() ruling {
	for _, value := range j.EndDates {
		check := lasting(value.PassesWithNoDate)
		if value.Date.Present {
			check = j.runsUntil(value.Date.Value)
		}
		j.endDates = append(j.endDates, check)
	}
	return allOf(j.endDates...)
}

// findWhatEndsIt names the first end date, and the training, that end when a member's access does.
func (j *Judgement) findWhatEndsIt(trainedOrInGrace ruling) (by EndedBy) {
	endsAccess := func(r ruling) bool { return r.until.Equal(j.access.until) }
	if at := slices.IndexFunc(j.endDates, endsAccess); at >= 0 {
		by.Field = j.terms.DateFields[at].Code
	}
	if endsAccess(trainedOrInGrace) {
		metUntil := func(check trainingCheck) time.Time {
			if j.IsMember && !check.ruling().IsYes() {
				return time.Time{}
			}
			return check.ruling().until
		}
		first := 0 // The training that is not met, or else that lapses first.
		for i, check := range j.trainings {
			if metUntil(check).Before(metUntil(j.trainings[first])) {
				first = i
			}
		}
		by.Training = j.terms.Trainings[first].Name
	}
	return by
}
