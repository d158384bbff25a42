package grants

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Change is the end of Old, the start of New, or with both, a rename.
type Change struct {
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
	// A handover of New is for one pair of users. FromUserID is "" if its holder is not known.
	FromUserID string `json:"from,omitempty"`
	ToUserID   string `json:"to,omitempty"`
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
)

var kinds = []Kind{Leaver, Removal, Rename, Handover, Addition}

// Batch is the changes of one kind that first appeared in the same run, less any that are undone.
type Batch struct {
	Kind Kind `json:"kind"`
	// Code approves the batch. Only one that was over its limit has a code.
	Code    string   `json:"code"`
	Changes []Change `json:"changes"`
}

// Identities returns everyone in the batch, sorted. A rename has both its identities.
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
	case Rename: // It is both a removal and an addition.
		return smallerLimit(l.MaxRemovals, l.MaxAdditions)
	case Handover: // Only a person can tell a user who was added again from a stranger.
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

type judgedBatches struct {
	waiting                    []Batch
	spentCodes, unmatchedCodes []string
}

// judgeBatches lets each batch through or holds it whole.
func (r *listRun) judgeBatches() judgedBatches {
	var judged judgedBatches
	approved, spent := identitySet(r.args.Approve), model.SetOf(r.last.SpentCodes)
	unmatched := maps.Clone(approved)
	for _, batch := range intoBatches(r.proposed, r.last.Waiting) {
		isOver := isOverLimit(r.args.Limit(batch.Kind), len(batch.Changes))
		if isOver && batch.Code == "" {
			batch.Code = r.args.newCode(batch, r.last.Salt, spent)
			spent.Add(batch.Code)
		}
		delete(unmatched, batch.Code)

		switch {
		case batch.Code != "" && approved[batch.Code]:
			r.letThrough(batch, "; approved with "+batch.Code)
		case isOver:
			judged.waiting = append(judged.waiting, batch)
		default:
			r.letThroughWithinLimit(batch)
		}
	}

	// An approval that matched nothing is spent too. It may be for a change that a plan showed and that
	// was undone before the apply. Left in place, it must not pass the same change a month later.
	for _, code := range unmatched.Sorted() {
		if codeEnding.MatchString(code) {
			spent.Add(code)
		}
		if r.args.looksLikeOwnCode(code) {
			judged.unmatchedCodes = append(judged.unmatchedCodes, code)
		}
	}
	judged.spentCodes = spent.Sorted()
	return judged
}

func (r *listRun) letThroughWithinLimit(batch Batch) {
	remark := ""
	if batch.Code != "" {
		remark = "; what is left of " + batch.Code + " is within the limit"
	}
	r.letThrough(batch, remark)
	if batch.Kind == Leaver {
		r.departures.Leavers += len(batch.Changes)
	}
}

// intoBatches keeps each change in the batch where it has been waiting. The others make one new batch of each kind.
func intoBatches(proposed map[Kind]map[Change]bool, waiting []Batch) []Batch {
	fresh := map[Kind]map[Change]bool{}
	for kind, changes := range proposed {
		fresh[kind] = maps.Clone(changes)
	}

	var batches []Batch
	for _, batch := range waiting {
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
			return cmp.Or(cmp.Compare(a.Old, b.Old), cmp.Compare(a.New, b.New))
		})
		batches = append(batches, Batch{Kind: kind, Changes: sorted})
	}
	return batches
}
