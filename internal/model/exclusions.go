package model

// Exclusions is the departments and groups whose people a policy or a filter leaves out.
type Exclusions struct {
	Departments DepartmentSet
	Groups      []GroupMembers
}

// Exclusion is whether a user is excluded, and by what.
type Exclusion struct {
	Verdict
	ByDepartment bool
	// ByGroups is the names of the groups that certainly exclude the user.
	ByGroups []string
}

// Of says whether the user is in any of the departments or groups.
func (e Exclusions) Of(u *User) Exclusion {
	inDepartment := e.Departments.Has("exclude_departments", u)
	exclusion := Exclusion{Verdict: inDepartment, ByDepartment: inDepartment.IsYes()}
	for _, group := range e.Groups {
		inGroup := group.Has("exclude_groups", u)
		if inGroup.IsYes() {
			exclusion.ByGroups = append(exclusion.ByGroups, group.Name)
		}
		exclusion.Verdict = exclusion.Or(inGroup)
	}
	return exclusion
}
