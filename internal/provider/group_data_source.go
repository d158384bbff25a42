package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

type roster struct {
	group     client.Group
	memberIDs []string
}

func groupDataSource() datasource.DataSource {
	return &dataSource[roster]{
		name:        "group",
		description: "Finds one group and its members by exactly one of `id` and `name`.",
		keys:        []string{"id", "name"},
		outputs: append(embed(groupTable, func(r roster) client.Group { return r.group }),
			textList("member_ids", "The IDs of its members, of every status, sorted.", func(r roster) []string { return r.memberIDs }),
		),
		read: func(ctx context.Context, dir *directory.Directory, args arguments) (roster, []directory.Problem, error) {
			group, memberIDs, err := dir.Group(ctx, args.key())
			return roster{group, memberIDs}, nil, err
		},
	}
}
