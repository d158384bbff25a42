package selection

import (
	"fmt"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// groupNames tells the names of any user's groups. The zero value knows nobody's.
type groupNames struct{ groups *lookup.Groups }

func newGroupNames(facts GroupFacts, findings *model.Findings) (groupNames, error) {
	groups, err := facts.List.Get()
	if model.IsNotOffered(err) {
		findings.Add(model.Doubt("key_by", "Groups not known",
			fmt.Sprintf("The list of groups is not available (%s), so groups and group_ids are null in people. "+
				"Use credentials that can see the groups.", err)))
		return groupNames{}, nil
	}
	if err != nil {
		return groupNames{}, err
	}
	findings.Add(groups.Doubts...)
	return groupNames{groups}, nil
}

// addTo gives the person their groups' names. whyNoGroups is "" if their IDs are known.
func (g groupNames) addTo(person *Person, whyNoGroups string, findings *model.Findings) {
	switch {
	case g.groups == nil:
		person.AllGroupIDs = model.Optional[[]string]{}
	case whyNoGroups != "":
		findings.AddUserCase(model.Doubt("key_by", "Groups not known",
			"These users may be in a group that is not known, so their groups and group_ids are null in people. "+
				"Use credentials that can see every group and its members. If a group was just deleted, run again."),
			person.User, whyNoGroups)
	default:
		person.GroupNames = g.namesOf(person.User, person.AllGroupIDs.Value, findings)
	}
}

// namesOf returns the names of a user's groups, sorted and each once.
// If one has no name, it returns none and adds a doubt.
func (g groupNames) namesOf(u *model.User, ids []string, findings *model.Findings) (none model.Optional[[]string]) {
	names := make([]string, len(ids))
	for i, id := range ids {
		group, _ := g.groups.WithID(id)
		if group.Name == "" {
			findings.AddUserCase(model.Doubt("key_by", "Groups not known",
				"These users are in a group that cannot be named, so their groups is null in people. "+
					"Use credentials that can see every group. If a group was just deleted, run again."),
				u, fmt.Sprintf("the list of groups has no name for %q", id))
			return none
		}
		names[i] = group.Name
		if namesakes, isShared := g.groups.Namesakes(group); isShared {
			findings.AddCase(model.Notice("key_by", "Groups with the same name",
				"In people, groups cannot tell these groups apart. Use group_ids, or rename them in iSpring."),
				group.Name, namesakes)
		}
	}
	return model.Some(model.SortedOnce(names))
}
