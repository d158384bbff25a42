package selection

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// Rules keeps users who have all of these values. Each code must be that of a real field.
func (f FieldFacts) Rules(argument string, values map[string]string, candidates []*model.User) ([]model.Rule, error) {
	var rules []model.Rule
	for _, filter := range fieldFilters(argument, values) {
		rule, err := f.rule(filter, candidates)
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	return rules, nil
}

func fieldFilters(argument string, values map[string]string) (filters []fieldFilter) {
	for _, typed := range slices.Sorted(maps.Keys(values)) {
		filters = append(filters, fieldFilter{argument, model.CleanName(typed), model.CleanName(values[typed])})
	}
	return filters
}

// fieldFilter is one entry of field_values.
type fieldFilter struct{ argument, code, wanted string }

func (f fieldFilter) storedIn(u *model.User) string {
	field, _ := u.Fields.Find(f.code)
	return strings.TrimSpace(field.Value)
}

func (f fieldFilter) matchesAny(users []*model.User) bool {
	return slices.ContainsFunc(users, func(u *model.User) bool { return f.storedIn(u) == f.wanted })
}

// rule looks for a mistake in a filter that matches nobody. That is a doubt only about whom it may leave out.
func (f FieldFacts) rule(filter fieldFilter, candidates []*model.User) (model.Rule, error) {
	isInUse := filter.matchesAny(candidates)
	hasValue := filter.rule(isInUse)
	if isInUse {
		return hasValue, nil
	}
	fieldDoubt, err := f.Check(filter.argument, filter.code, candidates)
	if err != nil {
		return nil, err
	}
	suspected := filter.suspicion(candidates, f)
	if fieldDoubt.Present {
		suspected = suspicion{mayBeMeant: doubtEveryone(fieldDoubt.Value)}
	}
	everyone, err := f.Everyone.Get() // Without everyone, the suspicion stands.
	if suspected.mayBeMeant == nil || (suspected.isClearedByAnyHolder && err == nil && filter.matchesAny(everyone.Items)) {
		return hasValue, nil
	}
	return func(u *model.User) model.Verdict {
		if verdict := hasValue(u); !verdict.IsNo() {
			return verdict
		}
		return suspected.mayBeMeant(u)
	}, nil
}

func doubtEveryone(doubt model.Problem) model.Rule {
	verdict := model.Unsure(doubt, "")
	return func(*model.User) model.Verdict { return verdict }
}

// rule blames a near miss on the user's profile if someone has the exact value. Otherwise the filter may be at fault.
func (f fieldFilter) rule(isInUse bool) model.Rule {
	resembling := model.Doubt(f.argument, "Nearly matching field value", fmt.Sprintf(
		"These users were left out, because their %s is not exactly %q. It reads the same, but differs in "+
			"case, spacing, punctuation or encoding. Correct the profiles, or the filter.", f.code, f.wanted))

	return func(u *model.User) model.Verdict {
		if flaw, found := u.FieldFlaw(f.code); found {
			if !flaw.MayHide(f.wanted) {
				return model.No
			}
			return model.Unreadable(f.argument, flaw)
		}
		stored := f.storedIn(u)
		switch {
		case stored == f.wanted:
			return model.Yes
		case model.Resembles(stored, f.wanted):
			return model.Unsure(resembling, fmt.Sprintf("%q in %s", stored, f.code)).UncertainIf(isInUse)
		}
		return model.No
	}
}
