package directory

import (
	"context"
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
	membership, err := r.membership(ctx, group.ID)
	if err == nil && membership.Count > len(membership.UserIDs) {
		err = membersWithheld(membership)
	}
	if err != nil {
		return model.Group{}, nil, err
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

func (d *Directory) membership(ctx context.Context, groupID string) (model.Membership, error) {
	return d.memberships.Get(ctx, groupID, func(ctx context.Context) (model.Membership, error) {
		return d.source.Membership(ctx, groupID)
	})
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
