package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/policy"
)

// A release reads the memory of every earlier one, and refuses a later version. It would drop the keys that it does not
// know, so any new key needs a new version.
var memoryFormat = packed.Format[storedMemory]{Kind: "ispring-list", Version: 5, OlderVersions: []int{1, 2, 3, 4}}

// storedMemory adds the keys that only older versions have.
type storedMemory struct {
	Memory
	// PassesV1 is what 0.5.0 stored, by user ID and then by the key of the course.
	PassesV1 map[string]map[string]policy.PassV1 `json:"passes,omitempty"`
}

// Pack gives what is stored in state.
func (m Memory) Pack() (string, error) { return memoryFormat.Pack(storedMemory{Memory: m}) }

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
