package selection

import (
	"fmt"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
)

// AnyStatus keeps users of every status. It must be the only one in a filter.
const AnyStatus = "any"

// Filter selects users. Its parts combine with AND.
type Filter struct {
	Named NamedUsers
	// A user needs any one element of these. Departments and Groups take names too.
	Departments, DepartmentIDs, Groups, GroupIDs, Statuses, RoleTypes []string
	IncludeSubdepartments                                             bool
	// DormantSince is the day before which a user must have last logged in.
	DormantSince model.Optional[time.Time]
	Exclude      ExcludedPlaces

	// A user needs every element of these.
	FieldValues                         map[string]string
	PassedCourseIDs, CertifiedCourseIDs []string
	PassedSince                         model.Optional[time.Time]
}

// Cleaned returns the query with its IDs and codes in the spelling in which they are compared.
func (q Query) Cleaned() Query {
	for _, ids := range []*[]string{&q.DepartmentIDs, &q.GroupIDs, &q.PassedCourseIDs, &q.CertifiedCourseIDs} {
		*ids = model.CleanIDs(*ids)
	}
	if slices.Contains(q.Statuses, AnyStatus) {
		q.Statuses = nil
	}
	q.KeyBy, q.FieldCodes = model.CleanName(q.KeyBy), slices.Clone(q.FieldCodes)
	for i, code := range q.FieldCodes {
		q.FieldCodes[i] = model.CleanName(code)
	}
	return q
}

// Conflicts returns an error for each two arguments that do the same job. Some would read those together as "either",
// and some as "both".
func (f Filter) Conflicts() []model.Problem {
	conflicts := f.Named.conflicts()
	if f.Departments != nil && f.DepartmentIDs != nil {
		conflicts = append(conflicts, bothNamesAndIDs("departments", "department_ids"))
	}
	if f.Groups != nil && f.GroupIDs != nil {
		conflicts = append(conflicts, bothNamesAndIDs("groups", "group_ids"))
	}
	if slices.Contains(f.Statuses, AnyStatus) && len(model.SetOf(f.Statuses)) > 1 {
		conflicts = append(conflicts, model.Error("statuses", "Any status, and also some",
			`statuses has "any" beside other entries. Keep only "any" for everyone, or remove it.`))
	}
	return conflicts
}

func bothNamesAndIDs(byName, byID string) model.Problem {
	return model.Error(byName, "Two ways to name "+byName, fmt.Sprintf(
		"%s and %s are both given. Keep only %[1]s, which takes IDs as well as names.", byName, byID))
}

// Check refuses conflicts, and an empty "all of" filter, which everyone would satisfy.
func (f Filter) Check() error {
	if conflicts := f.Conflicts(); len(conflicts) > 0 {
		return conflicts[0]
	}
	switch {
	case isExplicitlyEmpty(f.PassedCourseIDs):
		return EmptyFilter("passed_course_ids")
	case isExplicitlyEmpty(f.CertifiedCourseIDs):
		return EmptyFilter("certified_course_ids")
	case f.FieldValues != nil && len(f.FieldValues) == 0:
		return EmptyFilter("field_values")
	}
	return nil
}

// EmptyFilter is the error for an "all of" filter with no elements.
func EmptyFilter(argument string) model.Problem {
	return model.Error(argument, "Empty filter",
		argument+" is empty, so everyone would satisfy it. Use null to turn the filter off.")
}

// MatchesNobody reports whether an "any of" list is empty.
func (f Filter) MatchesNobody() bool {
	return isExplicitlyEmpty(f.DepartmentIDs) || isExplicitlyEmpty(f.GroupIDs) ||
		isExplicitlyEmpty(f.Statuses) || isExplicitlyEmpty(f.RoleTypes) ||
		isExplicitlyEmpty(f.Named.IDs) || isExplicitlyEmpty(f.Named.Emails) || isExplicitlyEmpty(f.Named.Logins)
}

// isExplicitlyEmpty tells an empty list, which matches nothing, from nil, which is no filter.
func isExplicitlyEmpty(list []string) bool { return list != nil && len(list) == 0 }

// ExcludedPlaces is where a user must not be. A department takes in all below it.
type ExcludedPlaces struct{ Departments, Groups []string }
