package provider

import "terraform-provider-ispring/internal/client"

var fieldNamesArgument = listArgument("Only these entries go into `fields`. Names match in any case; `[]` leaves it empty.")

// userTable is a user, in ispring_user and in ispring_users.
var userTable = table[client.User]{
	text("id", "The user's ID.", func(u client.User) string { return u.ID }),
	text("login", "The login, in the case that iSpring stores.", func(u client.User) string { return u.Login }),
	text("email", "The address, in the case that iSpring stores. Null when blank.", func(u client.User) string { return u.Email }),
	text("first_name", "The first name. Null when blank.", func(u client.User) string { return u.FirstName }),
	text("last_name", "The last name. Null when blank.", func(u client.User) string { return u.LastName }),
	text("job_title", "The job title. Null when blank.", func(u client.User) string { return u.JobTitle }),
	textMap("fields", "Every profile field, blanks as `\"\"`. Built-in names are in upper case, custom ones as iSpring sends them.",
		func(u client.User) map[string]string {
			fields := make(map[string]string, len(u.Fields))
			for _, field := range u.Fields {
				fields[field.Name] = field.Value
			}
			return fields
		}),
	text("status", "`active`, `inactive`, `employment_ended` or `unknown`.", func(u client.User) string { return string(u.Status) }),
	number("status_code", "The status as iSpring sends it: 1 is active, 3 inactive and 5 employment ended.",
		func(u client.User) client.Optional[int64] { return u.StatusCode }),
	text("department_id", "The ID of the user's department.", func(u client.User) string { return u.DepartmentID }),
	textList("group_ids", "The IDs of the groups that the profile lists, sorted. It may omit smart groups.",
		func(u client.User) []string { return u.GroupIDs }),
	text("role", "One of the user's roles, not always the most powerful: see `user_roles`.", func(u client.User) string { return u.Role }),
	text("role_id", "The ID of `role`.", func(u client.User) string { return u.RoleID }),
	objectList("user_roles", "Every role that the user holds, sorted by `role_id`.", userRoleTable,
		func(u client.User) []client.UserRole { return u.Roles }),
	textList("manageable_department_ids", "The departments that the user manages, sorted. iSpring may list them under `user_roles` only.",
		func(u client.User) []string { return u.ManageableDepartmentIDs }),
	text("supervisor_id", "The supervisor's user ID. Null unless set on the user directly.",
		func(u client.User) string { return u.SupervisorID }),
	text("added_date", "The day the user was added, as `YYYY-MM-DD`.", func(u client.User) string { return u.AddedDate }),
	text("last_login_date", "The day of the last login, as `YYYY-MM-DD`. Null if there was none.",
		func(u client.User) string { return u.LastLoginDate }),
}

var userRoleTable = table[client.UserRole]{
	text("role_id", "The role's ID.", func(r client.UserRole) string { return r.ID }),
	text("role_type", "The kind of role, such as `learner`, `administrator` or `owner`.", func(r client.UserRole) string { return r.Type }),
	textList("manageable_department_ids", "The departments that the user manages in this role, sorted.",
		func(r client.UserRole) []string { return r.ManageableDepartmentIDs }),
}
