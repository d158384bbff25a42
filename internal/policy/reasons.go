package policy

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
)

const deniedDetail = "is in deny_users"

func notActiveDetail(status model.Status) string { return fmt.Sprintf("is not active (%s)", status) }

// reasons lists every cause of a denial, in the order of the codes. A rule that is waived is no cause.
func (j *judge) reasons(p *Person, s standing) []Reason {
	if !s.active.IsYes() {
		return []Reason{{Code: NotActive, Detail: notActiveDetail(p.User.Status)}}
	}

	var reasons []Reason
	add := func(code Code, detail string) { reasons = append(reasons, Reason{Code: code, Detail: detail}) }
	if s.denied.IsYes() {
		add(Denied, deniedDetail)
	}
	if s.excluded.IsYes() && !p.exception.IsYes() {
		add(Excluded, j.describeExclusion(p.User))
	}
	if !p.exception.IsYes() && !p.grace.IsYes() {
		reasons = append(reasons, j.trainingReasons(p)...)
	}
	if !s.hasIdentity.IsYes() {
		add(NoIdentity, j.identities.whyUnusable(j.identities.stored(p.User)))
	}
	if !s.inDomains.IsYes() {
		add(OutsideDomains, "has no email at "+strings.Join(j.EmailDomains, " or "))
	}
	if s.isShared.IsYes() {
		add(SharedIdentity, fmt.Sprintf("has the same %s as another user", j.identities.noun()))
	}
	return reasons
}

func (j *judge) trainingReasons(p *Person) []Reason {
	var notTrained, expired []Reason
	for i, training := range j.Trainings {
		switch proof := p.proofs[i]; {
		case proof.IsYes():
		case proof.state == lapsed:
			expired = append(expired, Reason{TrainingExpired, training.Name, proof.describe(training)})
		default:
			notTrained = append(notTrained, Reason{NotTrained, training.Name, proof.describe(training)})
		}
	}
	return append(notTrained, expired...)
}

func (j *judge) describeExclusion(u *model.User) string {
	var places []string
	if j.ExcludedDepartments[u.DepartmentID] {
		places = append(places, "the department "+cmp.Or(j.managers.departments[u.DepartmentID].Name, u.DepartmentID))
	}
	for _, group := range j.ExcludedGroups {
		if group.Has("", u).IsYes() {
			places = append(places, "the group "+group.Name)
		}
	}
	return "is excluded as a member of " + strings.Join(places, " and of ")
}
