package model

import (
	"cmp"
	"slices"
)

// UserRole is one of the roles that a user holds.
type UserRole struct {
	ID, Type                string
	ManageableDepartmentIDs []string
}

// Compare orders roles by their ID, and then by the rest.
func (r UserRole) Compare(other UserRole) int {
	return cmp.Or(cmp.Compare(r.ID, other.ID), cmp.Compare(r.Type, other.Type),
		slices.Compare(r.ManageableDepartmentIDs, other.ManageableDepartmentIDs))
}

// The roles that see the whole account.
const (
	OwnerRole         = "owner"
	AdministratorRole = "administrator"
)

// otherRoleSpellings holds the names that the vendor's newer pages give to the same roles.
var otherRoleSpellings = map[string]string{
	"account_administrators":    AdministratorRole,
	"department_administrators": "department_administrator",
	"course_authors":            "publisher",
	"learners":                  "learner",
}

// RoleType gives the one spelling in which roles are shown and compared. Sources apply it.
func RoleType(written string) string {
	folded := Fold(CleanName(written))
	return cmp.Or(otherRoleSpellings[folded], folded)
}

// RoleTypes returns every role that the user holds, sorted and each once. Role alone hides owners and administrators.
func (u *User) RoleTypes() []string {
	types := append(make([]string, 0, 1+len(u.Roles)), u.Role)
	for _, role := range u.Roles {
		types = append(types, role.Type)
	}
	return SortedOnce(slices.DeleteFunc(types, func(roleType string) bool { return roleType == "" }))
}

// ManagedDepartmentIDs returns the departments of the profile and of all the user's roles, sorted and each once.
func (u *User) ManagedDepartmentIDs() []string {
	ids := slices.Clone(u.ManageableDepartmentIDs)
	for _, role := range u.Roles {
		ids = append(ids, role.ManageableDepartmentIDs...)
	}
	return SortedOnce(ids)
}

// AdministersAccount reports whether the user is the owner or an account administrator.
func (u *User) AdministersAccount() bool {
	isAccountWide := func(roleType string) bool { return roleType == OwnerRole || roleType == AdministratorRole }
	return isAccountWide(u.Role) || slices.ContainsFunc(u.Roles, func(r UserRole) bool { return isAccountWide(r.Type) })
}

// Role is one of the roles that an account has.
type Role struct{ ID, Type, Title, Description string }
