package grants

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// NearMiss is an entry of always_remove that reads the same as someone's identity or user ID, but does not match it.
type NearMiss struct{ Entry, Resembles string }

// NearMisses looks among everyone whom the list or its policy knows, and who is not locked out.
func (l List) NearMisses(next Memory) []NearMiss {
	if len(l.AlwaysRemove) == 0 {
		return nil
	}
	lockedOut, names := next.LockOuts.byUser(""), model.Set{}
	eachKnownUser(next, l.Decision, func(identity, userID string) {
		if _, isOut := lockedOut[userID]; !isOut {
			names.Add(identity, userID)
		}
	})
	delete(names, "")
	return nearMisses(l.AlwaysRemove, names.Sorted())
}

func nearMisses(alwaysRemove, names []string) (found []NearMiss) {
	entries, byReading := identitySet(alwaysRemove), map[string][]string{}
	var garbled []string
	for _, entry := range entries.Sorted() {
		if model.IsGarbled(entry) {
			garbled = append(garbled, entry)
		} else {
			byReading[model.NormalizeForComparison(entry)] = append(byReading[model.NormalizeForComparison(entry)], entry)
		}
	}
	for _, name := range names {
		for _, entry := range slices.Concat(byReading[model.NormalizeForComparison(name)], garbled) {
			if !entries[asIdentity(name)] && model.Resembles(name, entry) {
				found = append(found, NearMiss{entry, name})
			}
		}
	}
	return found
}
