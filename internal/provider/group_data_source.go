package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

type groupWithMembers struct {
	group     model.Group
	memberIDs []string
}

func groupDataSource() datasource.DataSource {
	return &dataSource[lookup.Key, groupWithMembers]{
		name:        "group",
		description: "Finds one group and its members by exactly one of `id` and `name`." + lookUpRule,
		arguments:   keyArguments(groupOutputs, itself[*lookup.Key], "id", "name"),
		read: func(ctx context.Context, read *directory.Reader, key lookup.Key) (groupWithMembers, error) {
			group, memberIDs, err := read.Group(ctx, key)
			return groupWithMembers{group, memberIDs}, err
		},
		outputs: append(embed(groupOutputs, func(g groupWithMembers) model.Group { return g.group }),
			textList("member_ids", "The IDs of the group's members, of every status, sorted.",
				func(g groupWithMembers) []string { return g.memberIDs }),
		),
	}
}
