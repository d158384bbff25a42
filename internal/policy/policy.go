// Package policy decides who gets access, until when and why.
// Everything in it is a pure function of records, a policy and a time.
//
// It works in two steps. Decide reads the facts about each Person from the account. Judge then applies the Terms to
// those facts. A Decision carries both to a list, which runs the same Judge with the facts that it has stored.
package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Account is the records that a decision is made on.
type Account struct {
	// Users is everyone, of every status, sorted by ID.
	Users       []*model.User
	Departments []model.Department
}

// Policy is the rules of one kind of access, with every name resolved to its records.
type Policy struct {
	// A person must be in TopLevel, and in one of Audiences if there are any.
	TopLevel  model.Audience
	Audiences []model.Audience

	Excluded      model.Exclusions
	DeniedUserIDs model.Set
	// NearlyDenied is uncertain for each user whom an entry may be meant for, by ID.
	NearlyDenied map[string]model.Verdict
	// DenyEntries is as in Decision.
	DenyEntries map[string][]string

	Trainings  []training.Requirement
	EndDates   []DateRule
	Exceptions []Exception

	Options
}

// inAudience says whether the user meets the top level, and one of the blocks if there are any.
func (p *Policy) inAudience(u *model.User) model.Verdict {
	inABlock := model.YesIf(len(p.Audiences) == 0)
	for i := range p.Audiences {
		inABlock = inABlock.Or(p.Audiences[i].Has(u))
	}
	return p.TopLevel.Has(u).And(inABlock)
}

// Options is the arguments that name no record, and so reach the policy as they were written.
type Options struct {
	// GraceDays waives training for this many days after a user was added.
	GraceDays int
	// IdentityField is the code of the profile field that names a person in other systems.
	IdentityField string
	// EmailDomains is nil to allow any email, or none.
	EmailDomains        []string
	AllowReusedIdentity bool
	WarnDays            int
	IncludeEvidence     bool
}

// Exception waives the audience, the exclusions, the training and the end dates for one user.
type Exception struct {
	UserID, Reason string
	Until          time.Time
	// Doubt is as in Waiver.
	Doubt model.Verdict
}

// Report is what a policy makes of an account.
type Report struct {
	// Members and Refused together are everyone in the audience or in a running exception, each sorted by ID.
	Members, Refused []*Judgement
	Decision         Decision
	// Findings holds any error, doubt or notice. After an error the rest must not be used.
	Findings *model.Findings
}
