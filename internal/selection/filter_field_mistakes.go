package selection

import (
	"fmt"
	"regexp"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// suspicion is why a value that none of the candidates has may be a mistake. The zero value is none: the team is empty.
type suspicion struct {
	// mayBeMeant is unsure of each user whom the filter may have been meant to keep.
	mayBeMeant model.Rule
	// isClearedByAnyHolder is set if the value is right after all once anyone in the account has it.
	isClearedByAnyHolder bool
}

func (f fieldFilter) suspicion(candidates []*model.User, facts FieldFacts) suspicion {
	stored := model.Set{}
	for _, u := range candidates {
		stored.Add(f.storedIn(u))
	}
	delete(stored, "")

	fields, err := facts.List.Get()
	if c := choicesOf(fields.Items, f.code); err == nil && len(c.all) > 0 {
		return f.suspicionByChoices(c, stored)
	}
	doubts := map[string]model.Problem{}
	for value := range stored {
		// Without the list of fields for good, only a number is taken for the code of a choice.
		mayBeItsCode := err != nil && (!model.IsNotOffered(err) || (isNumber(value) && !isNumber(f.wanted)))
		switch {
		case lookup.IsMisspelling(f.wanted, value):
			doubts[value] = model.Doubt(f.argument, "Possibly misspelt field value", fmt.Sprintf(
				"Nobody in the account has %q in %s. Did you mean %q? Correct the filter.", f.wanted, f.code, value))
		case mayBeItsCode:
			doubts[value] = model.Doubt(f.argument, "Could not check a field value", fmt.Sprintf(
				"Nobody has %q in %s. A drop-down field may store that choice as another value, and the list of fields "+
					"is not available (%s). Run again, or write the value as profiles hold it.", f.wanted, f.code, err))
		}
	}
	if len(doubts) == 0 {
		return suspicion{}
	}
	return suspicion{f.doubtHoldersOf(doubts), true}
}

var isNumber = regexp.MustCompile(`^\d+$`).MatchString

func (f fieldFilter) suspicionByChoices(c choices, stored model.Set) suspicion {
	if c.isValidUnusedChoice(f.wanted, stored) {
		return suspicion{}
	}
	meant := c.bothSidesOf(f.wanted).Sorted()
	if c.names[f.wanted] || c.values[f.wanted] || stored.HasAny(meant) {
		doubts := map[string]model.Problem{}
		for _, value := range meant {
			doubts[value] = model.Doubt(f.argument, "Choice stored as another value", fmt.Sprintf(
				"No profile has %q in %s, because profiles hold that choice as %q. Use that in the filter.",
				f.wanted, f.code, value))
		}
		return suspicion{mayBeMeant: f.doubtHoldersOf(doubts)}
	}
	unknown := model.Doubt(f.argument, "Unknown choice", fmt.Sprintf(
		"No profile has %q in %s, and it is not one of that field's choices. %s Correct the filter.",
		f.wanted, f.code, c.suggest(f.wanted)))
	return suspicion{doubtEveryone(unknown), true} // A choice may be retired while profiles still hold it.
}

// doubtHoldersOf takes the doubts by the stored value.
func (f fieldFilter) doubtHoldersOf(doubts map[string]model.Problem) model.Rule {
	return func(u *model.User) model.Verdict {
		if doubt, found := doubts[f.storedIn(u)]; found {
			return model.Unsure(doubt, "")
		}
		return model.No
	}
}
