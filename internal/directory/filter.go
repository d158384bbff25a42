package directory

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/client"
)

// Filter selects users. Its parts combine with AND.
type Filter struct {
	// A user needs any one element of these.
	DepartmentIDs, GroupIDs, Statuses, RoleTypes []string
	IncludeSubdepartments                        bool

	// A user needs every element of these.
	FieldValues                         map[string]string
	PassedCourseIDs, CertifiedCourseIDs []string
	PassedSince                         client.Optional[time.Time]
}

// knownRoles are those seen in replies or in the vendor's documents. The set is open.
var knownRoles = []string{
	"owner", "administrator", "department_administrator", "publisher", "studio_author", "supervisor", "custom", "learner",
}

// check refuses an empty "all of" filter, which everyone would satisfy.
func (f Filter) check() error {
	switch {
	case isEmpty(f.PassedCourseIDs):
		return EmptyFilter("passed_course_ids")
	case isEmpty(f.CertifiedCourseIDs):
		return EmptyFilter("certified_course_ids")
	case f.FieldValues != nil && len(f.FieldValues) == 0:
		return EmptyFilter("field_values")
	}
	return nil
}

// EmptyFilter is the error for an "all of" filter with no elements.
func EmptyFilter(argument string) Problem {
	return Problem{
		Argument: argument,
		Title:    "Empty filter",
		Detail:   argument + " is empty, so everyone would satisfy it. Use null to turn the filter off.",
	}
}

func (f Filter) matchesNobody() bool {
	return isEmpty(f.DepartmentIDs) || isEmpty(f.GroupIDs) || isEmpty(f.Statuses) || isEmpty(f.RoleTypes)
}

// keeps applies the parts of the filter that a profile alone settles.
func (f Filter) keeps(u *client.User) bool {
	if f.Statuses != nil && !slices.Contains(f.Statuses, string(u.Status)) {
		return false
	}
	if f.RoleTypes != nil && !holdsAny(u, f.RoleTypes) {
		return false
	}
	for name, value := range f.FieldValues {
		if field, found := findField(u.Fields, name); !found || field.Value != value {
			return false
		}
	}
	return true
}

// holdsAny reads both places, since role alone hides owners and administrators.
func holdsAny(u *client.User, roleTypes []string) bool {
	return containsName(roleTypes, u.Role) ||
		slices.ContainsFunc(u.Roles, func(role client.UserRole) bool { return containsName(roleTypes, role.Type) })
}

// findField prefers the built-in or exact spelling of name to any other case.
func findField(fields []client.Field, name string) (client.Field, bool) {
	name = client.FieldName(client.CleanName(name))
	at := slices.IndexFunc(fields, func(f client.Field) bool { return f.Name == name })
	if at < 0 {
		at = slices.IndexFunc(fields, func(f client.Field) bool { return strings.EqualFold(f.Name, name) })
	}
	if at < 0 {
		return client.Field{}, false
	}
	return fields[at], true
}

// checkStatuses fails where the reply cannot settle the status filter.
func (f Filter) checkStatuses(list client.UserList) error {
	if f.Statuses == nil {
		return nil
	}
	inactive := slices.Contains(f.Statuses, string(client.Inactive))
	ended := slices.Contains(f.Statuses, string(client.EmploymentEnded))
	if list.Unpaged && inactive != ended {
		return Problem{
			Argument: "statuses",
			Title:    "Cannot tell inactive from employment_ended",
			Detail: "These users came from GET /user, which reports both as inactive. Ask for both or for neither. " +
				"That call is used when page_size is 0, or the service has no GET /users/v2.",
		}
	}
	for _, u := range list.Users {
		if !u.StatusCode.Present {
			return unreadable("statuses", "status", u)
		}
	}
	return nil
}

func unreadable(argument, element string, u *client.User) Problem {
	return Problem{
		Argument: argument,
		Title:    "Incomplete profile",
		Detail:   fmt.Sprintf("The service sent the user %q without a readable <%s>, so %s cannot be applied.", u.ID, element, argument),
	}
}

// likelyTypos warns of a field or role name that none of these users has heard of.
func (f Filter) likelyTypos(users []*client.User) []Problem {
	if len(users) == 0 {
		return nil
	}
	var warnings []Problem
	for _, name := range slices.Sorted(maps.Keys(f.FieldValues)) {
		if !slices.ContainsFunc(users, func(u *client.User) bool { _, found := findField(u.Fields, name); return found }) {
			warnings = append(warnings, Problem{
				Argument: "field_values",
				Title:    "Unknown profile field",
				Detail:   fmt.Sprintf("No profile that was read has a field called %q, so nobody matches. Use the field's code, not its label.", name),
			})
		}
	}
	for _, role := range f.RoleTypes {
		held := slices.ContainsFunc(users, func(u *client.User) bool { return holdsAny(u, []string{role}) })
		if !held && !containsName(knownRoles, strings.TrimSpace(role)) {
			warnings = append(warnings, Problem{
				Argument: "role_types",
				Title:    "Unknown role type",
				Detail:   fmt.Sprintf("Nobody who was read has the role type %q. The known ones are %s.", role, quoted(knownRoles)),
			})
		}
	}
	return warnings
}
