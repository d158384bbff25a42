package directory

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// knownRoles are those seen in replies or in the vendor's documents. An account may have others.
var knownRoles = []string{
	"owner", "administrator", "department_administrator", "publisher", "studio_author", "supervisor", "custom", "learner",
}

// otherSpellings holds the names that the vendor's newer pages give to the same roles.
var otherSpellings = map[string]string{
	"account_administrators":    "administrator",
	"department_administrators": "department_administrator",
	"course_authors":            "publisher",
	"learners":                  "learner",
}

// roleName gives the one spelling in which roles are compared.
func roleName(role string) string {
	role = model.Fold(role)
	if usual, found := otherSpellings[role]; found {
		return usual
	}
	return role
}

// rolesOf reads both places, since role alone hides owners and administrators.
func rolesOf(u *model.User) []string {
	roles := append(make([]string, 0, 1+len(u.Roles)), roleName(u.Role))
	for _, role := range u.Roles {
		roles = append(roles, roleName(role.Type))
	}
	return roles
}

// roleRule keeps users who hold any of the roles.
func (r *Read) roleRule(roleTypes []string, candidates []*model.User) model.Rule {
	wanted, held := model.Set{}, model.Set{}
	for _, u := range candidates {
		held.Add(rolesOf(u)...)
	}
	// A wanted role that nobody holds may be here under a name that the provider does not know.
	anyUnheld := false
	for _, typed := range roleTypes {
		role := roleName(typed)
		wanted.Add(role)
		anyUnheld = anyUnheld || !held[role]
		if len(candidates) > 0 && !held[role] && !slices.Contains(knownRoles, role) {
			r.Findings.Add(model.Doubt("role_types", "Unknown role type", fmt.Sprintf(
				"Nobody who was read has the role type %q. Use one of the known ones: %s.", typed, model.Quoted(knownRoles))))
		}
	}
	// Real accounts send studio_author, which no document names. It is probably the Course Author role.
	wantsCourseAuthors := model.ContainsName(roleTypes, "course_authors")

	return func(u *model.User) model.Verdict {
		roles := rolesOf(u)
		if wanted.HasAny(roles) {
			return model.Yes
		}
		if flaw, found := u.Flaws.In(model.RolePart, model.RolesPart); found {
			return model.Unreadable("role_types", flaw)
		}
		for _, role := range roles {
			isUnknown := role != "" && !slices.Contains(knownRoles, role)
			if (isUnknown && anyUnheld) || (role == "studio_author" && wantsCourseAuthors) {
				return model.Unsure(model.Doubt("role_types", "Unknown role type",
					"These users were left out, and have a role that iSpring does not document. "+
						"If it is another name for one that you want, add it to role_types."), fmt.Sprintf("%q", role))
			}
		}
		return model.No
	}
}
