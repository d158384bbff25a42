package lookup

import (
	"slices"
	"strings"
	"sync"

	"terraform-provider-ispring/internal/model"
)

// recordType describes how records of one kind are named and found.
type recordType[T any] struct {
	noun string
	// keys gives each attribute by which a record can be found. Every kind has "id".
	keys map[string]func(T) string
	// names is those of the keys that someone may write by mistake for an ID.
	names []string
	// fullName is what people shows in place of the ID, if it shows this type.
	fullName func(T) string
	// label tells several matches apart in a message.
	label func(T) string
	// private is set if names must not be suggested, because logs are no place for other people's emails.
	private bool
}

// Index is a list, sorted by ID, in which a look-up takes constant time. It is shared and must not be changed.
type Index[T any] struct {
	recordType[T]
	model.List[T]
	// byKey holds, for each attribute, the positions of the items by the model.Fold of
	// their value. Each map is built when it is first needed.
	byKey         map[string]func() map[string][]int
	byID          func() map[string]int
	idsByFullName func() map[string][]string
}

func (k recordType[T]) index(list model.List[T]) *Index[T] {
	idOf := k.keys["id"]
	list.Items = slices.Clone(list.Items)
	slices.SortStableFunc(list.Items, func(a, b T) int { return strings.Compare(idOf(a), idOf(b)) })
	list.Items = slices.CompactFunc(list.Items, func(a, b T) bool { return idOf(a) == idOf(b) })
	ix := &Index[T]{recordType: k, List: list, byKey: map[string]func() map[string][]int{}}
	for attribute, valueOf := range k.keys {
		ix.byKey[attribute] = sync.OnceValue(func() map[string][]int {
			positions := make(map[string][]int, len(list.Items))
			for at, item := range list.Items {
				if folded := model.Fold(valueOf(item)); folded != "" {
					positions[folded] = append(positions[folded], at)
				}
			}
			return positions
		})
	}
	ix.byID = sync.OnceValue(func() map[string]int {
		positions := make(map[string]int, len(list.Items))
		for at, item := range list.Items {
			positions[idOf(item)] = at
		}
		return positions
	})
	ix.idsByFullName = sync.OnceValue(func() map[string][]string {
		ids := map[string][]string{}
		for _, item := range list.Items {
			ids[k.fullName(item)] = append(ids[k.fullName(item)], idOf(item))
		}
		return ids
	})
	return ix
}

// matches is the items that a name finds.
type matches[T any] struct {
	// exact has the name as written. loose has those too, and the ones that differ in case or spacing.
	exact, loose []T
}

// best prefers the exact matches.
func (m matches[T]) best() []T {
	if len(m.exact) > 0 {
		return m.exact
	}
	return m.loose
}

// find returns the items that have this value in any of the attributes.
func (ix *Index[T]) find(value string, attributes ...string) matches[T] {
	var positions []int
	for _, attribute := range attributes {
		positions = append(positions, ix.byKey[attribute]()[model.Fold(value)]...)
	}
	slices.Sort(positions)

	var found matches[T]
	for _, at := range slices.Compact(positions) {
		item := ix.Items[at]
		found.loose = append(found.loose, item)
		if slices.ContainsFunc(attributes, func(attribute string) bool { return ix.keys[attribute](item) == value }) {
			found.exact = append(found.exact, item)
		}
	}
	return found
}

// WithID returns the item that has this ID.
func (ix *Index[T]) WithID(id string) (item T, found bool) {
	if at, found := ix.byID()[id]; found {
		return ix.Items[at], true
	}
	return item, false
}

// Lacking returns those of the IDs that no item has.
func (ix *Index[T]) Lacking(ids []string) []string {
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
		_, found := ix.byID()[id]
		return found
	})
}

// Namesakes gives the first few IDs of the items that have exactly this one's full name, if there are several.
func (ix *Index[T]) Namesakes(item T) (ids string, isShared bool) {
	sharers := ix.idsByFullName()[ix.fullName(item)]
	if len(sharers) < 2 {
		return "", false
	}
	return "the IDs " + model.QuotedFirst(sharers, mostNamesakesShown), true
}

const mostNamesakesShown = 3
