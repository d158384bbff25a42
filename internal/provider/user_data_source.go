package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

type foundUser = client.Optional[client.User]

func userDataSource() datasource.DataSource {
	return &dataSource[foundUser]{
		name:        "user",
		description: "Finds one user by exactly one of `id`, `login` and `email`.",
		keys:        []string{"id", "login", "email"},
		arguments: schemas{
			"ignore_missing": flagArgument("`true` gives `found = false` for an absent user instead of an error. " +
				"Any other failure is still an error. Defaults to `false`."),
			"field_names": fieldNamesArgument,
		},
		outputs: append(embed(userTable, func(u foundUser) client.User { return u.Value }),
			flag("found", "Whether the user exists. If not, the other outputs are null or empty.", func(u foundUser) bool { return u.Present }),
		),
		read: func(ctx context.Context, dir *directory.Directory, args arguments) (foundUser, []directory.Problem, error) {
			return dir.User(ctx, args.key(), args.list("field_names"), args.flag("ignore_missing", false))
		},
	}
}
