package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
)

var departmentOutputs = outputs[lookup.Department]{
	text("id", "The department's ID.", func(d lookup.Department) string { return d.ID }),
	text("name", "The department's name, which need not be unique.",
		func(d lookup.Department) string { return d.Name }),
	text("code", "The department's code. Null when it has none.", func(d lookup.Department) string { return d.Code }),
	text("parent_id", "The ID of the department above. Null at the top.",
		func(d lookup.Department) string { return d.ParentID }),
	text("supervisor_id", "The user ID of the manager whom the department itself names. "+
		"Null if it inherits one or has none.",
		func(d lookup.Department) string { return d.Supervisor.UserID }),
	textList("path", "The names from the highest department that the credentials can see down to this one. "+
		"Null if its parents lead round in a loop.", func(d lookup.Department) []string { return d.Path },
	).nullIf(func(d lookup.Department) bool { return d.Path == nil }),
}

func departmentsDataSource() datasource.DataSource {
	return &dataSource[string, []lookup.Department]{
		name:        "departments",
		description: "Lists the account's departments, or one branch of them.",
		arguments: arguments[string]{
			textArgument("root_id", "Keeps the department with this ID and all below it.", itself[*string]),
		},
		read: func(ctx context.Context, read *directory.Reader, rootID string) ([]lookup.Department, error) {
			return read.Departments(ctx, rootID)
		},
		outputs: itemsAndIDs("departments", departmentOutputs, func(d lookup.Department) string { return d.ID }),
	}
}
