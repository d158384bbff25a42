package directory

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// Filter selects users. Its parts combine with AND.
type Filter struct {
	Named NamedUsers

	// A user needs any one element of these.
	DepartmentIDs, GroupIDs, Statuses, RoleTypes []string
	IncludeSubdepartments                        bool

	// A user needs every element of these.
	FieldValues                         map[string]string
	PassedCourseIDs, CertifiedCourseIDs []string
	PassedSince                         model.Optional[time.Time]
}

// cleaned returns the filter with its IDs in the spelling in which they are compared.
func (f Filter) cleaned() Filter {
	for _, ids := range []*[]string{&f.DepartmentIDs, &f.GroupIDs, &f.PassedCourseIDs, &f.CertifiedCourseIDs} {
		*ids = model.CleanIDs(*ids)
	}
	return f
}

// check refuses two lists of named users, and an empty "all of" filter, which everyone would satisfy.
func (f Filter) check() error {
	if mistakes := f.Named.Check(); len(mistakes) > 0 {
		return mistakes[0]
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

func (f Filter) matchesNobody() bool {
	return isExplicitlyEmpty(f.DepartmentIDs) || isExplicitlyEmpty(f.GroupIDs) ||
		isExplicitlyEmpty(f.Statuses) || isExplicitlyEmpty(f.RoleTypes) ||
		isExplicitlyEmpty(f.Named.IDs) || isExplicitlyEmpty(f.Named.Emails) || isExplicitlyEmpty(f.Named.Logins)
}

// isExplicitlyEmpty tells an empty list, which matches nothing, from nil, which is no filter.
func isExplicitlyEmpty(list []string) bool { return list != nil && len(list) == 0 }
