package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

var groupTable = table[client.Group]{
	text("id", "The group's ID.", func(g client.Group) string { return g.ID }),
	text("name", "The group's name.", func(g client.Group) string { return g.Name }),
	flag("smart", "Whether rules decide who is in the group.", func(g client.Group) bool { return g.Smart }),
}

func groupsDataSource() datasource.DataSource {
	return &dataSource[[]client.Group]{
		name:        "groups",
		description: "Lists the account's groups.",
		outputs:     listOf("groups", groupTable, func(g client.Group) string { return g.ID }),
		read: func(ctx context.Context, dir *directory.Directory, _ arguments) ([]client.Group, []directory.Problem, error) {
			groups, err := dir.Groups(ctx)
			return groups, nil, err
		},
	}
}
