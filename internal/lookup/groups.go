package lookup

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

var groupType = recordType[model.Group]{
	noun: "group",
	keys: map[string]func(model.Group) string{
		"id":   func(g model.Group) string { return g.ID },
		"name": func(g model.Group) string { return g.Name },
	},
	fullName: func(g model.Group) string { return g.Name },
	names:    []string{"name"},
	label:    func(g model.Group) string { return fmt.Sprintf("id = %q, name = %q", g.ID, g.Name) },
}

// Groups is the account's groups. It is shared and must not be changed.
type Groups struct {
	*Index[model.Group]
	// PossiblySmartIDs has each group that is not known to be an ordinary one.
	PossiblySmartIDs []string
	smartIDs         model.Set
}

// NewGroups indexes the groups.
func NewGroups(list model.List[model.Group]) *Groups {
	groups := &Groups{Index: groupType.index(list), smartIDs: model.Set{}}
	for _, group := range groups.Items {
		if group.MayBeSmart() {
			groups.PossiblySmartIDs = append(groups.PossiblySmartIDs, group.ID)
		}
		if group.Smart {
			groups.smartIDs.Add(group.ID)
		}
	}
	return groups
}

// AreSmartInProfiles reports whether any of these profiles lists a smart group.
func (g *Groups) AreSmartInProfiles(users []*model.User) bool {
	return slices.ContainsFunc(users, func(u *model.User) bool { return g.smartIDs.HasAny(u.GroupIDs) })
}
