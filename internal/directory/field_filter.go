package directory

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// fieldRules keeps users who have all of these values. Each code must be that of a real field.
func (r *Read) fieldRules(ctx context.Context, values map[string]string, candidates []*model.User) ([]rule, error) {
	var rules []rule
	for _, typed := range slices.Sorted(maps.Keys(values)) {
		code := model.CleanName(typed)
		if err := r.RequireField(ctx, "field_values", code, candidates); err != nil {
			return nil, err
		}
		rules = append(rules, fieldRule(code, model.CleanName(values[typed])))
	}
	return rules, nil
}

func fieldRule(code, wanted string) rule {
	resembling := model.Doubt("field_values", "Nearly matching field value", fmt.Sprintf(
		"These users were left out, because their %s is not exactly %q. It differs only in case, spacing or "+
			"characters that cannot be seen or read. Correct the profiles, or the filter.", code, wanted))

	return func(u *model.User) model.Verdict {
		if flaw, found := u.FieldFlaw(code); found {
			if !flaw.MayHide(wanted) {
				return model.No
			}
			return model.Unreadable("field_values", flaw)
		}
		field, _ := u.Fields.Find(code)
		stored := strings.TrimSpace(field.Value)
		switch {
		case stored == wanted:
			return model.Yes
		case model.Resembles(stored, wanted):
			return model.Unsure(resembling, fmt.Sprintf("%q", stored))
		}
		return model.No
	}
}
