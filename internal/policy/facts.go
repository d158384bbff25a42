package policy

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// factReader reads from an account the facts that one policy asks about.
type factReader struct {
	Policy
	identities      identities
	domains         domains
	managers        model.Managers
	departmentNames map[string]string
	// exceptions has the running one that lasts longest, by user ID. One that is certain comes first.
	exceptions map[string]*Waiver
}

func newFactReader(account Account, policy Policy, now time.Time, findings *model.Findings) *factReader {
	r := &factReader{
		Policy:          policy,
		identities:      newIdentities(account.Users, policy.IdentityField, policy.AllowReusedIdentity),
		domains:         newDomains(policy.EmailDomains, account.Users),
		managers:        model.NewManagers(account.Users, account.Departments),
		departmentNames: model.DepartmentNames(account.Departments),
		exceptions:      map[string]*Waiver{},
	}
	for _, e := range policy.Exceptions {
		best := r.exceptions[e.UserID]
		if now.Before(e.Until) && (best == nil || cmp.Or(best.Doubt.Compare(e.Doubt), e.Until.Compare(best.Until)) > 0) {
			r.exceptions[e.UserID] = &Waiver{e.Until, e.Reason, e.Doubt}
		}
	}
	r.EndDates = slices.Clone(policy.EndDates)
	for i := range r.EndDates {
		r.EndDates[i].checkOrder(account.Users, r.readsDatesOf, findings)
	}
	return r
}

func (r *factReader) readsDatesOf(u *model.User) bool {
	return u.Status == model.Active && (r.inAudience(u).IsYes() || r.exceptions[u.ID] != nil)
}

func (r *factReader) terms() Terms {
	terms := Terms{
		GraceDays: r.GraceDays, WarnDays: r.WarnDays, IdentityField: r.identities.field,
		EmailDomains: r.domains.allowed, IncludeEvidence: r.IncludeEvidence,
	}
	for _, requirement := range r.Trainings {
		terms.Trainings = append(terms.Trainings, requirement.Outline())
	}
	for _, endDate := range r.EndDates {
		terms.DateFields = append(terms.DateFields, endDate.field())
	}
	return terms
}

// factsAbout returns nil for someone who is neither in the audience nor in an exception.
func (r *factReader) factsAbout(u *model.User, trainings []training.Checker) *Person {
	inAudience := r.inAudience(u)
	if inAudience.IsNo() && r.exceptions[u.ID] == nil {
		return nil
	}

	p := &Person{
		UserID: u.ID, Login: u.Login(), DepartmentID: u.DepartmentID, Status: u.Status,
		Contact:           Contact{Email: u.LowerCaseEmail(), ManagerEmail: r.managers.EmailOf(u)},
		IsNotActive:       isActive(u).Not(),
		IsDenied:          model.YesIf(r.DeniedUserIDs[u.ID]).Or(r.NearlyDenied[u.ID]),
		IsOutsideAudience: inAudience.Not(),
		IsOutsideDomains:  r.domains.has(u).Not(),
		Exception:         r.exceptions[u.ID],
	}
	if r.IncludeEvidence {
		p.Name = u.Name()
	}
	r.identities.addTo(p, u)
	if p.IsNotActive.IsYes() {
		return p
	}

	p.SharesIdentity, p.SharedWith = r.identities.isShared(u, p.Identity)
	r.addExclusions(p, u)
	r.addDayOfJoining(p, u)
	for _, checker := range trainings {
		p.Trainings = append(p.Trainings, checker.RecordsOf(u.ID))
	}
	for _, endDate := range r.EndDates {
		p.EndDates = append(p.EndDates, endDate.valueOf(u))
	}
	return p
}

func isActive(u *model.User) model.Verdict {
	if flaw, found := u.Flaws.In(model.StatusPart); found {
		return model.Unreadable("", flaw)
	}
	return model.YesIf(u.Status == model.Active)
}

func (r *factReader) addExclusions(p *Person, u *model.User) {
	exclusion := r.Excluded.Of(u)
	p.IsExcluded, p.ExcludedGroups = exclusion.Verdict, exclusion.ByGroups
	if exclusion.ByDepartment {
		p.ExcludedDepartment = cmp.Or(r.departmentNames[u.DepartmentID], u.DepartmentID)
	}
}

func (r *factReader) addDayOfJoining(p *Person, u *model.User) {
	if r.GraceDays == 0 {
		return
	}
	if flaw, found := u.Flaws.In(model.AddedDatePart); found {
		p.HidesAddedAt = model.Unreadable("joiner_grace_days", flaw)
		return
	}
	p.AddedAt = model.ParseMoment(u.AddedDate)
}
