package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// catalog is a list against which the IDs in an argument are checked, so that
// a mistyped or deleted one fails by name instead of emptying an access list.
type catalog[T any] struct {
	noun     string
	load     func(context.Context) (*lookup.Index[T], error)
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
	return list.RequireIDs(argument, ids)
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
	if unknown := list.RequireIDs(argument, ids); unknown != nil {
		return unknown
	}
	return failure
}
