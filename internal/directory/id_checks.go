package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// idCheck checks the IDs in an argument against a list, so that a mistyped or deleted one fails by name instead of
// emptying an access list.
type idCheck struct {
	noun string
	load func(context.Context) (idList, error)
	// membersOf, if set, returns those of the users whose profile has this ID.
	membersOf func(users *lookup.Users, id string) []*model.User
	reader    *Reader
}

type idList interface {
	RequireIDs(argument string, ids []string) error
}

func asIDList[List idList](load func(context.Context) (List, error)) func(context.Context) (idList, error) {
	return func(ctx context.Context) (idList, error) { return load(ctx) }
}

func (r *Reader) departmentIDs() idCheck {
	return idCheck{"department", asIDList(r.loadTree), (*lookup.Users).InDepartment, r}
}

func (r *Reader) groupIDs() idCheck {
	return idCheck{"group", asIDList(r.loadGroups), (*lookup.Users).ListingGroup, r}
}

func (r *Reader) courseIDs() idCheck { return idCheck{"course", asIDList(r.loadCourses), nil, r} }

// confirm checks that IDs which matched nobody exist.
func (c idCheck) confirm(ctx context.Context, argument string, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	list, err := c.load(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		return c.confirmByProfiles(ctx, argument, ids, err)
	}
	if err != nil {
		return err
	}
	return list.RequireIDs(argument, ids)
}

// confirmByProfiles doubts each ID that no profile in the account has. whyNoList is why there is nothing else to go by.
func (c idCheck) confirmByProfiles(ctx context.Context, argument string, ids []string, whyNoList error) error {
	if c.membersOf != nil {
		everyone, err := c.reader.loadEveryone(ctx)
		if err != nil {
			return err
		}
		ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return len(c.membersOf(everyone, id)) > 0 })
	}
	if len(ids) > 0 {
		c.reader.Findings.Add(model.Doubt(argument, "Could not check a "+c.noun+" that matched nobody", fmt.Sprintf(
			"Nobody matched %s, and the list of %ss is not available (%s). "+
				"Check that the ID is right: a wrong one looks the same as an empty %s.",
			model.Quoted(ids), c.noun, whyNoList, c.noun)))
	}
	return nil
}

// explain replaces a rejected request's error with the unknown ID behind it, if there is one.
func (c idCheck) explain(ctx context.Context, argument string, ids []string, failure error) error {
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
