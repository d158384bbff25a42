package provider

import (
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

const fieldNamesDescription = "The codes of the fields to put in `fields`. " +
	"`[]` leaves it empty. Defaults to every field"

type profile = selection.Profile

// userOutputs is a user, in ispring_user and in ispring_users.
var userOutputs = outputs[profile]{
	text("id", "The user's ID.", func(u profile) string { return u.ID }),
	text("login", "The login, as iSpring stores it.", profile.Login),
	text("email", "The email, as iSpring stores it. Null when blank.", profile.Email),
	text("first_name", "The first name. Null when blank.", fieldValue(model.FirstNameField)),
	text("last_name", "The last name. Null when blank.", fieldValue(model.LastNameField)),
	text("job_title", "The job title. Null when blank.", fieldValue(model.JobTitleField)),
	textMap("fields", "Profile values by field code, with `\"\"` for a blank one. Built-in codes are in upper case.",
		func(u profile) map[string]string {
			fields := make(map[string]string, len(u.ShownFields.Value))
			for _, field := range u.ShownFields.Value {
				fields[field.Code] = field.Value
			}
			return fields
		}).nullIf(func(u profile) bool { return !u.ShownFields.Present }),
	text("status", "`active`, `inactive`, `employment_ended` or `unknown`.",
		func(u profile) string { return string(u.Status) }),
	number("status_code", "The status as iSpring sends it: 1 is active, 3 inactive and 5 employment ended.",
		func(u profile) model.Optional[int64] { return u.StatusCode }),
	text("department_id", "The ID of the user's department.", func(u profile) string { return u.DepartmentID }),
	textList("group_ids", "The IDs of all the user's groups, sorted. Null if they are not all known.",
		func(u profile) []string { return u.AllGroupIDs.Value },
	).nullIf(func(u profile) bool { return !u.AllGroupIDs.Present }),
	textList("role_types", "Every kind of role that the user holds, such as `administrator`, sorted. "+
		"Null if they cannot all be read.", profile.RoleTypes).nullIf(hasFlaw(model.RolePart, model.RolesPart)),
	text("role", "One of the user's roles, not always the most powerful.",
		func(u profile) string { return u.Role }),
	text("role_id", "The ID of `role`.", func(u profile) string { return u.RoleID }),
	objectList("user_roles", "Every role that the user holds, sorted by `role_id`.", userRoleOutputs,
		func(u profile) []model.UserRole { return u.Roles }).nullIf(hasFlaw(model.RolesPart)),
	textList("manageable_department_ids", "The IDs of the departments that the user manages in any role, sorted.",
		profile.ManagedDepartmentIDs).nullIf(hasFlaw(model.ManageablePart, model.RolesPart)),
	text("supervisor_id", "The user ID of the user's manager. Null unless one is set on the user directly.",
		func(u profile) string { return u.Supervisor.UserID }),
	text("added_date", "The day the user was added, as `YYYY-MM-DD`.", func(u profile) string { return u.AddedDate }),
	text("last_login_date", "The day of the last login, as `YYYY-MM-DD`. Null if there was none.",
		func(u profile) string { return u.LastLoginDate }),
}

var userRoleOutputs = outputs[model.UserRole]{
	text("role_id", "The role's ID.", func(r model.UserRole) string { return r.ID }),
	text("role_type", "The kind of role, such as `learner`, `administrator` or `owner`.",
		func(r model.UserRole) string { return r.Type }),
	textList("manageable_department_ids", "The IDs of the departments that the user manages in this role, sorted.",
		func(r model.UserRole) []string { return r.ManageableDepartmentIDs }),
}

func fieldValue(code string) func(profile) string {
	return func(u profile) string { return u.Fields.Value(code) }
}

func hasFlaw(parts ...model.Part) func(profile) bool {
	return func(u profile) bool { return u.Flaws.Has(parts...) }
}
