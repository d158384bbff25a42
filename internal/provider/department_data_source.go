package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// branch is a department and those below it.
type branch struct {
	top           lookup.Department
	descendantIDs model.Optional[[]string]
}

func departmentDataSource() datasource.DataSource {
	return &dataSource[lookup.Key, branch]{
		name:        "department",
		description: "Finds one department by exactly one of `id`, `name`, `code` and `path`." + lookUpRule,
		arguments:   keyArguments(departmentOutputs, itself[*lookup.Key], "id", "name", "code", "path"),
		read: func(ctx context.Context, read *directory.Reader, key lookup.Key) (branch, error) {
			department, descendantIDs, err := read.Department(ctx, key)
			return branch{department, descendantIDs}, err
		},
		outputs: append(embed(departmentOutputs, func(b branch) lookup.Department { return b.top }),
			textList("descendant_ids", "The IDs of all departments below this one, sorted. "+
				"Null if the tree has a gap or a loop that may hide some.",
				func(b branch) []string { return b.descendantIDs.Value },
			).nullIf(func(b branch) bool { return !b.descendantIDs.Present }),
		),
	}
}
