package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

type userQuery struct {
	key           lookup.Key
	ignoreMissing bool
	fieldCodes    []string
}

func userDataSource() datasource.DataSource {
	return &dataSource[userQuery, directory.Profile]{
		name: "user",
		description: "Finds one user by exactly one of `id`, `login` and `email`." + lookUpRule +
			" If two users differ only in case, that is a doubt.",
		arguments: append(
			keyArguments(userOutputs, func(q *userQuery) *lookup.Key { return &q.key }, "id", "login", "email"),
			flagArgument("ignore_missing", "`true` gives `found = false` for an absent user instead of an error. "+
				"Any other failure is still an error. Defaults to `false`.",
				func(q *userQuery) *bool { return &q.ignoreMissing }),
			listArgument("field_names", fieldNamesDescription, func(q *userQuery) *[]string { return &q.fieldCodes }),
		),
		read: func(ctx context.Context, read *directory.Reader, q userQuery) (directory.Profile, error) {
			selection, err := read.User(ctx, q.key, q.ignoreMissing)
			if found := read.Profiles(ctx, selection, q.fieldCodes); len(found) > 0 {
				return found[0], err
			}
			return directory.Profile{User: &model.User{}}, err
		},
		outputs: append(embed(userOutputs, itself[directory.Profile]),
			flag("found", "Whether the user exists. If not, the other outputs are null or empty.",
				func(u directory.Profile) bool { return u.ID != "" }),
		),
	}
}
