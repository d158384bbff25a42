package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/policy"
)

// This file opens what earlier releases stored.

var olderVersions = []int{1, 2, 3, 4, 5}

// storedMemory adds the keys that only older versions have.
type storedMemory struct {
	Memory
	// PassesV1 is what 0.5.0 stored, by user ID and then by the key of the course.
	PassesV1 map[string]map[string]policy.PassV1 `json:"passes,omitempty"`
}

// UnpackMemory reads the memory of this or any earlier release.
func UnpackMemory(text string) (Memory, error) {
	stored, err := memoryFormat.Unpack(text)
	if len(stored.PassesV1) > 0 {
		stored.Passes = StoredPasses{}
	}
	for userID, byKey := range stored.PassesV1 {
		for _, key := range slices.Sorted(maps.Keys(byKey)) {
			source, row := byKey[key].Row(key)
			stored.Passes[userID] = append(stored.Passes[userID], StoredPass{Source: source, Row: row})
		}
	}
	return stored.Memory, err
}

// of returns one user's passes, with those from 0.5.0 tied to their courses. They must not be changed.
func (s StoredPasses) of(userID string, terms policy.Terms) []StoredPass {
	if !slices.ContainsFunc(s[userID], func(pass StoredPass) bool { return policy.IsKeyV1(pass.Source) }) {
		return s[userID]
	}
	passes := slices.Clone(s[userID])
	for i, pass := range passes {
		if policy.IsKeyV1(pass.Source) {
			passes[i].Source, passes[i].Row = terms.FindKeyV1(pass.Source, pass.Row)
		}
	}
	return passes
}
