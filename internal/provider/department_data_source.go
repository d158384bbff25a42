package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
)

type branch struct {
	top           directory.Department
	descendantIDs []string
}

func departmentDataSource() datasource.DataSource {
	return &dataSource[branch]{
		name:        "department",
		description: "Finds one department by exactly one of `id`, `name`, `code` and `path`.",
		keys:        []string{"id", "name", "code", "path"},
		outputs: append(embed(departmentTable, func(b branch) directory.Department { return b.top }),
			textList("descendant_ids", "The IDs of all departments below this one, sorted.", func(b branch) []string { return b.descendantIDs }),
		),
		read: func(ctx context.Context, dir *directory.Directory, args arguments) (branch, []directory.Problem, error) {
			department, descendantIDs, err := dir.Department(ctx, args.key())
			return branch{department, descendantIDs}, nil, err
		},
	}
}
