package grants

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Facts is what refreshes have found. A plan may read neither the clock nor iSpring, and so goes by these.
//
// They hold only what could change a plan. Any change to them rewrites state, which makes every saved plan stale.
type Facts struct {
	// Now is the time of the last refresh that saw an end pass, or zero.
	Now time.Time `json:"now"`
	// Users has, by ID, each holder and member who is missing or not active, and each holder who has moved.
	Users map[string]UserFacts `json:"users"`
}

// UserFacts is what a refresh found of one user.
type UserFacts struct {
	IsMissing    bool         `json:"missing,omitempty"`
	Status       model.Status `json:"status,omitempty"`
	DepartmentID string       `json:"department_id,omitempty"`
	// Department is the name to give in a reason.
	Department string `json:"department,omitempty"`
}

// Account is what a refresh reads of iSpring.
type Account struct {
	// Users is everyone, of every status, sorted by ID.
	Users []*model.User
	// DepartmentNames is by ID. It may be empty.
	DepartmentNames map[string]string
}

// Refresh returns the memory as it stands at this time. The list's decision and always_remove are the ones that
// are stored beside the memory. The account is absent if iSpring could not be read.
func (l List) Refresh(m Memory, now time.Time, account model.Optional[Account]) Memory {
	l.Decision = restorePasses(l.Decision, m.Passes, m.Facts.Now).decision
	m = m.withTime(now, l.Decision)
	if account.Present {
		m = m.withAccount(account.Value, l.Decision)
	}
	// A plan that changes nothing stores nothing, and knows nobody outside the audience. So this looks too.
	m.LockOuts = l.lockOuts(m, account.Value.Users)
	return m
}

// withTime records the time only if an end has passed since it was last recorded.
func (m Memory) withTime(now time.Time, decision policy.Summary) Memory {
	hasJustPassed := func(end policy.End) bool { return end.HasPassed(now) && !end.HasPassed(m.Facts.Now) }
	matters := now.Before(m.Facts.Now) // A fixture's clock can go back.
	for _, grant := range m.Grants {
		matters = matters || hasJustPassed(grant.End)
	}
	for _, member := range decision.Members {
		matters = matters || hasJustPassed(member.End)
	}
	for _, passes := range m.Passes {
		for _, pass := range passes {
			matters = matters || hasJustPassed(pass.End)
		}
	}
	if matters {
		m.Facts.Now = now
	}
	return m
}

// withAccount returns the memory with the holders that were still to be found, and with new facts on its users.
func (m Memory) withAccount(account Account, decision policy.Summary) Memory {
	if decision.IdentityField != "" && m.hasHoldersToFind() {
		byIdentity := model.IdentityFieldOf(decision.IdentityField).Owners(account.Users)
		m = m.withHolders(func(identity string) Holder { return holderInAccount(byIdentity[identity], decision) })
	}

	found := make(map[string]UserFacts, len(account.Users))
	for _, grant := range m.Grants {
		found[grant.UserID] = UserFacts{IsMissing: true}
	}
	for _, member := range decision.Members {
		found[member.UserID] = UserFacts{IsMissing: true}
	}
	delete(found, "")
	for _, u := range account.Users {
		name := cmp.Or(account.DepartmentNames[u.DepartmentID], u.DepartmentID)
		found[u.ID] = UserFacts{Status: u.Status, DepartmentID: u.DepartmentID, Department: name}
	}
	m.Facts.Users = m.factsWorthKeeping(decision, found)
	return m
}

// holderInAccount chooses among all the users who have an identity.
func holderInAccount(users []*model.User, decision policy.Summary) Holder {
	var candidates []candidate
	for _, u := range users {
		candidates = append(candidates, candidate{u.ID, u.Status.HasLeft(), slices.Contains(decision.DeniedUserIDs, u.ID)})
	}
	return Holder{UserID: holderAmong(candidates), WasNotFound: len(candidates) == 0}
}

// factsWorthKeeping leaves out other users, and those who are just as their grant or the decision has them.
func (m Memory) factsWorthKeeping(decision policy.Summary, all map[string]UserFacts) map[string]UserFacts {
	kept := map[string]UserFacts{}
	for _, member := range decision.Members {
		if facts, found := all[member.UserID]; found && facts.Status != model.Active {
			kept[member.UserID] = facts
		}
	}
	for _, grant := range m.Grants {
		facts, found := all[grant.UserID]
		if found && (facts.Status != model.Active || facts.DepartmentID != grant.DepartmentID) {
			kept[grant.UserID] = facts
		}
	}
	return kept
}

// FindsNoneOf reports whether some of these members have a grant, and the refresh found none of those in iSpring.
func (m Memory) FindsNoneOf(members []policy.Member) bool {
	anyMissing := false
	for _, member := range members {
		if m.Grants[member.Identity].UserID != member.UserID {
			continue
		}
		if !m.Facts.Users[member.UserID].IsMissing {
			return false
		}
		anyMissing = true
	}
	return anyMissing
}
