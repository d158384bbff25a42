package policy

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// DeniedDetail is the reason of a user in deny_users.
const DeniedDetail = "is in deny_users"

// TrainedDetail is the reason of a member who needs no waiver.
const TrainedDetail = "is in the audience, and has the training"

// ReasonSeparator stands between the reasons of one refusal.
const ReasonSeparator = "; "

// NotActiveDetail is the reason of a user with this status.
func NotActiveDetail(status model.Status) string { return fmt.Sprintf("is not active (%s)", status) }

// reasons lists every cause of a denial, in the order of the codes. A rule that is waived is no cause.
func (j *judge) reasons(p *Person, s standing) []Reason {
	if !s.active.IsYes() {
		return []Reason{{Code: NotActive, Detail: NotActiveDetail(p.User.Status)}}
	}

	var reasons []Reason
	add := func(code Code, detail string) { reasons = append(reasons, Reason{Code: code, Detail: detail}) }
	if s.denied.IsYes() {
		add(Denied, DeniedDetail)
	}
	if !s.excluded.IsNo() && !p.exception.IsYes() {
		add(Excluded, j.describeExclusion(p.User))
	}
	if !p.exception.IsYes() && !p.grace.IsYes() {
		reasons = append(reasons, j.trainingReasons(p)...)
	}
	if !p.exception.IsYes() {
		reasons = append(reasons, endDateReasons(p.endDates)...)
	}
	if !s.hasIdentity.IsYes() {
		_, fault := j.identities.field.Of(p.User)
		add(NoIdentity, j.identities.field.Describe(fault))
	}
	if !s.inDomains.IsYes() {
		add(OutsideDomains, "has no email at "+strings.Join(j.domains.allowed, " or "))
	}
	if s.isShared.IsYes() {
		add(SharedIdentity, fmt.Sprintf("has the same %s as another user", j.identities.field.Noun()))
	} else if !s.isShared.IsNo() {
		add(SharedIdentity, fmt.Sprintf("may have the same %s as a user who has not left", j.identities.field.Noun()))
	}
	return reasons
}

func (j *judge) trainingReasons(p *Person) []Reason {
	var notTrained, expired []Reason
	for i, requirement := range j.Trainings {
		proof := p.proofs[i]
		switch {
		case proof.ruling().IsYes():
		case proof.State == training.Lapsed:
			expired = append(expired, Reason{TrainingExpired, requirement.Name, requirement.Describe(proof.Proof)})
		default:
			notTrained = append(notTrained, Reason{NotTrained, requirement.Name, requirement.Describe(proof.Proof)})
		}
	}
	return append(notTrained, expired...)
}

func endDateReasons(checks []endDateCheck) []Reason {
	var reasons []Reason
	for _, code := range []Code{EndDatePassed, NoEndDate} {
		for _, check := range checks {
			if !check.IsYes() && check.reason.Code == code {
				reasons = append(reasons, check.reason)
			}
		}
	}
	return reasons
}

func (j *judge) describeExclusion(u *model.User) string {
	var places []string
	if j.ExcludedDepartments.IDs[u.DepartmentID] {
		places = append(places, "the department "+cmp.Or(j.departmentNames[u.DepartmentID], u.DepartmentID))
	}
	for _, group := range j.ExcludedGroups {
		if group.Has("", u).IsYes() {
			places = append(places, "the group "+group.Name)
		}
	}
	if len(places) == 0 {
		return "may be excluded: their department or their groups are not known for certain"
	}
	return "is excluded as a member of " + strings.Join(places, " and of ")
}
