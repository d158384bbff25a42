package model

import (
	"fmt"
	"slices"
)

// Department is one node of the account's tree. The top one has no ParentID.
type Department struct {
	ID, Name, Code, ParentID string
	Supervisor               Supervisor
	// ParentIsUnknown is set if the source gave no parent, and this need not be the top department.
	ParentIsUnknown bool
}

// DepartmentNames returns their names by ID.
func DepartmentNames(departments []Department) map[string]string {
	names := make(map[string]string, len(departments))
	for _, department := range departments {
		names[department.ID] = department.Name
	}
	return names
}

// DepartmentSet is some departments.
type DepartmentSet struct {
	IDs Set
	// Placed is nil unless the set takes in everything below its departments. It then holds each department
	// whose place in the tree is known. Any other one may be inside the set.
	Placed Set
	// Unplaced holds the other departments that are listed. It goes with Placed.
	Unplaced Set
	// Loops describes the loop of parents that each department is in or below, by its ID. It goes with Placed.
	Loops map[string]string
}

// Has says whether the user's department is in the set.
func (s DepartmentSet) Has(argument string, u *User) Verdict {
	if len(s.IDs) == 0 {
		return No
	}
	if flaw, found := u.Flaws.In(DepartmentPart); found {
		return Unreadable(argument, flaw)
	}
	if s.IDs[u.DepartmentID] {
		return Yes
	}
	if loop, found := s.Loops[u.DepartmentID]; found {
		return Unsure(LoopDoubt(argument, loop, "These users were left out, because their department may be below one "+
			"that is named here."), fmt.Sprintf("in the department %q", u.DepartmentID))
	}
	if s.Placed != nil && u.DepartmentID != "" && !s.Placed[u.DepartmentID] {
		return Unsure(Doubt(argument, "Department not in the tree",
			"These users were left out. The list of departments does not show where theirs is in the tree, so it "+
				"may be below one that is named here. Use credentials that see every department, or move the users."),
			fmt.Sprintf("in the department %q", u.DepartmentID)).UncertainIf(!s.Unplaced[u.DepartmentID])
	}
	return No
}

// LoopDoubt is about departments that are each other's parent. The effect is a sentence on what that does to the read.
func LoopDoubt(argument, loop, effect string) Problem {
	return Doubt(argument, "Departments in a loop", fmt.Sprintf(
		"By iSpring's list of departments, %s. %s Give one of those departments another parent.", loop, effect))
}

// Group is a set of users. A smart one is filled by rules.
type Group struct {
	ID, Name string
	Smart    bool
	Flaws    Flaws
}

// Label names the group in a message.
func (g Group) Label() string { return Label(g.Name, g.ID) }

// MayBeSmart is false only for a group that the service has said is not smart.
func (g Group) MayBeSmart() bool { return g.Smart || g.Flaws.Has(SmartPart) }

// Membership is the service's answer on who is in a group. A caller with too
// few rights gets the Count, but not all of the UserIDs.
type Membership struct {
	GroupID string
	Count   int
	UserIDs []string
}

// GroupMembers is what a read knows about the members of one group, beside what profiles say.
type GroupMembers struct {
	GroupID string
	// Name is for reasons. It is filled only for a group that was looked up.
	Name string
	// Members is those who are known to be in it. It is nil if the group itself was not asked, or did not answer.
	Members Set
	// IsWhole is set if the group counts no more members than those.
	IsWhole bool
	// Unknown is set if the group may have members whom neither it nor any profile names.
	Unknown *Problem
}

// Has says whether the user is in the group.
func (g GroupMembers) Has(argument string, u *User) Verdict {
	if g.Members[u.ID] || slices.Contains(u.GroupIDs, g.GroupID) {
		return Yes
	}
	if g.Unknown != nil {
		return Unsure(*g.Unknown, "")
	}
	if flaw, found := u.Flaws.In(GroupsPart); found && !g.IsWhole {
		return Unreadable(argument, flaw)
	}
	return No
}

// InAnyGroup says whether the user is in at least one of the groups.
func (u *User) InAnyGroup(argument string, groups []GroupMembers) Verdict {
	verdict := No
	for _, group := range groups {
		verdict = verdict.Or(group.Has(argument, u))
		if verdict.IsYes() {
			break
		}
	}
	return verdict
}
