package grants

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Change is a removal of Old, an addition of New, or with both, a rename.
type Change struct {
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
}

// Kind is the kind of a change.
type Kind string

// The kinds of change.
const (
	Removal  Kind = "removal"
	Addition Kind = "addition"
	Rename   Kind = "rename"
)

func (c Change) kind() Kind {
	switch {
	case c.New == "":
		return Removal
	case c.Old == "":
		return Addition
	}
	return Rename
}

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

// Limit is the largest batch of this kind that needs no approval. Renames have the lower of the limits given.
func (l List) Limit(kind Kind) model.Optional[int] {
	switch {
	case kind == Removal:
		return l.MaxRemovals
	case kind == Addition, !l.MaxRemovals.Present:
		return l.MaxAdditions
	case !l.MaxAdditions.Present:
		return l.MaxRemovals
	}
	return model.Some(min(l.MaxRemovals.Value, l.MaxAdditions.Value))
}

// judgeBatches lets each batch through or holds it whole. It returns those that wait, and all spent codes.
func (r *listRun) judgeBatches(changes map[Change]bool, last Memory) (waiting []Batch, spentCodes []string) {
	approved, spent := identitySet(r.Approve), model.SetOf(last.SpentCodes)
	for _, batch := range intoBatches(changes, last.Waiting) {
		isOver := isOverLimit(r.Limit(batch.Kind), len(batch.Changes))
		if isOver && batch.Code == "" {
			batch.Code = r.newCode(batch, last.Salt, spent)
			spent.Add(batch.Code)
		}
		switch {
		case batch.Code == "":
			r.letThrough(batch, "")
		case approved[batch.Code]:
			r.letThrough(batch, "; approved with "+batch.Code)
		case !isOver:
			r.letThrough(batch, "; what is left of "+batch.Code+" is within the limit")
		default:
			waiting = append(waiting, batch)
		}
	}

	// An approval that matched nothing is spent too. It may be for a change that a plan showed and that
	// was undone before the apply. Left in place, it must not pass the same change a month later.
	for code := range approved {
		if codeEnding.MatchString(code) {
			spent.Add(code)
		}
	}
	return waiting, spent.Sorted()
}

func isOverLimit(limit model.Optional[int], size int) bool {
	return limit.Present && size > limit.Value
}

// intoBatches keeps each change in the batch where it has been waiting. The others make one new batch of each kind.
func intoBatches(changes map[Change]bool, waiting []Batch) []Batch {
	var batches []Batch
	fresh := maps.Clone(changes)
	for _, batch := range waiting {
		remaining := Batch{Kind: batch.Kind, Code: batch.Code}
		for _, change := range batch.Changes {
			if changes[change] {
				remaining.Changes = append(remaining.Changes, change)
				delete(fresh, change)
			}
		}
		batches = append(batches, remaining)
	}

	sorted := slices.SortedFunc(maps.Keys(fresh), func(a, b Change) int {
		return cmp.Or(cmp.Compare(a.Old, b.Old), cmp.Compare(a.New, b.New))
	})
	for _, kind := range []Kind{Removal, Rename, Addition} {
		isOtherKind := func(change Change) bool { return change.kind() != kind }
		batches = append(batches, Batch{Kind: kind, Changes: slices.DeleteFunc(slices.Clone(sorted), isOtherKind)})
	}
	return batches
}

var (
	// unfitForCode matches what would need quoting in a shell, or would split a list of codes.
	unfitForCode = regexp.MustCompile(`[^\pL\pN_.-]+`)
	codeEnding   = regexp.MustCompile(`s-[0-9a-f]{12}$`)
)

// newCode depends only on the list, the batch and the spent codes. So a plan
// that is never applied shows the same code as the run that approves it.
func (l List) newCode(batch Batch, salt string, spent model.Set) string {
	name := unfitForCode.ReplaceAllString(model.Identity(l.Name), "-")
	digest := sha256.Sum256(fmt.Appendf(nil, "%+q %+q %+q", l.Name, salt, batch.Changes))
	for {
		code := fmt.Sprintf("%s-%ss-%x", name, batch.Kind, digest[:6])
		if !spent[code] {
			return code
		}
		digest = sha256.Sum256(digest[:])
	}
}
