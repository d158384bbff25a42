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
func (d *Judgement) Describe(r Reason) string { return model.OneLine(d.describe(r)) }

func (d *Judgement) describe(r Reason) string {
	switch r.Code {
	case Uncertain:
		return "is uncertain (" + d.access.Cause() + ")"
	case NotActive:
		return DescribeNotActive(d.Status)
	case Denied:
		return DescribeDenied
	case Excluded:
		return d.describeExclusion()
	case NotTrained, TrainingExpired:
		return d.terms.Trainings[r.place].Describe(d.trainings[r.place].proof)
	case EndDatePassed, NoEndDate:
		return d.terms.DateFields[r.place].describe(d.EndDates[r.place])
	case NoIdentity:
		return d.terms.IdentityField.Describe(d.IdentityFault)
	case OutsideDomains:
		return "has no email at " + strings.Join(d.terms.EmailDomains, " or ")
	case SharedIdentity:
		return d.describeSharedIdentity()
	case exceptionEnded:
		return "is outside the audience, and their exception has ended"
	case concluded:
	}
	return d.conclusion.why(false)
}

// DescribeOutOfDate is the reason of a member of an old decision who is known not to be one now.
const DescribeOutOfDate = "is a member only in a decision that is out of date"

func (d *Judgement) describeSharedIdentity() string {
	noun := d.terms.IdentityField.Noun()
	switch {
	case !d.SharesIdentity.IsYes():
		return fmt.Sprintf("may have the same %s as a user who has not left", noun)
	case d.SharedWith.HasLeft:
		return fmt.Sprintf("has the same %s as %s, who has left; for a rehire, set allow_reused_identity",
			noun, d.SharedWith.Label)
	}
	return fmt.Sprintf("has the same %s as %s", noun, cmp.Or(d.SharedWith.Label, "another user"))
}

func (d *Judgement) describeExclusion() string {
	var places []string
	if d.ExcludedDepartment != "" {
		places = append(places, "the department "+d.ExcludedDepartment)
	}
	for _, group := range d.ExcludedGroups {
		places = append(places, "the group "+group)
	}
	if len(places) == 0 {
		return "may be excluded: their department or their groups are not known for certain"
	}
	return "is excluded as a member of " + strings.Join(places, " and of ")
}

// Why says why the person is a member, or gives all the reasons why not.
func (d *Judgement) Why() string {
	if d.IsMember {
		return d.whyMember()
	}
	details := make([]string, len(d.Reasons))
	for i, reason := range d.Reasons {
		details[i] = d.Describe(reason)
	}
	return strings.Join(details, "; ")
}

func (d *Judgement) whyMember() string {
	switch {
	case d.conclusion != nil && d.conclusion.why(true) != "":
		return d.conclusion.why(true)
	case d.exception.IsYes():
		return "has an exception: " + d.Exception.Reason
	}
	var notYetRequired []string
	for i, check := range d.trainings {
		if !check.ruling().IsYes() {
			return "is in the audience, and within a joiner's grace"
		}
		if !check.proof.IsYes() {
			notYetRequired = append(notYetRequired, d.terms.Trainings[i].Name)
		}
	}
	switch {
	case len(notYetRequired) > 0:
		return "is in the audience, and has still to take " + strings.Join(notYetRequired, " and ")
	case len(d.trainings) > 0:
		return "is in the audience, and has the training"
	}
	return "is in the audience"
}

// DescribeStoredPasses has a text for each stored pass or certificate that counts for the person.
func (d *Judgement) DescribeStoredPasses() []string {
	var texts []string
	for _, check := range d.trainings {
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
