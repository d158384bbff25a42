// Package selection chooses users from records that have been fetched, and makes their profiles and people.
// It makes no request and waits for nothing.
//
// In every list argument, nil means no filter, and an empty list never means everyone.
package selection

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// Query is all that ispring_users is asked.
type Query struct {
	Filter
	// KeyBy is "id", the code of a profile field, or "" for no people.
	KeyBy string
	// IgnoreInvalidKeys lets users with a shared or malformed key be left out of the people.
	IgnoreInvalidKeys bool
	IncludeProfiles   bool
	// FieldCodes chooses the fields to show. Nil is every field if IncludeProfiles is set, and otherwise none.
	FieldCodes []string
}

// ShowsUsers reports whether the result has more of each user than their ID, login and email.
func (q Query) ShowsUsers() bool { return q.IncludeProfiles || q.KeyBy != "" }

// FieldNeeds returns the fields that the query names.
func (q Query) FieldNeeds() FieldNeeds {
	needs := FieldNeeds{Values: q.FieldValues, Codes: q.FieldCodes}
	if isCustomKey(q.KeyBy) {
		needs.Codes = append(slices.Clone(needs.Codes), q.KeyBy)
	}
	return needs
}

// Account is what was fetched for one query.
type Account struct {
	// Candidates is everyone who might match.
	Candidates *lookup.Users
	// Everyone is set if the filter names users.
	Everyone *lookup.Users

	// ByID is for department_ids and group_ids, and ByName for departments and groups.
	ByID     IDFilter
	ByName   model.Audience
	Excluded model.Exclusions
	View     View
	Fields   FieldFacts

	// These have a transcript for each course in the filter.
	Passes, Certificates []model.Transcript
	Now                  time.Time

	// Groups is set if the query shows users, and Organisation if it has a key.
	Groups       GroupFacts
	Organisation Organisation
}

// Select applies a cleaned query. It returns an error if it cannot go on, and puts all other problems in findings.
func Select(q Query, a Account, findings *model.Findings) (result Result, err error) {
	var rules []model.Rule
	rules, result.Missing, err = q.rules(a, findings)
	if err != nil {
		return Result{}, err
	}
	for _, u := range a.shortlist() {
		verdict := model.AllOf(rules, u)
		findings.AddVerdict(verdict, u)
		if verdict.IsYes() {
			checkNames(u, findings)
			result.users = append(result.users, u)
		}
	}
	q.doubtPartialView(a, result.Missing, findings)

	if err := a.Fields.requireAll("field_names", q.FieldCodes, a.Candidates.Items, findings); err != nil {
		return Result{}, err
	}
	if q.IncludeProfiles {
		result.Profiles = q.profilesOf(result.users, a, findings)
	}
	if q.KeyBy != "" {
		result.People, err = q.peopleOf(result.users, a, findings)
	}
	return result, err
}

// rules has a rule for each part of the filter. missing is as in Result.
func (f Filter) rules(a Account, findings *model.Findings) (rules []model.Rule, missing []string, err error) {
	namedRules, missing, err := f.Named.rules(a.Everyone, findings)
	if err != nil || f.MatchesNobody() {
		return nil, missing, err
	}
	rules, err = a.Fields.Rules("field_values", f.FieldValues, a.Candidates.Items)
	if err != nil {
		return nil, nil, err
	}
	rules = append(rules, a.ByID.Has)
	if f.Statuses != nil {
		rules = append(rules, f.statusRule(a.Candidates.EndedAsInactive))
	}
	if f.RoleTypes != nil {
		rules = append(rules, roleRule(f.RoleTypes, a.Candidates.Items, findings))
	}
	if f.DormantSince.Present {
		rules = append(rules, dormantRule(f.DormantSince.Value))
	}
	isNotExcluded := func(u *model.User) model.Verdict { return a.Excluded.Of(u).Not() }
	return slices.Concat(rules, []model.Rule{a.ByName.Has, isNotExcluded}, namedRules, f.trainingRules(a)), missing, nil
}

// doubtPartialView passes over a filter that can match only users whom the credentials see.
func (f Filter) doubtPartialView(a Account, missing []string, findings *model.Findings) {
	hasFoundAllItNames := (f.Named.IDs != nil || f.Named.Logins != nil) && len(missing) == 0
	isConfined := a.View.Covers(a.ByID.Departments) || a.View.Covers(a.ByName.Departments)
	if f.MatchesNobody() || hasFoundAllItNames || isConfined {
		return
	}
	a.View.DoubtAudience(a.ByName, a.Candidates, findings)
	doubtHiddenMembers("group_ids", a.ByID.Groups, a.Candidates, findings)
}
