package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// LockOuts has, for each entry of always_remove, the sorted IDs of the users whom it has matched.
// They stay out under any other identity, for as long as the entry is there.
type LockOuts map[string][]string

// lockOuts returns whom the list's entries matched before, and whom they match now in the memory, the decision
// and these users.
func (l List) lockOuts(last Memory, users []*model.User) LockOuts {
	entries := identitySet(l.AlwaysRemove)
	if len(entries) == 0 {
		return nil
	}
	matched := map[string][]string{}
	match := func(identity, userID string) {
		for _, entry := range []string{identity, userID} {
			if entries[entry] && userID != "" {
				matched[entry] = append(matched[entry], userID)
			}
		}
	}

	for entry, userIDs := range last.LockOuts {
		for _, userID := range userIDs {
			match(entry, userID)
		}
	}
	eachKnownUser(last, l.Decision, match)
	for identity, owners := range l.Decision.Terms.IdentityField.Owners(users) {
		for _, u := range owners {
			match(identity, u.ID)
		}
	}

	if len(matched) == 0 {
		return nil
	}
	for entry, userIDs := range matched {
		matched[entry] = model.SetOf(userIDs).Sorted()
	}
	return matched
}

// eachKnownUser visits everyone whom the memory or the decision names. Either of the two values may be "".
func eachKnownUser(m Memory, decision policy.Decision, visit func(identity, userID string)) {
	for identity, grant := range m.Grants {
		visit(identity, grant.UserID)
	}
	for identity, revocation := range m.Revoked {
		visit(identity, revocation.UserID)
	}
	for _, person := range decision.People {
		visit(person.Identity, person.UserID)
	}
	for _, outsider := range decision.Outsiders {
		visit(outsider.Identity, outsider.UserID)
	}
}

// entriesByUser gives the first entry, in sorted order, for a user whom several match.
func (l LockOuts) entriesByUser() map[string]string {
	entries := map[string]string{}
	for _, entry := range slices.Backward(slices.Sorted(maps.Keys(l))) {
		for _, userID := range l[entry] {
			entries[userID] = entry
		}
	}
	return entries
}

const inAlwaysRemove = "is in always_remove"

func lockedOutAs(entry string) string { return inAlwaysRemove + " as " + entry }
