package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

type userQuery struct {
	key           lookup.Key
	ignoreMissing bool
	fieldCodes    []string
}

// nobody has empty lists and maps, where null would mean that they are not known.
var nobody = selection.Profile{
	User: &model.User{}, ShownFields: model.Some(model.Fields{}), AllGroupIDs: model.Some([]string{}),
}

func userDataSource() datasource.DataSource {
	return &dataSource[userQuery, selection.Profile]{
		name: "user",
		description: "Finds one user by exactly one of `id`, `login` and `email`." + lookUpRule +
			" Two users who differ only in case are an error too.",
		arguments: append(
			keyArguments(userOutputs, func(q *userQuery) *lookup.Key { return &q.key }, "id", "login", "email"),
			flagArgument("ignore_missing", "`true` gives `found = false` for an absent user instead of an error. "+
				"Any other failure is still an error. Defaults to `false`.",
				func(q *userQuery) *bool { return &q.ignoreMissing }),
			listArgument("field_names", fieldNamesDescription+".", func(q *userQuery) *[]string { return &q.fieldCodes }),
		),
		read: func(ctx context.Context, read *directory.Reader, q userQuery) (selection.Profile, error) {
			found, err := read.User(ctx, q.key, q.ignoreMissing, q.fieldCodes)
			if !found.Present {
				return nobody, err
			}
			return found.Value, err
		},
		outputs: append(embed(userOutputs, itself[selection.Profile]),
			flag("found", "Whether the user exists. If not, the other outputs are null or empty.",
				func(u selection.Profile) bool { return u.ID != "" }),
		),
	}
}
