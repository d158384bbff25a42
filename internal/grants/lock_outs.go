package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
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
// Only a refresh has the users. A plan may not know whose identity an entry is, so it leaves that to the refresh
// once the entry has matched someone.
func (l List) lockOuts(last Memory, users []*model.User) LockOuts {
	entries := identitySet(l.AlwaysRemove)
	if len(entries) == 0 {
		return nil
	}
	names, now := namesOfKnownUsers(last, l.Decision, users), LockOuts{}
	for entry := range entries {
		now[entry] = names.exactly(entry)
		if len(now[entry]) == 0 && (users != nil || len(last.LockOuts[entry]) == 0) {
			now[entry] = names.otherwise(entry)
		}
	}
	return last.LockOuts.with(entries, now)
}

// lockedIdentities returns the entries of always_remove. It adds the grants with no known holder that an entry which
// matches nobody reads the same as.
func (l List) lockedIdentities(m Memory) model.Set {
	entries, readings := identitySet(l.AlwaysRemove), model.Set{}
	for entry := range entries {
		if len(m.LockOuts[entry]) == 0 {
			readings.Add(model.NormalizeForComparison(entry))
		}
	}
	for identity, grant := range m.Grants {
		if grant.UserID == "" && len(readings) > 0 && readings[model.NormalizeForComparison(identity)] {
			entries.Add(identity)
		}
	}
	return entries
}

// denials adds whom the policy's deny_users matches now.
func (l List) denials(last Memory) LockOuts {
	now := l.Decision.DenyEntries
	if len(now) == 0 && len(l.Decision.DeniedUserIDs) > 0 {
		return last.Denials // This decision does not give its entries.
	}
	return last.Denials.with(model.SetOf(slices.Collect(maps.Keys(now))), now)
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
