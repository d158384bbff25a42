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
	top           department
	descendantIDs model.Optional[[]string]
}

func departmentDataSource() datasource.DataSource {
	type query = departmentQuery[lookup.Key]
	return &dataSource[query, branch]{
		name:        "department",
		description: "Finds one department by exactly one of `id`, `name`, `code` and `path`." + lookUpRule,
		arguments: append(
			keyArguments(departmentOutputs, func(q *query) *lookup.Key { return &q.choice }, "id", "name", "code", "path"),
			includeManagersArgument[lookup.Key]()),
		read: readBranch,
		outputs: append(embed(departmentOutputs, func(b branch) department { return b.top }),
			textList("descendant_ids", "The IDs of all departments below this one, sorted. "+
				"Null if the tree has a gap or a loop that may hide some.",
				func(b branch) []string { return b.descendantIDs.Value },
			).nullIf(func(b branch) bool { return !b.descendantIDs.Present }),
		),
	}
}

func readBranch(ctx context.Context, read *directory.Reader, q departmentQuery[lookup.Key]) (b branch, _ error) {
	found, err := read.WithManagers(ctx, q.includeManagers, func(ctx context.Context) ([]lookup.Department, error) {
		top, descendantIDs, err := read.Department(ctx, q.choice)
		b.descendantIDs = descendantIDs
		return []lookup.Department{top}, err
	})
	if err == nil {
		b.top = found[0]
	}
	return b, err
}
