package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// choices is the two sides of a drop-down field's choices. Which of them profiles hold is not documented.
type choices struct {
	all           []model.Choice
	names, values model.Set
}

// choicesOf is empty if the field has none, or if the fields cannot be read.
func (r *Reader) choicesOf(ctx context.Context, code string) choices {
	c := choices{names: model.Set{}, values: model.Set{}}
	list, _ := r.fields.Get(ctx, r.source.ProfileFields)
	for _, field := range list.Items {
		if field.HasCode(code) {
			c.all = append(c.all, field.Choices...)
		}
	}
	for _, choice := range c.all {
		c.names.Add(choice.Name)
		c.values.Add(choice.Value)
	}
	return c
}

func doubtNobody(*model.User) model.Verdict { return model.No }

// choiceRule is for a filter that none of the candidates matches. It doubts those whom the filter may have meant.
func (r *Reader) choiceRule(ctx context.Context, filter fieldFilter, candidates []*model.User) model.Rule {
	c := r.choicesOf(ctx, filter.code)
	if len(c.all) == 0 {
		return doubtNobody
	}
	stored := model.Set{}
	for _, u := range candidates {
		stored.Add(filter.storedIn(u))
	}
	delete(stored, "")
	if c.isValidUnusedChoice(filter.wanted, stored) {
		return doubtNobody
	}

	meant := c.bothSidesOf(filter.wanted)
	if c.names[filter.wanted] || c.values[filter.wanted] || stored.HasAny(meant.Sorted()) {
		return filter.doubtHoldersOf(meant)
	}
	// A choice may be retired while profiles still hold it.
	if everyone, err := r.userList(ctx, nil, nil); err == nil && filter.matchesAny(everyone.Items) {
		return doubtNobody
	}
	return doubtEveryone(model.Doubt(filter.argument, "Unknown choice", fmt.Sprintf(
		"No profile has %q in %s, and it is not one of that field's choices. %s "+
			"Correct the filter.",
		filter.wanted, filter.code, c.suggest(filter.wanted))))
}

func (f fieldFilter) doubtHoldersOf(meant model.Set) model.Rule {
	return func(u *model.User) model.Verdict {
		stored := f.storedIn(u)
		if !meant[stored] {
			return model.No
		}
		return model.Unsure(model.Doubt(f.argument, "Choice stored as another value", fmt.Sprintf(
			"No profile has %q in %s, because profiles hold that choice as %q. Use that in the filter.",
			f.wanted, f.code, stored)), "")
	}
}

// isValidUnusedChoice reports whether the profiles show one side to be in use, and wanted is a choice on that side.
func (c choices) isValidUnusedChoice(wanted string, stored model.Set) bool {
	hasNames, hasValues := false, false
	for value := range stored {
		hasNames = hasNames || (c.names[value] && !c.values[value])
		hasValues = hasValues || (c.values[value] && !c.names[value])
	}
	return (hasNames && !hasValues && c.names[wanted]) || (hasValues && !hasNames && c.values[wanted])
}

// bothSidesOf returns the name and the value of each choice that resembles wanted on either side.
func (c choices) bothSidesOf(wanted string) model.Set {
	sides := model.Set{}
	for _, choice := range c.all {
		if model.Resembles(choice.Name, wanted) || model.Resembles(choice.Value, wanted) {
			sides.Add(choice.Name, choice.Value)
		}
	}
	delete(sides, "")
	return sides
}

func (c choices) suggest(wanted string) string {
	near := lookup.SimilarNames(wanted, slices.Concat(c.names.Sorted(), c.values.Sorted()))
	if len(near) == 0 {
		return "ispring_profile_fields lists them."
	}
	return "The nearest are " + model.Quoted(near) + "."
}
