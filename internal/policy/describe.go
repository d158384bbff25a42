package policy

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Each text in this file completes a sentence that starts with the person's name.

// DescribeDenied is the reason of a user in deny_users.
const DescribeDenied = "is in deny_users"

// DescribeNotActive is the reason of a user with this status.
func DescribeNotActive(status model.Status) string { return fmt.Sprintf("is not active (%s)", status) }

// Describe puts one of the judgement's reasons in words.
func (j *Judgement) Describe(r Reason) string { return model.OneLine(j.describe(r)) }

func (j *Judgement) describe(r Reason) string {
	switch r.Code {
	case Uncertain:
		return "is uncertain (" + j.access.Cause() + ")"
	case NotActive:
		return DescribeNotActive(j.Status)
	case Denied:
		return DescribeDenied
	case Excluded:
		return j.describeExclusion()
	case NotTrained, TrainingExpired:
		return j.terms.Trainings[r.place].Describe(j.trainings[r.place].proof)
	case EndDatePassed, NoEndDate:
		return j.terms.DateFields[r.place].describe(j.EndDates[r.place])
	case NoIdentity:
		return j.terms.IdentityField.Describe(j.IdentityFault)
	case OutsideDomains:
		return "has no email at " + strings.Join(j.terms.EmailDomains, " or ")
	case SharedIdentity:
		return j.describeSharedIdentity()
	case exceptionEnded:
		return "is outside the audience, and their exception has ended"
	case concluded:
	}
	return j.conclusion.why(false)
}

// DescribeOutOfDate is the reason of a member of an old decision who is known not to be one now.
const DescribeOutOfDate = "is a member only in a decision that is out of date"

func (j *Judgement) describeSharedIdentity() string {
	noun := j.terms.IdentityField.Noun()
	switch {
	case !j.SharesIdentity.IsYes():
		return fmt.Sprintf("may have the same %s as a user who has not left", noun)
	case j.SharedWith.HasLeft:
		return fmt.Sprintf("has the same %s as %s, who has left; for a rehire, set allow_reused_identity",
			noun, j.SharedWith.Label)
	}
	return fmt.Sprintf("has the same %s as %s", noun, cmp.Or(j.SharedWith.Label, "another user"))
}

func (j *Judgement) describeExclusion() string {
	var places []string
	if j.ExcludedDepartment != "" {
		places = append(places, "the department "+j.ExcludedDepartment)
	}
	for _, group := range j.ExcludedGroups {
		places = append(places, "the group "+group)
	}
	if len(places) == 0 {
		return "may be excluded: their department or their groups are not known for certain"
	}
	return "is excluded as a member of " + strings.Join(places, " and of ")
}

// Why says why the person is a member, or gives all the reasons why not.
func (j *Judgement) Why() string {
	if j.IsMember {
		return j.whyMember()
	}
	details := make([]string, len(j.Reasons))
	for i, reason := range j.Reasons {
		details[i] = j.Describe(reason)
	}
	return strings.Join(details, "; ")
}

func (j *Judgement) whyMember() string {
	switch {
	case j.conclusion != nil && j.conclusion.why(true) != "":
		return j.conclusion.why(true)
	case j.exception.IsYes():
		return "has an exception: " + j.Exception.Reason
	}
	var notYetRequired []string
	for i, check := range j.trainings {
		if !check.ruling().IsYes() {
			return "is in the audience, and within a joiner's grace"
		}
		if !check.proof.IsYes() {
			notYetRequired = append(notYetRequired, j.terms.Trainings[i].Name)
		}
	}
	switch {
	case len(notYetRequired) > 0:
		return "is in the audience, and has still to take " + strings.Join(notYetRequired, " and ")
	case len(j.trainings) > 0:
		return "is in the audience, and has the training"
	}
	return "is in the audience"
}

// DescribeStoredPasses has a text for each stored pass or certificate that counts for the person.
func (j *Judgement) DescribeStoredPasses() []string {
	var texts []string
	for _, check := range j.trainings {
		texts = append(texts, describeStored(check.proof)...)
	}
	return texts
}

func describeStored(proof training.Proof) []string {
	if !proof.IsYes() {
		return nil
	}
	var texts []string
	for _, stored := range proof.Stored {
		texts = append(texts, fmt.Sprintf("is retaking %s, and their %s of %s counts %s",
			stored.CourseTitle, stored.Basis, model.FormatDate(stored.Date.Value), endAt(stored.Until).Describe()))
	}
	return texts
}
