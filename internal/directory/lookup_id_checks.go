package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"terraform-provider-ispring/internal/model"
)

// catalog is a list against which the IDs in an argument are checked, so that
// a mistyped or deleted one fails by name instead of emptying an access list.
type catalog[T any] struct {
	noun     string
	load     func(context.Context) (*index[T], error)
	findings *model.Findings
}

// confirm checks that IDs which matched nobody exist. Without the list, that is a doubt.
func (c catalog[T]) confirm(ctx context.Context, argument string, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	list, err := c.load(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		c.findings.Add(model.Doubt(argument, "Could not check a "+c.noun+" that matched nobody", fmt.Sprintf(
			"Nobody matched %s, and the list of %ss is not available (%s). "+
				"Check that the ID is right: a wrong one looks the same as an empty %s.",
			model.Quoted(ids), c.noun, err, c.noun)))
		return nil
	}
	if err != nil {
		return err
	}
	return list.requireIDs(argument, ids)
}

// explain replaces a rejected request's error with the unknown ID behind it, if there is one.
func (c catalog[T]) explain(ctx context.Context, argument string, ids []string, failure error) error {
	if len(ids) == 0 || !errors.Is(failure, model.ErrRejected) {
		return failure
	}
	list, err := c.load(ctx)
	if err != nil {
		return failure
	}
	if unknown := list.requireIDs(argument, ids); unknown != nil {
		return unknown
	}
	return failure
}

// requireIDs fails unless every one of the IDs is in the list.
func (ix *index[T]) requireIDs(argument string, ids []string) error {
	var unknown []string
	hint := ""
	for _, id := range ids {
		if _, found := ix.withID(id); !found {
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
func (ix *index[T]) nameHint(written string) string {
	for _, attribute := range ix.names {
		found := ix.find(written, attribute).loose
		if len(found) > 0 {
			return fmt.Sprintf("%q is the %s of a %s, not an ID. Use the ID:\n\n%s",
				ix.keys[attribute](found[0]), attribute, ix.noun, ix.labels(found))
		}
	}
	return ""
}
