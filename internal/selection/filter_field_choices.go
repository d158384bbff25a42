package selection

import (
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// choices is the two sides of a drop-down field's choices. Which of them profiles hold is not documented.
type choices struct {
	all           []model.Choice
	names, values model.Set
}

// choicesOf is empty if the field has none.
func choicesOf(fields []model.ProfileField, code string) choices {
	c := choices{names: model.Set{}, values: model.Set{}}
	for _, field := range fields {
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
