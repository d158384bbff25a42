package lookup

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// match returns the items that a key names. Failing any, it tries again without invisible characters, since the
// first entry of a file may start with a byte-order mark.
func (ix *Index[T]) match(key Key) matches[T] {
	if found := ix.matchAsWritten(key); len(found.loose) > 0 {
		return found
	}
	key.value = model.CleanName(model.WithoutInvisible(key.value))
	return ix.matchAsWritten(key)
}

func (ix *Index[T]) matchAsWritten(key Key) matches[T] {
	if key.orID {
		if byID := ix.find(model.CleanID(key.value), "id"); len(byID.exact) > 0 {
			return byID
		}
	}
	return ix.find(key.value, key.attributes...)
}

// Find returns the one item that a key names.
func (ix *Index[T]) Find(key Key) (T, error) { return ix.only(ix.match(key).best(), key) }

// only is the rule of every look-up: exactly one match, or an error that helps to find it.
func (ix *Index[T]) only(found []T, key Key) (none T, err error) {
	switch len(found) {
	case 1:
		return found[0], nil
	case 0:
		detail := fmt.Sprintf("No %s that these credentials can see has the %s.", ix.noun, key)
		detail += ix.suggestion(key)
		if key.attributes[0] == "id" {
			detail = strings.TrimSpace(detail + " " + ix.nameHint(key.value))
		}
		return none, model.Error(key.argument, "No such "+ix.noun,
			detail+"\n\nCheck the spelling, and that it was not renamed or deleted in iSpring.")
	}

	others := slices.DeleteFunc(slices.Sorted(maps.Keys(ix.keys)), func(attribute string) bool {
		return slices.Contains(key.attributes, attribute) || (key.orID && attribute != "id")
	})
	return none, model.Error(key.argument, "Several "+ix.noun+"s match",
		fmt.Sprintf("%d %ss have the %s:\n\n%s\n\nChoose one by %s.",
			len(found), ix.noun, key, ix.labels(found), strings.Join(others, " or ")))
}

const mostLabelsShown = 20

func (k recordType[T]) labels(items []T) string {
	labels := make([]string, len(items))
	for i, item := range items {
		labels[i] = "  - " + k.label(item)
	}
	slices.Sort(labels)
	if len(labels) > mostLabelsShown {
		labels = append(labels[:mostLabelsShown], fmt.Sprintf("  - and %d more", len(items)-mostLabelsShown))
	}
	return strings.Join(labels, "\n")
}
