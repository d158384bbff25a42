package policy

import (
	"slices"

	"terraform-provider-ispring/internal/training"
)

// Reason is one cause of a refusal. Judgement.Describe puts it in words.
type Reason struct {
	Code Code
	// Training is the name of the training that it is about, or "".
	Training string
	// place is that of the training or the end date in the terms.
	place int
}

// Code sorts reasons into kinds.
type Code string

// The codes, in the order in which reasons are listed.
const (
	NotActive       Code = "not_active"
	Denied          Code = "denied"
	Excluded        Code = "excluded"
	NotTrained      Code = "not_trained"
	TrainingExpired Code = "training_expired"
	EndDatePassed   Code = "end_date_passed"
	NoEndDate       Code = "no_end_date"
	NoIdentity      Code = "no_identity"
	OutsideDomains  Code = "outside_domains"
	SharedIdentity  Code = "shared_identity"

	// Uncertain stands alone.
	Uncertain Code = "uncertain"

	// Only a list meets these two, when it judges a decision from the past.

	exceptionEnded Code = "exception_ended"
	concluded      Code = "concluded"
)

// findReasons lists every cause of a refusal, in the order of the codes. A rule that is waived is no cause.
func (j *Judgement) findReasons() []Reason {
	switch {
	case j.conclusion != nil:
		return []Reason{{Code: concluded}}
	case j.IsUncertain:
		return []Reason{{Code: Uncertain}}
	case !j.IsNotActive.IsNo():
		return []Reason{{Code: NotActive}}
	}

	var reasons []Reason
	addIf := func(applies bool, code Code) {
		if applies {
			reasons = append(reasons, Reason{Code: code})
		}
	}
	addIf(j.IsDenied.IsYes(), Denied)
	if j.exception.IsNo() {
		addIf(j.Exception != nil && !j.IsOutsideAudience.IsNo(), exceptionEnded)
		addIf(!j.IsExcluded.IsNo(), Excluded)
		reasons = slices.Concat(reasons, j.trainingReasons(), j.endDateReasons())
	}
	addIf(!j.HasNoIdentity.IsNo(), NoIdentity)
	addIf(!j.IsOutsideDomains.IsNo(), OutsideDomains)
	addIf(!j.SharesIdentity.IsNo(), SharedIdentity)
	return reasons
}

func (j *Judgement) trainingReasons() []Reason {
	var notTrained, expired []Reason
	for i, check := range j.trainings {
		name := j.terms.Trainings[i].Name
		switch {
		case check.ruling().IsYes(), j.grace.IsYes():
		case check.proof.State == training.Lapsed:
			expired = append(expired, Reason{TrainingExpired, name, i})
		default:
			notTrained = append(notTrained, Reason{NotTrained, name, i})
		}
	}
	return append(notTrained, expired...)
}

func (j *Judgement) endDateReasons() []Reason {
	var passed, missing []Reason
	for i, check := range j.endDates {
		switch {
		case check.IsYes():
		case j.EndDates[i].Date.Present:
			passed = append(passed, Reason{Code: EndDatePassed, place: i})
		default:
			missing = append(missing, Reason{Code: NoEndDate, place: i})
		}
	}
	return append(passed, missing...)
}

// lacksProof reports whether the reason is that the person has nothing at all to show for a training.
func (j *Judgement) lacksProof(r Reason) bool {
	return r.Code == NotTrained && j.trainings[r.place].proof.IsMissing()
}

// MayBeRetaking reports whether the person is refused only for trainings with keep_during_retake in which they are
// enrolled. A first attempt looks the same as a retake.
func (j *Judgement) MayBeRetaking() bool {
	hasOtherCause := func(r Reason) bool {
		if !j.lacksProof(r) || !j.terms.Trainings[r.place].KeepDuringRetake {
			return true
		}
		for _, record := range j.terms.Trainings[r.place].Each(j.Trainings[r.place]) {
			if record.EnrolledOn != "" {
				return false
			}
		}
		return true
	}
	return !j.IsMember && !slices.ContainsFunc(j.Reasons, hasOtherCause)
}
