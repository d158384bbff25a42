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
	"terraform-provider-ispring/internal/selection"
)

type usersQuery struct {
	selection.Query
	includeProfiles model.Optional[bool]
}

var onlyActive = selection.Filter{Statuses: []string{string(model.Active)}}

var usersArguments = arguments[usersQuery]{
	listArgument("user_ids", "Keeps the users with these IDs. Give at most one of `user_ids`, `user_emails` and "+
		"`user_logins`.", func(q *usersQuery) *[]string { return &q.Named.IDs }),
	listArgument("user_emails", "Keeps the users with these emails. "+
		"An email that several users have keeps them all.", func(q *usersQuery) *[]string { return &q.Named.Emails }),
	listArgument("user_logins", "Keeps the users with these logins.",
		func(q *usersQuery) *[]string { return &q.Named.Logins }),
	flagArgument("ignore_missing", "With `true`, an entry of `user_ids`, `user_emails` or `user_logins` that matches no "+
		"user goes into `missing`, and is no error. Any other failure is still an error. Defaults to `false`.",
		func(q *usersQuery) *bool { return &q.Named.IgnoreMissing }),
	listArgument("departments", "Keeps users in any of these departments, by name or ID.",
		func(q *usersQuery) *[]string { return &q.Departments }, notEmpty),
	listArgument("department_ids", "Keeps users in any of the departments with these IDs. "+
		"It cannot be combined with `departments`.",
		func(q *usersQuery) *[]string { return &q.DepartmentIDs }),
	flagArgument("include_subdepartments",
		"Also keeps users in the departments below `departments` or `department_ids`. Defaults to `false`.",
		func(q *usersQuery) *bool { return &q.IncludeSubdepartments }),
	listArgument("groups", "Keeps users in any of these groups, by name or ID.",
		func(q *usersQuery) *[]string { return &q.Groups }, notEmpty),
	listArgument("group_ids", "Keeps users in any of the groups with these IDs. It cannot be combined with `groups`.",
		func(q *usersQuery) *[]string { return &q.GroupIDs }),
	listArgument("exclude_departments", "Drops users in these departments, by name or ID, and in all below them.",
		func(q *usersQuery) *[]string { return &q.Exclude.Departments }),
	listArgument("exclude_groups", "Drops users in any of these groups, by name or ID.",
		func(q *usersQuery) *[]string { return &q.Exclude.Groups }),
	listArgument("statuses", "Keeps users with any of these statuses: `active`, `inactive`, `employment_ended`. "+
		"`[\"any\"]` keeps everyone. Defaults to `[\"active\"]`.",
		func(q *usersQuery) *[]string { return &q.Statuses },
		listvalidator.ValueStringsAre(stringvalidator.OneOf(
			append(mapSlice(model.Statuses, func(s model.Status) string { return string(s) }), selection.AnyStatus)...))),
	listArgument("role_types", "Keeps users who hold any of these roles, such as `owner` or `administrator`.",
		func(q *usersQuery) *[]string { return &q.RoleTypes }),
	mapArgument("field_values", "Keeps users who have all of these profile values, by field code. "+
		"Values must match exactly, but for spaces at their ends.",
		func(q *usersQuery) *map[string]string { return &q.FieldValues }, notEmptyFilter{}),
	listArgument("passed_course_ids", "Keeps users who have passed all of these courses or learning tracks.",
		func(q *usersQuery) *[]string { return &q.PassedCourseIDs }, notEmptyFilter{}),
	momentArgument("passed_since", "Counts only passes at or after this RFC 3339 timestamp. "+
		"A plain date means 00:00 UTC. Needs `passed_course_ids`.", model.ParseMoment,
		func(q *usersQuery) *model.Optional[time.Time] { return &q.PassedSince },
		stringvalidator.AlsoRequires(path.MatchRoot("passed_course_ids"))),
	listArgument("certified_course_ids", "Keeps users who hold an unexpired certificate for all of these courses.",
		func(q *usersQuery) *[]string { return &q.CertifiedCourseIDs }, notEmptyFilter{}),
	momentArgument("dormant_since", "Keeps users whose last login was before the day of this date or timestamp, in UTC. "+
		"For someone who has never logged in, the day on which they were added counts.", model.ParseMoment,
		func(q *usersQuery) *model.Optional[time.Time] { return &q.DormantSince }),

	textArgument("key_by", "Fills `people`, with this as its keys: `id`, `login`, `email` or the code of a profile field.",
		func(q *usersQuery) *string { return &q.KeyBy }),
	flagArgument("ignore_invalid_keys", "With `true`, users whose key is shared or malformed go into `left_out`, and "+
		"lose whatever `people` gave them. Defaults to `false`, which fails the read.",
		func(q *usersQuery) *bool { return &q.IgnoreInvalidKeys }),
	optionalFlagArgument("include_profiles", "`false` leaves `users` null, which is far faster and keeps less personal "+
		"data in state. Defaults to `true`, or with `key_by` to `false`.",
		func(q *usersQuery) *model.Optional[bool] { return &q.includeProfiles }),
	listArgument("field_names", fieldNamesDescription+", or to none in `people` unless `include_profiles` is `true`.",
		func(q *usersQuery) *[]string { return &q.FieldCodes }),
}

func usersDataSource() datasource.DataSource {
	return &dataSource[usersQuery, selection.Result]{
		name:        "users",
		description: "Lists the users who match every filter given.",
		arguments:   usersArguments,
		defaults:    usersQuery{Query: selection.Query{Filter: onlyActive}},
		check:       func(q usersQuery, _ model.Set) []model.Problem { return q.Conflicts() },
		read:        readUsers,
		outputs: outputs[selection.Result]{
			objectList("users", "The users, sorted by `id`. Null when `include_profiles` is `false`.", userOutputs,
				func(s selection.Result) []selection.Profile { return s.Profiles },
			).nullIf(func(s selection.Result) bool { return s.Profiles == nil }),
			textList("ids", "The users' IDs, sorted.", selection.Result.IDs),
			textList("logins", "The users' logins, sorted.", selection.Result.Logins),
			textList("emails", "The users' emails, sorted and each once, in lower case. "+
				"A blank or malformed one is left out.", selection.Result.Emails),
			textMap("emails_by_id", "Emails by user ID, in lower case.", selection.Result.EmailsByID),
			textList("missing", "The entries of `user_ids`, `user_emails` or `user_logins` that match no user of the "+
				"account, as you wrote them, sorted. Someone whom another filter drops is not missing.",
				func(s selection.Result) []string { return s.Missing }),
			plainObjectMap("people", "The users by their `key_by`, for `for_each`. Keys are in lower case. "+
				"Null without `key_by`.", personOutputs,
				func(s selection.Result) map[string]selection.Person { return s.People.ByKey }).nullIf(isNotKeyed),
			textMap("left_out", "By user ID, why a selected user is not in `people`. Its wording may change between "+
				"releases. Null without `key_by`.",
				func(s selection.Result) map[string]string { return s.People.LeftOut }).nullIf(isNotKeyed),
		},
	}
}

func isNotKeyed(s selection.Result) bool { return s.People.ByKey == nil }

// readUsers leaves profiles out by default beside key_by, so that nobody pays for both users and people unasked.
func readUsers(ctx context.Context, read *directory.Reader, q usersQuery) (selection.Result, error) {
	q.IncludeProfiles = q.includeProfiles.Value || (!q.includeProfiles.Present && q.KeyBy == "")
	return read.Users(ctx, q.Query)
}
