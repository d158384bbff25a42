package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// Users selects the users whom the filter keeps.
func (r *Read) Users(ctx context.Context, f Filter) (Selection, error) {
	if err := f.check(); err != nil {
		return Selection{}, err
	}
	nameRules, missing, err := r.nameRules(ctx, f)
	if err != nil || f.matchesNobody() {
		return Selection{Missing: missing}, err
	}
	f = f.cleaned()

	var matches profileMatches
	var passRules, certificateRules []model.Rule
	// Results are asked for by the users' statuses. So the users are read first, unless all must be active.
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			matches, err = r.matchProfiles(ctx, f, nameRules)
			if err == nil && !onlyActive(f.Statuses) {
				passRules, err = r.passRules(ctx, f, matches)
			}
			return err
		},
		func(ctx context.Context) (err error) {
			if onlyActive(f.Statuses) {
				passRules, err = r.passRules(ctx, f, profileMatches{})
			}
			return err
		},
		func(ctx context.Context) (err error) {
			certificateRules, err = r.certificateRules(ctx, f.CertifiedCourseIDs)
			return err
		})
	if err != nil {
		return Selection{}, err
	}

	var kept []*model.User
	trainingRules := slices.Concat(passRules, certificateRules)
	for i, u := range matches.users {
		verdict := matches.verdicts[i].And(model.AllOf(trainingRules, u))
		r.Findings.AddVerdict(verdict, u)
		if verdict.IsYes() {
			r.checkNames(u)
			kept = append(kept, u)
		}
	}
	return Selection{kept, missing}, nil
}

// nameRules looks up the users, departments and groups that the filter names. It also returns the missing users.
func (r *Read) nameRules(ctx context.Context, f Filter) (rules []model.Rule, missing []string, err error) {
	audience, err := r.AudienceIn(ctx, Places{f.Departments, f.Groups, f.IncludeSubdepartments}, "")
	if err != nil {
		return nil, nil, err
	}
	exclusions, err := r.Exclusions(ctx, f.Exclude)
	if err != nil {
		return nil, nil, err
	}
	rules = []model.Rule{audience.Has, func(u *model.User) model.Verdict { return exclusions.Of(u).Not() }}

	isNamed, missing, err := r.namedRule(ctx, f.Named)
	if isNamed != nil {
		rules = append(rules, isNamed)
	}
	return rules, missing, err
}

// profileMatches holds the users who may pass every filter except the training ones, each with a verdict.
type profileMatches struct {
	users           []*model.User
	verdicts        []model.Verdict
	endedAsInactive bool
}

func (r *Read) matchProfiles(ctx context.Context, f Filter, nameRules []model.Rule) (profileMatches, error) {
	placement, err := r.readPlacement(ctx, f)
	if err != nil {
		return profileMatches{}, err
	}
	candidates := placement.candidates
	rules, err := r.FieldRules(ctx, "field_values", f.FieldValues, candidates.Items)
	if err != nil {
		return profileMatches{}, err
	}
	rules = append(rules, placement.has)
	rules = append(rules, nameRules...)
	if f.Statuses != nil {
		rules = append(rules, statusRule(f.Statuses, candidates.EndedAsInactive))
	}
	if f.RoleTypes != nil {
		rules = append(rules, r.roleRule(f.RoleTypes, candidates.Items))
	}

	matches := profileMatches{endedAsInactive: candidates.EndedAsInactive}
	for _, u := range candidates.Items {
		if verdict := model.AllOf(rules, u); !verdict.IsNo() {
			matches.users = append(matches.users, u)
			matches.verdicts = append(matches.verdicts, verdict)
		}
	}
	return matches, nil
}

// statuses returns those that the users may have. It always has Active, so that more reads share a request.
func (m profileMatches) statuses() []model.Status {
	needed := map[model.Status]bool{model.Active: true}
	for _, u := range m.users {
		needed[u.Status] = true
	}
	if needed[model.UnknownStatus] || (needed[model.Inactive] && m.endedAsInactive) {
		return model.Statuses
	}
	return slices.DeleteFunc(slices.Clone(model.Statuses), func(s model.Status) bool { return !needed[s] })
}
