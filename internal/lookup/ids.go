package lookup

import (
	"cmp"
	"fmt"

	"terraform-provider-ispring/internal/model"
)

// RequireIDs fails unless every one of the IDs is in the list.
func (ix *Index[T]) RequireIDs(argument string, ids []string) error {
	var unknown []string
	hint := ""
	for _, id := range ids {
		if _, found := ix.WithID(id); !found {
			unknown = append(unknown, id)
			hint = cmp.Or(hint, ix.nameHint(id))
		}
	}
	if len(unknown) == 0 {
		return nil
	}
	return model.Error(argument, "Unknown "+ix.noun, fmt.Sprintf("No %s has the ID %s. Check the ID. %s", ix.noun,
		model.Quoted(unknown), cmp.Or(hint, "It may be mistyped, deleted, or hidden from these credentials.")))
}

// nameHint gives the ID of a record whose name was written in place of its ID, or else "".
func (ix *Index[T]) nameHint(written string) string {
	for _, attribute := range ix.names {
		found := ix.find(written, attribute).loose
		if len(found) > 0 {
			return fmt.Sprintf("%q is the %s of a %s, not an ID. Use the ID:\n\n%s",
				ix.keys[attribute](found[0]), attribute, ix.noun, ix.labels(found))
		}
	}
	return ""
}
