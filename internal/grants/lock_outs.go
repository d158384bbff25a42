package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// LockOuts has, for each entry of always_remove or of deny_users, the sorted IDs of the users whom it has matched.
// They stay out under any other identity, for as long as the entry is there.
type LockOuts map[string][]string

// with returns whom these entries matched before, and whom they match now. Either may have other entries too.
func (l LockOuts) with(entries model.Set, now LockOuts) LockOuts {
	var matched LockOuts
	for entry := range entries {
		userIDs := model.SetOf(slices.Concat(l[entry], now[entry]))
		if len(userIDs) == 0 {
			continue
		}
		if matched == nil {
			matched = LockOuts{}
		}
		matched[entry] = userIDs.Sorted()
	}
	return matched
}

// lockOuts adds whom always_remove matches now, in the memory, the decision and these users.
func (l List) lockOuts(last Memory, users []*model.User) LockOuts {
	entries := identitySet(l.AlwaysRemove)
	if len(entries) == 0 {
		return nil
	}
	now := LockOuts{}
	match := func(identity, userID string) {
		for _, entry := range []string{identity, userID} {
			if entries[entry] && userID != "" {
				now[entry] = append(now[entry], userID)
			}
		}
	}
	eachKnownUser(last, l.Decision, match)
	for identity, owners := range l.Decision.Terms.IdentityField.Owners(users) {
		for _, u := range owners {
			match(identity, u.ID)
		}
	}
	return last.LockOuts.with(entries, now)
}

// denials adds whom the policy's deny_users matches now.
func (l List) denials(last Memory) LockOuts {
	now := l.Decision.DenyEntries
	if len(now) == 0 && len(l.Decision.DeniedUserIDs) > 0 {
		return last.Denials // This decision does not give its entries.
	}
	return last.Denials.with(model.SetOf(slices.Collect(maps.Keys(now))), now)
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

// lockOut is the entry of an argument that keeps a user out.
type lockOut struct{ argument, entry string }

func (l lockOut) describe() string { return "is in " + l.argument + " as " + l.entry }

// byUser gives the first entry, in sorted order, for a user whom several match.
func (l LockOuts) byUser(argument string) map[string]lockOut {
	byUser := map[string]lockOut{}
	for _, entry := range slices.Backward(slices.Sorted(maps.Keys(l))) {
		for _, userID := range l[entry] {
			byUser[userID] = lockOut{argument, entry}
		}
	}
	return byUser
}
