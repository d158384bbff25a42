package grants

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Change is the end of Old, the start of New, or with both, a rename.
type Change struct {
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
	// A handover of New is for one pair of users. FromUserID is "" if its holder is not known.
	FromUserID string `json:"from,omitempty"`
	ToUserID   string `json:"to,omitempty"`
	// A lost end has only these two, so that it stays the same change if the person's identity does not.
	UserID string       `json:"user,omitempty"`
	End    policy.EndID `json:"end,omitzero"`
}

// Kind is the kind of a change.
type Kind string

// The kinds of change.
const (
	Leaver   Kind = "leaver"
	Removal  Kind = "removal"
	Rename   Kind = "rename"
	Handover Kind = "handover"
	Addition Kind = "addition"
	LostEnd  Kind = "lost_end"
	// Doubt is the removal of a holder about whom the data cannot decide.
	Doubt Kind = "doubt"
)

// Noun is the kind's name in a sentence.
func (k Kind) Noun() string {
	if k == Doubt {
		return "uncertain grant"
	}
	return strings.ReplaceAll(string(k), "_", " ")
}

// kindsOfGrant is the kinds that change a grant itself.
var kindsOfGrant = []Kind{Leaver, Removal, Rename, Handover, Addition, Doubt}

// Batch is the changes of one kind that first appeared in the same run, less any that are undone.
type Batch struct {
	Kind Kind `json:"kind"`
	// Code approves the batch. Only one that was over its limit has a code.
	Code    string   `json:"code"`
	Changes []Change `json:"changes"`
	// Logins has the login of each last holder in a batch of handovers, by user ID. It may be "".
	Logins map[string]string `json:"logins,omitempty"`
	// Receivers has the user whom each of a batch of additions is for, by identity.
	Receivers map[string]string `json:"receivers,omitempty"`
}

// receiverOf returns the ID of the user who would get an identity by an addition or a handover, or "".
func (b Batch) receiverOf(change Change) string {
	return cmp.Or(change.ToUserID, b.Receivers[change.New])
}

// Identities returns everyone in the batch, sorted. A rename has both its identities, and a lost end has none.
func (b Batch) Identities() []string {
	identities := model.Set{}
	for _, change := range b.Changes {
		identities.Add(change.Old, change.New)
	}
	delete(identities, "")
	return identities.Sorted()
}

// Limit is the largest batch of this kind that needs no approval.
func (l List) Limit(kind Kind) model.Optional[int] {
	switch kind {
	case Leaver:
		return l.MaxLeavers
	case Removal:
		return l.MaxRemovals
	case Addition:
		return l.MaxAdditions
	case Rename: // A rename is both a removal and an addition.
		return smallerLimit(l.MaxRemovals, l.MaxAdditions)
	case Handover, LostEnd, Doubt: // Only a person can tell whether these are right.
	}
	return model.Some(0)
}

func smallerLimit(a, b model.Optional[int]) model.Optional[int] {
	if !a.Present || (b.Present && b.Value < a.Value) {
		return b
	}
	return a
}

func isOverLimit(limit model.Optional[int], size int) bool {
	return limit.Present && size > limit.Value
}

// intoBatches keeps each change in the batch where it has been waiting. The others make one new batch of each kind.
func intoBatches(kinds []Kind, proposed map[Kind]map[Change]bool, waiting []Batch) []Batch {
	fresh := map[Kind]map[Change]bool{}
	for kind, changes := range proposed {
		fresh[kind] = maps.Clone(changes)
	}

	var batches []Batch
	for _, batch := range waiting {
		if !slices.Contains(kinds, batch.Kind) {
			continue
		}
		remaining := Batch{Kind: batch.Kind, Code: batch.Code}
		for _, change := range batch.Changes {
			if fresh[batch.Kind][change] {
				remaining.Changes = append(remaining.Changes, change)
				delete(fresh[batch.Kind], change)
			}
		}
		batches = append(batches, remaining)
	}
	for _, kind := range kinds {
		sorted := slices.SortedFunc(maps.Keys(fresh[kind]), func(a, b Change) int {
			return cmp.Or(cmp.Compare(a.Old, b.Old), cmp.Compare(a.New, b.New), cmp.Compare(a.UserID, b.UserID),
				cmp.Compare(a.End.String(), b.End.String()))
		})
		batches = append(batches, Batch{Kind: kind, Changes: sorted})
	}
	return batches
}
