package model

import "cmp"

// Audience is the people who meet all that it gives. A nil part asks nothing.
type Audience struct {
	// A person is in any of Departments, in any of Groups, and in each of AllGroups.
	Departments       DepartmentSet
	Groups, AllGroups []GroupMembers
	UserIDs           Set
	FieldRules        []Rule

	// Block is the kind of block in which it is written, or "" for the top level. Problems point there.
	Block string
}

// Has says whether the user is in the audience.
func (a *Audience) Has(u *User) Verdict {
	verdict := YesIf(a.UserIDs == nil || a.UserIDs[u.ID])
	if a.Departments.IDs != nil {
		verdict = verdict.And(a.Departments.Has(cmp.Or(a.Block, "departments"), u))
	}
	if a.Groups != nil {
		verdict = verdict.And(u.InAnyGroup(cmp.Or(a.Block, "groups"), a.Groups))
	}
	for _, group := range a.AllGroups {
		verdict = verdict.And(group.Has(cmp.Or(a.Block, "all_groups"), u))
	}
	return verdict.And(AllOf(a.FieldRules, u))
}
