package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
)

type department = directory.HeadedDepartment

var departmentOutputs = outputs[department]{
	text("id", "The department's ID.", func(d department) string { return d.ID }),
	text("name", "The department's name, which need not be unique.",
		func(d department) string { return d.Name }),
	text("code", "The department's code. Null when it has none.", func(d department) string { return d.Code }),
	text("parent_id", "The ID of the department above. Null at the top.",
		func(d department) string { return d.ParentID }),
	text("supervisor_id", "The user ID that the department itself names, even of a leaver. "+
		"Null if it names nobody.",
		func(d department) string { return d.Supervisor.UserID }),
	text("manager_id", "The user ID of the department's [manager](users.md#managers), who is active and may be "+
		"inherited. Null if there is none, or without `include_managers`.", func(d department) string { return d.ManagerID }),
	text("manager_email", "That manager's email, in lower case, or null.",
		func(d department) string { return d.ManagerEmail }),
	textList("path", "The names from the highest department that the credentials can see down to this one. "+
		"Null if its parents lead round in a loop.", func(d department) []string { return d.Path },
	).nullIf(func(d department) bool { return d.Path == nil }),
}

// departmentQuery is what chooses the departments, and whether their managers are wanted.
type departmentQuery[Choice any] struct {
	choice          Choice
	includeManagers bool
}

func includeManagersArgument[Choice any]() argument[departmentQuery[Choice]] {
	return flagArgument("include_managers", "`true` also reads the users, to fill `manager_id` and `manager_email`. "+
		"Defaults to `false`.", func(q *departmentQuery[Choice]) *bool { return &q.includeManagers })
}

func departmentsDataSource() datasource.DataSource {
	type query = departmentQuery[string]
	return &dataSource[query, []department]{
		name:        "departments",
		description: "Lists the account's departments, or one branch of them.",
		arguments: arguments[query]{
			textArgument("root_id", "Keeps the department with this ID and all below it.",
				func(q *query) *string { return &q.choice }),
			includeManagersArgument[string](),
		},
		read: func(ctx context.Context, read *directory.Reader, q query) ([]department, error) {
			return read.WithManagers(ctx, q.includeManagers, func(ctx context.Context) ([]lookup.Department, error) {
				return read.Departments(ctx, q.choice)
			})
		},
		outputs: itemsAndIDs("departments", departmentOutputs, func(d department) string { return d.ID }),
	}
}
