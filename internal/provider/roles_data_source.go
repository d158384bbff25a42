package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var roleOutputs = outputs[model.Role]{
	text("id", "The role's ID, as in a user's `role_id`.", func(r model.Role) string { return r.ID }),
	text("role_type", "The kind of role, such as `administrator`, or `custom` for one that you made.",
		func(r model.Role) string { return r.Type }),
	text("title", "The role's name. Null when blank.", func(r model.Role) string { return r.Title }),
	text("description", "The role's description. Null when blank.", func(r model.Role) string { return r.Description }),
}

func rolesDataSource() datasource.DataSource {
	return &dataSource[struct{}, []model.Role]{
		name:        "roles",
		description: "Lists the account's roles, with the titles that tell custom ones apart.",
		read: func(ctx context.Context, read *directory.Reader, _ struct{}) ([]model.Role, error) {
			return read.Roles(ctx)
		},
		outputs: itemsAndIDs("roles", roleOutputs, func(r model.Role) string { return r.ID }),
	}
}
