package model

import "slices"

// Department is one node of the account's tree. The top one has no ParentID.
type Department struct {
	ID, Name, Code, ParentID string
	Supervisor               Supervisor
}

// Group is a set of users. A smart one is filled by rules.
type Group struct {
	ID, Name string
	Smart    bool
	Flaws    Flaws
}

// MayBeSmart is false only for a group that the service has said is not smart.
func (g Group) MayBeSmart() bool { return g.Smart || g.Flaws.Has(SmartPart) }

// Membership is the service's answer on who is in a group. A caller with too
// few rights gets the Count, but not all of the UserIDs.
type Membership struct {
	GroupID string
	Count   int
	UserIDs []string
}

// Roster is what a read knows about the members of one group, beside what profiles say.
type Roster struct {
	GroupID string
	// Members is nil if the group itself was not asked, or did not tell.
	Members Set
	// Unknown is set if neither the group nor any profile tells who its members are.
	Unknown *Problem
}

// Has says whether the user is in the group.
func (r Roster) Has(argument string, u *User) Verdict {
	if r.Members[u.ID] || slices.Contains(u.GroupIDs, r.GroupID) {
		return Yes
	}
	if r.Unknown != nil {
		return Unsure(*r.Unknown, "")
	}
	if flaw, found := u.Flaws.In(GroupsPart); found && r.Members == nil {
		return Unreadable(argument, flaw)
	}
	return No
}

// InAnyGroup says whether the user is in at least one of the groups.
func (u *User) InAnyGroup(argument string, rosters []Roster) Verdict {
	verdict := No
	for _, roster := range rosters {
		if verdict = verdict.Or(roster.Has(argument, u)); verdict.IsYes() {
			break
		}
	}
	return verdict
}
