package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// Decide says who has access at this moment and until when, and why the others have none.
func Decide(account Account, policy Policy, now time.Time) Report {
	report := Report{Findings: &model.Findings{}}
	reader := newFactReader(account, policy, now, report.Findings)
	terms := reader.terms()
	judge := NewJudge(terms)
	// Only the transcripts can show these doubts. They never turn a no into a yes, so a list can do without them.
	for i, requirement := range policy.Trainings {
		judge.trainings[i].Requirement, judge.trainings[i].DoubtedStatuses = requirement, misspeltStatuses(requirement)
	}

	decision := Decision{
		Terms: terms, DeniedUserIDs: policy.DeniedUserIDs.Sorted(), DenyEntries: policy.DenyEntries,
		Audience: model.OutlineOf(policy.TopLevel, policy.Audiences),
	}
	for _, u := range account.Users {
		person := reader.factsAbout(u, judge.trainings)
		if person == nil {
			continue
		}
		judgement := judge.Assess(person, now)
		judgement.addProblemsTo(report.Findings, u)
		switch {
		case judgement.IsMember:
			report.Members = append(report.Members, judgement)
		case judgement.IsUncertain || person.IsOutsideAudience.IsNo() || person.Exception != nil:
			report.Refused = append(report.Refused, judgement)
		default:
			continue // It is not certain that they are in the audience, and the findings say so if that matters.
		}
		decision.People = append(decision.People, person.forDecision())
		decision.AsOf = judge.LastChange(judgement, decision.AsOf)
	}

	decision.Outsiders = reader.outsiders(account.Users, report)
	report.Decision = decision
	return report
}

func (j *Judgement) addProblemsTo(findings *model.Findings, u *model.User) {
	if u.HasUnknownStatus() {
		findings.AddVerdict(u.LeftOutForUnknownStatus("", model.IsNotice), u)
	}
	if j.IsUncertain {
		findings.AddVerdict(j.access.AsNotice(
			"Meanwhile they are in denied as uncertain, and a list neither grants nor revokes their access."), u)
	} else {
		findings.AddVerdict(j.access.Verdict, u)
	}
	for _, check := range j.trainings {
		// A member's evidence then lacks a date, or they may have access for longer than is shown.
		if flaw := check.proof.UnreadableDate; j.IsMember && flaw.Part != "" {
			findings.AddFlaws(u, flaw)
		}
	}
}

// forDecision keeps state small: of a leaver, a list needs only to know who they are.
func (p *Person) forDecision() *Person {
	if !p.Status.HasLeft() {
		return p
	}
	return &Person{
		UserID: p.UserID, Login: p.Login, Identity: p.Identity, Contact: Contact{Name: p.Name},
		Status: p.Status, IsNotActive: p.IsNotActive, Exception: p.Exception,
	}
}
