package selection

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// knownRoles are those seen in replies or in the vendor's documents. An account may have others.
var knownRoles = []string{
	"owner", "administrator", "department_administrator", "publisher", "studio_author", "supervisor", "custom", "learner",
}

// roleRule keeps users who hold any of the roles.
func roleRule(roleTypes []string, candidates []*model.User, findings *model.Findings) model.Rule {
	wanted, held := model.Set{}, model.Set{}
	for _, u := range candidates {
		held.Add(u.RoleTypes()...)
	}
	// A wanted role that nobody holds may be here under a name that the provider does not know.
	anyUnheld := false
	for _, typed := range roleTypes {
		role := model.RoleType(typed)
		wanted.Add(role)
		anyUnheld = anyUnheld || !held[role]
		if len(candidates) > 0 && !held[role] && !slices.Contains(knownRoles, role) {
			findings.Add(model.Doubt("role_types", "Unknown role type", fmt.Sprintf(
				"Nobody who was read has the role type %q. Use one of the known ones: %s.", typed, model.Quoted(knownRoles))))
		}
	}
	// Real accounts send studio_author, which no document names. It is probably the Course Author role.
	wantsCourseAuthors := model.ContainsName(roleTypes, "course_authors")

	return func(u *model.User) model.Verdict {
		roles := u.RoleTypes()
		if wanted.HasAny(roles) {
			return model.Yes
		}
		if flaw, found := u.Flaws.In(model.RolePart, model.RolesPart); found {
			return model.Unreadable("role_types", flaw)
		}
		for _, role := range roles {
			isUnknown := !slices.Contains(knownRoles, role)
			if (isUnknown && anyUnheld) || (role == "studio_author" && wantsCourseAuthors) {
				return model.Unsure(model.Doubt("role_types", "Unknown role type",
					"These users were left out, and have a role that iSpring does not document. "+
						"If it is another name for one that you want, add it to role_types."), fmt.Sprintf("%q", role))
			}
		}
		return model.No
	}
}
