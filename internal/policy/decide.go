package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// judge applies one policy to one account at one moment.
type judge struct {
	Policy
	now             time.Time
	identities      identities
	domains         domains
	managers        model.Managers
	departmentNames map[string]string
	trainingJudges  []training.Judge
	retakes         *retakeReader
	exceptions      map[string]waiver
	findings        *model.Findings
}

// Decide says who has access at this moment and until when, and why the others have none.
func Decide(account Account, policy Policy, now time.Time) Decision {
	j := &judge{
		Policy:          policy,
		now:             now,
		identities:      newIdentities(account.Users, policy.IdentityField, policy.AllowReusedIdentity),
		domains:         newDomains(policy.EmailDomains, account.Users),
		managers:        model.NewManagers(account.Users, account.Departments),
		departmentNames: account.DepartmentNames(),
		trainingJudges:  newTrainingJudges(policy.Trainings, now),
		exceptions:      runningExceptions(policy.Exceptions, now),
		findings:        &model.Findings{},
	}
	j.retakes = newRetakeReader(j.trainingJudges)
	decision := Decision{Findings: j.findings}
	for _, u := range account.Users {
		person := j.decide(u)
		if person == nil {
			continue
		}
		if person.IsMember {
			decision.Members = append(decision.Members, person)
		} else {
			decision.Denied = append(decision.Denied, person)
		}
	}
	decision.retakes = j.retakes.Retakes
	decision.blockedUsers = j.blockedUsers(account.Users, decision.Members)
	decision.Blocked = identitiesOf(decision.blockedUsers)
	decision.namesakes = j.namesakesOfBlocked(decision)

	if len(decision.Members) > 0 {
		j.identities.doubtUnreadable(j.findings)
	}
	return decision
}

// standing is how one user fares under each rule but the training.
type standing struct {
	active, denied, inAudience, excluded model.Verdict
	hasIdentity, inDomains, isShared     model.Verdict
	grace, exception, inDate             ruling
}

// access is the whole policy, given how the user fares under the training.
func (s standing) access(trained ruling) ruling {
	return allOf(
		lasting(s.active),
		lasting(s.denied.Not()),
		anyOf(s.qualifies(trained), s.exception),
		lasting(s.hasIdentity),
		lasting(s.inDomains),
		lasting(s.isShared.Not()),
	)
}

// qualifies is the part of the policy that an exception waives.
func (s standing) qualifies(trained ruling) ruling {
	return allOf(lasting(s.inAudience), lasting(s.excluded.Not()), anyOf(trained, s.grace), s.inDate)
}

// decide returns nil for someone who is neither in the audience nor in an exception.
func (j *judge) decide(u *model.User) *Person {
	inAudience, exception := j.inAudience(u), j.exceptions[u.ID]
	if inAudience.IsNo() && !exception.IsYes() {
		return nil
	}

	if u.HasUnknownStatus() {
		j.findings.AddVerdict(u.LeftOutForUnknownStatus("", model.IsNotice), u)
	}

	p := &Person{User: u, grace: j.grace(u), exception: exception}
	s := standing{
		active:     isActive(u),
		denied:     model.YesIf(j.DeniedUserIDs[u.ID]),
		excluded:   j.isExcluded(u),
		inDomains:  j.domains.has(u),
		inAudience: inAudience,
		grace:      p.grace.ruling,
		exception:  exception.ruling,
	}
	p.Identity, s.hasIdentity = j.identities.of(u)
	var trained, notKept ruling
	if !s.active.IsNo() {
		s.isShared = j.identities.isShared(u, p.Identity)
		p.proofs, trained, notKept = j.checkTrainings(u)
		p.endDates, s.inDate = j.checkEndDates(u)
	}

	access := s.access(trained)
	j.findings.AddVerdict(access.Verdict, u)

	switch {
	case access.IsYes():
		p.IsMember = true
		p.Ends = endOf(access.until)
		qualifies := s.qualifies(trained)
		if p.Ends.Present && qualifies.IsYes() && qualifies.until.After(exception.until) {
			p.EndingField = fieldEndingAt(p.endDates, access.until)
			if anyOf(trained, s.grace).until.Equal(access.until) {
				p.EndingTraining = firstToEnd(p.proofs)
			}
		}
		p.IsExpiring = p.Ends.Present && !access.until.After(j.now.Add(time.Duration(j.WarnDays)*model.Day))
		j.noticeUnreadableDates(p)
	case inAudience.IsYes() || exception.IsYes():
		p.Reasons = j.reasons(p, s)
	default:
		return nil // It is not certain that they are in the audience, and the findings say so if that matters.
	}
	if !p.IsMember || p.IsExpiring {
		p.ManagerEmail = j.managers.EmailOf(u)
	}
	if len(j.retakes.Trainings) > 0 && s.active.IsYes() {
		j.retakes.addTrainee(p, s.access(notKept), j.Trainings)
	}
	return p
}

func isActive(u *model.User) model.Verdict {
	if flaw, found := u.Flaws.In(model.StatusPart); found {
		return model.Unreadable("", flaw)
	}
	return model.YesIf(u.Status == model.Active)
}

func (j *judge) isExcluded(u *model.User) model.Verdict {
	verdict := j.ExcludedDepartments.Has("exclude_departments", u)
	for _, group := range j.ExcludedGroups {
		verdict = verdict.Or(group.Has("exclude_groups", u))
	}
	return verdict
}
