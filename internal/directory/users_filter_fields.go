package directory

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// FieldRules keeps users who have all of these values. Each code must be that of a real field.
func (r *Reader) FieldRules(
	ctx context.Context, argument string, values map[string]string, candidates []*model.User,
) ([]model.Rule, error) {
	var rules []model.Rule
	for _, typed := range slices.Sorted(maps.Keys(values)) {
		filter := fieldFilter{argument, model.CleanName(typed), model.CleanName(values[typed])}
		rule, err := r.fieldRule(ctx, filter, candidates)
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	return rules, nil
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

// fieldRule looks for a mistake in a filter that matches nobody. That is a doubt only about whom it may leave out.
func (r *Reader) fieldRule(ctx context.Context, filter fieldFilter, candidates []*model.User) (model.Rule, error) {
	hasValue := filter.rule()
	if filter.matchesAny(candidates) {
		return hasValue, nil
	}
	fieldDoubt, err := r.CheckField(ctx, filter.argument, filter.code, candidates)
	if err != nil {
		return nil, err
	}
	var mayBeMeant model.Rule
	if fieldDoubt.Present {
		mayBeMeant = doubtEveryone(fieldDoubt.Value)
	} else {
		mayBeMeant = r.choiceRule(ctx, filter, candidates)
	}
	return func(u *model.User) model.Verdict {
		if verdict := hasValue(u); !verdict.IsNo() {
			return verdict
		}
		return mayBeMeant(u)
	}, ctx.Err()
}

func doubtEveryone(doubt model.Problem) model.Rule {
	verdict := model.Unsure(doubt, "")
	return func(*model.User) model.Verdict { return verdict }
}

func (f fieldFilter) rule() model.Rule {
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
			return model.Unsure(resembling, fmt.Sprintf("%q", stored))
		}
		return model.No
	}
}
