package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
)

var departmentTable = table[directory.Department]{
	text("id", "The department's ID.", func(d directory.Department) string { return d.ID }),
	text("name", "The department's name, which need not be unique.", func(d directory.Department) string { return d.Name }),
	text("code", "The department's code. Null when it has none.", func(d directory.Department) string { return d.Code }),
	text("parent_id", "The ID of the department above. Null at the top.", func(d directory.Department) string { return d.ParentID }),
	textList("path", "The names from the highest department that the credentials can see down to this one.",
		func(d directory.Department) []string { return d.Path }),
}

func departmentsDataSource() datasource.DataSource {
	return &dataSource[[]directory.Department]{
		name:        "departments",
		description: "Lists the account's departments, or one branch of them.",
		arguments:   schemas{"root_id": textArgument("Keeps this department and all below it.")},
		outputs:     listOf("departments", departmentTable, func(d directory.Department) string { return d.ID }),
		read: func(ctx context.Context, dir *directory.Directory, args arguments) ([]directory.Department, []directory.Problem, error) {
			departments, err := dir.Departments(ctx, args.text("root_id"))
			return departments, nil, err
		},
	}
}
