package lookup

import (
	"fmt"

	"terraform-provider-ispring/internal/model"
)

var groupType = recordType[model.Group]{
	noun: "group",
	keys: map[string]func(model.Group) string{
		"id":   func(g model.Group) string { return g.ID },
		"name": func(g model.Group) string { return g.Name },
	},
	names: []string{"name"},
	label: func(g model.Group) string { return fmt.Sprintf("id = %q, name = %q", g.ID, g.Name) },
}

// NewGroups indexes the groups.
func NewGroups(list model.List[model.Group]) *Index[model.Group] { return groupType.index(list) }
