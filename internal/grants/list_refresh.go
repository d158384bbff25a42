package grants

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Observed is what refreshes have found. A plan may read neither the clock nor iSpring, and so goes by this.
//
// It holds only what could change a plan. Any change to it rewrites state, which makes every saved plan stale.
type Observed struct {
	// Now is the last time that was worth recording, or zero.
	Now time.Time `json:"now"`
	// Users has, by ID, each holder who has moved, each holder or active person of the decision who is missing or
	// not active, each missing user who waits for a grant, and each leaver whose lost end waits.
	Users map[string]ObservedUser `json:"users"`
}

// ObservedUser is what a refresh found of one user.
type ObservedUser struct {
	IsMissing bool `json:"missing,omitempty"`
	// Doubt is set for a missing user who may not have been deleted.
	Doubt        AbsenceDoubt `json:"doubt,omitempty"`
	Status       model.Status `json:"status,omitempty"`
	DepartmentID string       `json:"department_id,omitempty"`
	// Department is the name to give in a reason.
	Department string `json:"department,omitempty"`
}

// Account is what a refresh reads of iSpring.
type Account struct {
	// Users is everyone, of every status, sorted by ID.
	Users []*model.User
	// Unlisted has iSpring's answers about some of Memory.UsersToAskFor, by ID.
	Unlisted map[string]ObservedUser
	// DepartmentNames is by ID. It may be empty.
	DepartmentNames map[string]string
}

// Refresh returns the memory as it stands at this time. The list's decision and always_remove are the ones that
// are stored beside the memory. The account is absent if iSpring could not be read.
func (l List) Refresh(m Memory, now time.Time, account model.Optional[Account], issued Issued) Memory {
	m = m.AppliedAt(now) // In case a CLI has stored a plan without applying it.
	if l.timeMatters(m, now, issued) {
		m.Observed.Now = now
		m = m.withoutForgotten(m.retentionScope(l.Decision), now)
	}
	if account.Present {
		m = m.withAccount(account.Value, l.Decision)
	}
	// A plan that changes nothing stores nothing, and knows nobody outside the audience. So this looks too.
	m.LockOuts = l.lockOuts(m, account.Value.Users)
	return m
}

// withAccount returns the memory with the holders that were still to be found, and with news of its users.
func (m Memory) withAccount(account Account, decision policy.Decision) Memory {
	if field := decision.Terms.IdentityField; field != "" {
		owners := sync.OnceValue(func() map[string][]*model.User { return field.Owners(account.Users) })
		find := func(identity string) Holder { return holderInAccount(owners()[identity], decision) }
		m = m.withHolders(find)
		m.PastHolders = m.PastHolders.withHolders(owners, find)
	}

	found := make(map[string]ObservedUser, len(account.Users))
	for _, person := range decision.People {
		found[person.UserID] = ObservedUser{IsMissing: true}
	}
	for userID := range m.watchedUsers() {
		found[userID] = m.lastWordOn(userID, account)
	}
	for _, u := range account.Users {
		name := cmp.Or(account.DepartmentNames[u.DepartmentID], u.DepartmentID)
		found[u.ID] = ObservedUser{Status: u.Status, DepartmentID: u.DepartmentID, Department: name}
	}
	m.Observed.Users = m.usersWorthKeeping(decision, found)
	return m
}

// holderInAccount chooses among all the users who have an identity.
func holderInAccount(users []*model.User, decision policy.Decision) Holder {
	var candidates []candidate
	for _, u := range users {
		isDenied := slices.Contains(decision.DeniedUserIDs, u.ID)
		candidates = append(candidates, candidate{Holder{UserID: u.ID, Login: u.Login()}, u.Status.HasLeft(), isDenied})
	}
	holder := holderAmong(candidates)
	holder.WasNotFound = len(candidates) == 0
	return holder
}

// usersWorthKeeping leaves out other users, and those who are just as their grant or the decision has them.
func (m Memory) usersWorthKeeping(decision policy.Decision, all map[string]ObservedUser) map[string]ObservedUser {
	kept := map[string]ObservedUser{}
	for _, person := range decision.People {
		if user, found := all[person.UserID]; found && person.Status == model.Active && user.Status != model.Active {
			kept[person.UserID] = user
		}
	}
	for _, grant := range m.Grants {
		user, found := all[grant.UserID]
		if found && (user.Status != model.Active || user.DepartmentID != grant.DepartmentID) {
			kept[grant.UserID] = user
		}
	}
	for _, batch := range m.Waiting {
		for _, change := range batch.Changes {
			if receiver := batch.receiverOf(change); all[receiver].IsMissing {
				kept[receiver] = all[receiver]
			}
		}
	}
	for change := range m.waitingLostEnds() {
		if user := all[change.UserID]; user.Status.HasLeft() {
			kept[change.UserID] = user
		}
	}
	return kept
}

// FindsNoneOf reports whether some of these people have a grant, and the refresh found none of those in iSpring.
func (m Memory) FindsNoneOf(people []*policy.Person) bool {
	anyMissing := false
	for _, person := range people {
		if m.Grants[person.Identity].UserID != person.UserID {
			continue
		}
		if !m.Observed.Users[person.UserID].IsMissing {
			return false
		}
		anyMissing = true
	}
	return anyMissing
}
