package selection

import "terraform-provider-ispring/internal/model"

// IDFilter is what department_ids and group_ids ask. The departments' IDs, and the groups, are nil if they ask nothing.
type IDFilter struct {
	Departments model.DepartmentSet
	Groups      []model.GroupMembers
}

// Has says whether the user is in one of the departments, and in one of the groups.
func (f IDFilter) Has(u *model.User) model.Verdict {
	verdict := model.Yes
	if f.Departments.IDs != nil {
		verdict = f.Departments.Has("department_ids", u)
	}
	if f.Groups != nil && !verdict.IsNo() {
		verdict = verdict.And(u.InAnyGroup("group_ids", f.Groups))
	}
	return verdict
}
