package provider

import "terraform-provider-ispring/internal/selection"

type person = selection.Person

// personOutputs is one entry of people.
var personOutputs = append(
	embed(userOutputs.only("id", "login", "status", "fields", "department_id", "group_ids", "role_types"),
		func(p person) profile { return p.Profile }),
	text("email", "The email, in lower case. Null when blank or malformed.",
		func(p person) string { return p.UsableEmail() }),
	text("name", "The first and last name. Null when both are blank.", func(p person) string { return p.Name() }),
	text("department", "The name of the user's department. Null if it is not known.",
		func(p person) string { return p.DepartmentName }),
	textList("department_path", "The names from the top department down to the user's. Null if it is not known.",
		func(p person) []string { return p.DepartmentPath },
	).nullIf(func(p person) bool { return p.DepartmentPath == nil }),
	textList("groups", "The names of the user's groups, smart ones included, sorted and each once. "+
		"Null if they are not all known.", func(p person) []string { return p.GroupNames.Value },
	).nullIf(func(p person) bool { return !p.GroupNames.Present }),
	text("manager_id", "The user ID of the user's manager, also of one who has no email. Null if there is no manager.",
		func(p person) string { return p.ManagerID }),
	text("manager_email", "The email of the user's manager, in lower case, or null.",
		func(p person) string { return p.ManagerEmail }),
)
