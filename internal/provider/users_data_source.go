package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

type usersQuery struct {
	directory.Filter
	includeProfiles bool
	fieldCodes      []string
}

type selectedUsers struct {
	directory.Selection
	// profiles is nil if they were not asked for.
	profiles []directory.Profile
}

var usersArguments = arguments[usersQuery]{
	listArgument("department_ids", "Keeps users in any of these departments.",
		func(q *usersQuery) *[]string { return &q.DepartmentIDs }),
	flagArgument("include_subdepartments",
		"Also keeps users in the departments below `department_ids`. Defaults to `false`.",
		func(q *usersQuery) *bool { return &q.IncludeSubdepartments }),
	listArgument("group_ids", "Keeps users in any of these groups.", func(q *usersQuery) *[]string { return &q.GroupIDs }),
	listArgument("statuses", "Keeps users with any of these statuses: `active`, `inactive`, `employment_ended`. "+
		"Defaults to everyone, so set `[\"active\"]` wherever the result grants access.",
		func(q *usersQuery) *[]string { return &q.Statuses },
		listvalidator.ValueStringsAre(stringvalidator.OneOf(
			mapSlice(model.Statuses, func(s model.Status) string { return string(s) })...))),
	listArgument("role_types", "Keeps users who hold any of these roles, such as `owner` or `administrator`, "+
		"in `role` or in `user_roles`.", func(q *usersQuery) *[]string { return &q.RoleTypes }),
	mapArgument("field_values", "Keeps users who have all of these profile values, by field code. "+
		"Values must match exactly, but for spaces at their ends.",
		func(q *usersQuery) *map[string]string { return &q.FieldValues }, notEmptyFilter{}),
	listArgument("passed_course_ids", "Keeps users who have passed all of these courses or learning tracks.",
		func(q *usersQuery) *[]string { return &q.PassedCourseIDs }, notEmptyFilter{}),
	momentArgument("passed_since", "Counts only passes at or after this RFC 3339 moment. "+
		"A plain date means 00:00 UTC. Needs `passed_course_ids`.", model.ParseMoment,
		func(q *usersQuery) *model.Optional[time.Time] { return &q.PassedSince },
		stringvalidator.AlsoRequires(path.MatchRoot("passed_course_ids"))),
	listArgument("certified_course_ids", "Keeps users who hold an unexpired certificate for all of these courses.",
		func(q *usersQuery) *[]string { return &q.CertifiedCourseIDs }, notEmptyFilter{}),
	flagArgument("include_profiles", "`false` leaves `users` null, which is far faster and keeps less personal data "+
		"in state. Defaults to `true`.", func(q *usersQuery) *bool { return &q.includeProfiles }),
	listArgument("field_names", fieldNamesDescription, func(q *usersQuery) *[]string { return &q.fieldCodes }),
}

func usersDataSource() datasource.DataSource {
	return &dataSource[usersQuery, selectedUsers]{
		name:        "users",
		description: "Lists the users who match every filter given.",
		arguments:   usersArguments,
		defaults:    usersQuery{includeProfiles: true},
		read: func(ctx context.Context, read *directory.Read, q usersQuery) (selectedUsers, error) {
			selection, err := read.Users(ctx, q.Filter)
			if err != nil {
				return selectedUsers{}, err
			}
			users := selectedUsers{Selection: selection}
			if q.includeProfiles {
				users.profiles = read.Profiles(ctx, selection, q.fieldCodes)
			}
			return users, nil
		},
		outputs: outputs[selectedUsers]{
			objectList("users", "The users, sorted by `id`. Null when `include_profiles` is `false`.", userOutputs,
				func(s selectedUsers) []directory.Profile { return s.profiles },
			).nullIf(func(s selectedUsers) bool { return s.profiles == nil }),
			textList("ids", "The users' IDs, sorted.", selectedUsers.IDs),
			textList("logins", "The users' logins, sorted.", selectedUsers.Logins),
			textList("emails", "The users' emails, sorted and each once, with ASCII letters in lower case. "+
				"Users without one are left out.", selectedUsers.Emails),
			textMap("emails_by_id", "Emails by user ID, with ASCII letters in lower case.", selectedUsers.EmailsByID),
		},
	}
}
