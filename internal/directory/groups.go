package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

var groupKind = kind[model.Group]{
	noun: "group",
	keys: map[string]func(model.Group) string{
		"id":   func(g model.Group) string { return g.ID },
		"name": func(g model.Group) string { return g.Name },
	},
	names: []string{"name"},
	label: func(g model.Group) string { return fmt.Sprintf("id = %q, name = %q", g.ID, g.Name) },
}

// Groups lists every group by ID.
func (r *Read) Groups(ctx context.Context) ([]model.Group, error) {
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
func (r *Read) Group(ctx context.Context, key Key) (model.Group, []string, error) {
	group, err := r.findGroup(ctx, key)
	if err != nil {
		return model.Group{}, nil, err
	}
	membership, err := r.membership(ctx, group.ID, anyTime)
	if err == nil && membership.Count > len(membership.UserIDs) {
		err = membersWithheld(membership)
	}
	if err != nil {
		return model.Group{}, nil, r.explainRejectedGroup(ctx, key.argument, group.ID, err)
	}
	return r.showGroup(group), slices.Clone(membership.UserIDs), nil
}

func (r *Read) findGroup(ctx context.Context, key Key) (model.Group, error) {
	list, err := r.loadGroups(ctx)
	if err != nil {
		return model.Group{}, err
	}
	r.Findings.Add(list.Doubts...)
	return list.lookUp(key)
}

// showGroup returns a copy for state, with a notice of what it lacks.
func (r *Read) showGroup(group model.Group) model.Group {
	r.Findings.AddFlaws(group, group.Flaws...)
	group.Flaws = group.Flaws.Clone()
	return group
}

// explainRejectedGroup says why the service may have rejected a request for a group's members.
// It returns any other failure as it is.
func (r *Read) explainRejectedGroup(ctx context.Context, argument, groupID string, failure error) error {
	if !errors.Is(failure, model.ErrRejected) {
		return failure
	}
	groups, err := r.loadGroups(ctx)
	if err != nil {
		return failure
	}
	group, isListed := groups.withID(groupID)
	if !isListed {
		return groups.requireIDs(argument, []string{groupID})
	}
	return model.Error(argument, "Could not read a group", fmt.Sprintf(
		"iSpring lists the group %s, but refused to name its members (%s). It may just have been deleted. "+
			"Check that it still exists, and run again.", group.Label(), failure))
}

func membersWithheld(m model.Membership) model.Problem {
	return model.Error("", "Incomplete list of group members", fmt.Sprintf(
		"The group %q has %d members, but the service named only %d. It withholds members from some roles, "+
			"such as Course Author. Use credentials that can see every user.", m.GroupID, m.Count, len(m.UserIDs)))
}

func (d *Directory) loadGroups(ctx context.Context) (*index[model.Group], error) {
	return d.groups.Get(ctx, func(ctx context.Context) (*index[model.Group], error) {
		list, err := d.source.Groups(ctx)
		return groupKind.index(list), err
	})
}

func (r *Read) groupCatalog() catalog[model.Group] {
	return catalog[model.Group]{groupKind.noun, r.loadGroups, &r.Findings}
}
