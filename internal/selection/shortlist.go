package selection

import (
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// shortlist returns the candidates whom the named departments or groups do not rule out, sorted by ID. Each team of an
// account may have a read of its own, so a read must not look at everyone.
func (a Account) shortlist() []*model.User {
	departments, groups := a.ByName.Departments, a.ByName.Groups
	mayHaveAnyone := func(group model.GroupMembers) bool { return group.Unknown != nil }
	var users []*model.User
	switch {
	case departments.IDs != nil:
		for _, id := range a.departmentsThatMayBeIn(departments) {
			users = append(users, a.Candidates.InDepartment(id)...)
		}
	case groups != nil && !slices.ContainsFunc(groups, mayHaveAnyone):
		for _, group := range groups {
			users = append(users, a.Candidates.ListingGroup(group.GroupID)...)
			for id := range group.Members {
				if u, isCandidate := a.Candidates.WithID(id); isCandidate {
					users = append(users, u)
				}
			}
		}
	default:
		return a.Candidates.Items
	}
	users = append(users, a.Candidates.WithUnreadablePlace()...)
	slices.SortFunc(users, func(a, b *model.User) int { return strings.Compare(a.ID, b.ID) })
	return slices.Compact(users)
}

func (a Account) departmentsThatMayBeIn(set model.DepartmentSet) []string {
	ids := set.IDs.Sorted()
	if set.Placed != nil {
		ids = append(ids, set.Placed.Missing(a.Candidates.DepartmentIDs())...)
	}
	return ids
}
