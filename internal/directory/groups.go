package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// Groups lists every group by ID.
func (r *Reader) Groups(ctx context.Context) ([]model.Group, error) {
	list, err := r.loadGroups(ctx)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(list.Doubts...)
	groups := make([]model.Group, len(list.Items))
	for i, group := range list.Items {
		groups[i] = r.showGroup(group)
	}
	return groups, nil
}

// Group finds one group, and the IDs of its members.
func (r *Reader) Group(ctx context.Context, key lookup.Key) (model.Group, []string, error) {
	group, err := r.findGroup(ctx, key)
	if err != nil {
		return model.Group{}, nil, err
	}
	answers, err := r.answersAfter(ctx, nobody, 1)
	if err != nil {
		return model.Group{}, nil, err
	}
	membership, err := r.membership(ctx, answers, group.ID)
	if err == nil && membership.Count > len(membership.UserIDs) {
		err = selection.MembersWithheld(membership)
	}
	if err != nil {
		return model.Group{}, nil, r.explainRejectedGroup(ctx, key.Argument(), group.ID, err)
	}
	return r.showGroup(group), slices.Clone(membership.UserIDs), nil
}

func (r *Reader) findGroup(ctx context.Context, key lookup.Key) (model.Group, error) {
	list, err := r.loadGroups(ctx)
	if err != nil {
		return model.Group{}, err
	}
	r.Findings.Add(list.Doubts...)
	return list.Find(key)
}

// showGroup returns a copy for state, with a notice of what it lacks.
func (r *Reader) showGroup(group model.Group) model.Group {
	r.Findings.AddFlaws(group, group.Flaws...)
	group.Flaws = group.Flaws.Clone()
	return group
}

// explainRejectedGroup says why the service may have rejected a request for a group's members.
// It returns any other failure as it is.
func (r *Reader) explainRejectedGroup(ctx context.Context, argument, groupID string, failure error) error {
	if !errors.Is(failure, model.ErrRejected) {
		return failure
	}
	groups, err := r.loadGroups(ctx)
	if err != nil {
		return failure
	}
	group, isListed := groups.WithID(groupID)
	if !isListed {
		return groups.RequireIDs(argument, []string{groupID})
	}
	return model.Error(argument, "Could not read a group", fmt.Sprintf(
		"iSpring lists the group %s, but refused to name its members (%s). It may just have been deleted. "+
			"Check that it still exists, and run again.", group.Label(), failure))
}

func (d *Directory) loadGroups(ctx context.Context) (*lookup.Groups, error) {
	return d.groups.Get(ctx, func(ctx context.Context) (*lookup.Groups, error) {
		list, err := d.source.Groups(ctx)
		return lookup.NewGroups(list), err
	})
}
