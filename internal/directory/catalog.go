package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ispring/internal/client"
)

// catalog is a list against which requested IDs are checked, so that a
// mistyped or deleted one fails by name instead of emptying an access list.
type catalog[T any] struct {
	noun string
	list func(context.Context) ([]T, error)
	id   func(T) string
}

// confirm checks IDs that matched nobody. Without the list, it can only warn.
func (c catalog[T]) confirm(ctx context.Context, argument string, ids []string) ([]Problem, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	items, err := c.list(ctx)
	if client.Refused(err, client.NoSuchPath, client.Forbidden) {
		return []Problem{{
			Argument: argument,
			Title:    "Could not check a " + c.noun + " that matched nobody",
			Detail: fmt.Sprintf("Nobody matched %s, and the list of %ss is not available (%s). "+
				"Check that the ID is right: a wrong one looks the same as an empty %s.", quoted(ids), c.noun, err, c.noun),
		}}, nil
	}
	if err != nil {
		return nil, err
	}

	known := set{}
	for _, item := range items {
		known[c.id(item)] = true
	}
	if unknown := known.lacks(ids); len(unknown) > 0 {
		return nil, Problem{
			Argument: argument,
			Title:    "Unknown " + c.noun,
			Detail: fmt.Sprintf("No %s has the ID %s. It may be mistyped, deleted, or hidden from these credentials.",
				c.noun, quoted(unknown)),
		}
	}
	return nil, nil
}

// explain replaces a 400 with the name of the unknown ID behind it, if there is one.
func (c catalog[T]) explain(ctx context.Context, argument string, ids []string, failure error) error {
	if client.Refused(failure, client.BadRequest) {
		_, err := c.confirm(ctx, argument, ids)
		if unknown, ok := errors.AsType[Problem](err); ok {
			return unknown
		}
	}
	return failure
}
