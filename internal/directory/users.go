package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/memo"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// Users selects the users whom the filter keeps.
func (r *Reader) Users(ctx context.Context, f Filter) (Selection, error) {
	if err := f.check(); err != nil {
		return Selection{}, err
	}
	return r.newSelector(f).selectUsers(ctx)
}

// selector applies one filter. Its parts are read side by side, and each waits only for what it needs.
type selector struct {
	read   *Reader
	filter Filter
	// placement is read once, for all the parts that wait for it.
	placement memo.Value[placement]
}

func (r *Reader) newSelector(f Filter) *selector { return &selector{read: r, filter: f.cleaned()} }

// awaitPlacement reads nobody for a filter that can match nobody.
func (s *selector) awaitPlacement(ctx context.Context) (placement, error) {
	if s.filter.matchesNobody() {
		return placement{}, nil
	}
	return s.placement.Get(ctx, func(ctx context.Context) (placement, error) {
		return s.read.readPlacement(ctx, s.filter)
	})
}

func (s *selector) awaitCandidates(ctx context.Context) (userList, error) {
	p, err := s.awaitPlacement(ctx)
	return p.candidates, err
}

func (s *selector) selectUsers(ctx context.Context) (Selection, error) {
	r, f := s.read, s.filter
	if f.matchesNobody() { // Its names are still looked up, so that a mistake in one shows.
		matches, err := s.matchProfiles(ctx)
		return Selection{Missing: matches.missing}, err
	}

	var matches profileMatches
	var passRules, certificateRules []model.Rule
	// Results are asked for by the users' statuses. So the users are read first, unless all must be active.
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			matches, err = s.matchProfiles(ctx)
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
	return Selection{kept, matches.missing}, nil
}

// profileMatches holds the users who may pass every filter except the training ones, each with a verdict.
type profileMatches struct {
	users           []*model.User
	verdicts        []model.Verdict
	endedAsInactive bool
	// missing is as in Selection.
	missing []string
}

func (s *selector) matchProfiles(ctx context.Context) (profileMatches, error) {
	r, f := s.read, s.filter
	var matches profileMatches
	var audience model.Audience
	var exclusions model.Exclusions
	var candidates userList
	var rules, namedRules []model.Rule
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			audience, err = r.AudienceIn(ctx, Places{f.Departments, f.Groups, f.IncludeSubdepartments}, "")
			return err
		},
		func(ctx context.Context) (err error) {
			exclusions, err = r.exclusions(ctx, f.Exclude, s.awaitCandidates)
			return err
		},
		func(ctx context.Context) (err error) {
			namedRules, matches.missing, err = r.namedRules(ctx, f.Named)
			return err
		},
		func(ctx context.Context) (err error) {
			candidates, rules, err = s.profileRules(ctx)
			return err
		})
	if err != nil {
		return profileMatches{}, err
	}

	isNotExcluded := func(u *model.User) model.Verdict { return exclusions.Of(u).Not() }
	rules = slices.Concat(rules, []model.Rule{audience.Has, isNotExcluded}, namedRules)
	matches.endedAsInactive = candidates.EndedAsInactive
	for _, u := range candidates.Items {
		if verdict := model.AllOf(rules, u); !verdict.IsNo() {
			matches.users = append(matches.users, u)
			matches.verdicts = append(matches.verdicts, verdict)
		}
	}
	return matches, nil
}

// profileRules reads the candidates, and makes a rule of each filter that needs no look-up of a name.
func (s *selector) profileRules(ctx context.Context) (userList, []model.Rule, error) {
	r, f := s.read, s.filter
	placement, err := s.awaitPlacement(ctx)
	if err != nil || f.matchesNobody() {
		return userList{}, nil, err
	}
	candidates := placement.candidates
	rules, err := r.FieldRules(ctx, "field_values", f.FieldValues, candidates.Items)
	rules = append(rules, placement.has)
	if f.Statuses != nil {
		rules = append(rules, statusRule(f.Statuses, candidates.EndedAsInactive))
	}
	if f.RoleTypes != nil {
		rules = append(rules, r.roleRule(f.RoleTypes, candidates.Items))
	}
	return candidates, rules, err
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
