package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
)

var departmentOutputs = outputs[directory.Department]{
	text("id", "The department's ID.", func(d directory.Department) string { return d.ID }),
	text("name", "The department's name, which need not be unique.",
		func(d directory.Department) string { return d.Name }),
	text("code", "The department's code. Null when it has none.", func(d directory.Department) string { return d.Code }),
	text("parent_id", "The ID of the department above. Null at the top.",
		func(d directory.Department) string { return d.ParentID }),
	text("supervisor_id", "The user ID of the manager whom the department itself names. "+
		"Null if it inherits one or has none.",
		func(d directory.Department) string { return d.Supervisor.UserID }),
	textList("path", "The names from the highest department that the credentials can see down to this one. "+
		"Null if its parents lead round in a loop.", func(d directory.Department) []string { return d.Path },
	).nullIf(func(d directory.Department) bool { return d.Path == nil }),
}

func departmentsDataSource() datasource.DataSource {
	return &dataSource[string, []directory.Department]{
		name:        "departments",
		description: "Lists the account's departments, or one branch of them.",
		arguments: arguments[string]{
			textArgument("root_id", "Keeps the department with this ID and all below it.", itself[*string]),
		},
		read: func(ctx context.Context, read *directory.Read, rootID string) ([]directory.Department, error) {
			return read.Departments(ctx, rootID)
		},
		outputs: itemsAndIDs("departments", departmentOutputs, func(d directory.Department) string { return d.ID }),
	}
}
