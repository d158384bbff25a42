package provider

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

type selection struct {
	directory.Selection
	withProfiles bool
	fieldNames   []string
}

func usersDataSource() datasource.DataSource {
	return &dataSource[selection]{
		name:        "users",
		description: "Lists the users who match every filter given.",
		arguments: schemas{
			"department_ids":         listArgument("Keeps users in any of these departments."),
			"include_subdepartments": flagArgument("Also keeps users in the departments below `department_ids`. Defaults to `false`."),
			"group_ids":              listArgument("Keeps users in any of these groups."),
			"statuses": listArgument("Keeps users with any of `active`, `inactive` and `employment_ended`. "+
				"Defaults to everyone, so set `[\"active\"]` wherever the result grants access.",
				listvalidator.ValueStringsAre(stringvalidator.OneOf(string(client.Active), string(client.Inactive), string(client.EmploymentEnded)))),
			"role_types": listArgument("Keeps users who hold any of these roles, in `role` or in `user_roles`, such as `owner` or `administrator`."),
			"field_values": schema.MapAttribute{
				Optional:            true,
				ElementType:         types.StringType,
				MarkdownDescription: "Keeps users who have all of these profile values. Names match in any case, values exactly.",
				Validators: []validator.Map{
					allOf{}, mapvalidator.NoNullValues(), mapvalidator.KeysAre(notBlank), mapvalidator.ValueStringsAre(notBlank),
				},
			},
			"passed_course_ids": listArgument("Keeps users who have passed all of these courses.", allOf{}),
			"passed_since": textArgument("Counts only passes on or after this moment: RFC 3339, or a date, which means 00:00 UTC. "+
				"Needs `passed_course_ids`.", parses(parseMoment), stringvalidator.AlsoRequires(path.MatchRoot("passed_course_ids"))),
			"certified_course_ids": listArgument("Keeps users who hold an unexpired certificate for all of these courses.", allOf{}),
			"include_profiles": flagArgument("`false` leaves `users` null, which is far faster and keeps less personal data in state. " +
				"Defaults to `true`."),
			"field_names": fieldNamesArgument,
		},
		outputs: table[selection]{
			objectList("users", "The users, sorted by `id`. Null when `include_profiles` is `false`.", userTable,
				func(s selection) []client.User { return s.Profiles(s.fieldNames) }).nullUnless(func(s selection) bool { return s.withProfiles }),
			textList("ids", "Their IDs, sorted.", selection.IDs),
			textList("logins", "Their logins, sorted.", selection.Logins),
			textList("emails", "Their addresses: sorted, unique, and with ASCII letters in lower case. Users without one are left out.",
				selection.Emails),
			textMap("emails_by_id", "The same addresses by user ID, for `for_each` on a key that never changes.", selection.EmailsByID),
		},
		read: readUsers,
	}
}

func readUsers(ctx context.Context, dir *directory.Directory, args arguments) (selection, []directory.Problem, error) {
	filter := directory.Filter{
		DepartmentIDs:         args.list("department_ids"),
		IncludeSubdepartments: args.flag("include_subdepartments", false),
		GroupIDs:              args.list("group_ids"),
		Statuses:              args.list("statuses"),
		RoleTypes:             args.list("role_types"),
		FieldValues:           args.textMap("field_values"),
		PassedCourseIDs:       args.list("passed_course_ids"),
		CertifiedCourseIDs:    args.list("certified_course_ids"),
	}
	if args.has("passed_since") {
		since, err := parseMoment(args.text("passed_since"))
		if err != nil {
			return selection{}, nil, err
		}
		filter.PassedSince = client.Optional[time.Time]{Value: since, Present: true}
	}

	users, warnings, err := dir.Users(ctx, filter)
	return selection{users, args.flag("include_profiles", true), args.list("field_names")}, warnings, err
}

func parseMoment(value string) (time.Time, error) {
	for _, layout := range []string{time.DateOnly, time.RFC3339} {
		if at, err := time.Parse(layout, strings.TrimSpace(value)); err == nil {
			return at, nil
		}
	}
	return time.Time{}, errors.New("must be a date such as 2026-01-31, or an RFC 3339 moment such as 2026-01-31T09:00:00Z")
}
