package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/client"
)

var groupFinder = finder[client.Group]{
	noun: "group",
	keys: map[string]func(client.Group) string{
		"id":   func(g client.Group) string { return g.ID },
		"name": func(g client.Group) string { return g.Name },
	},
	label: func(g client.Group) string { return fmt.Sprintf("id = %q, name = %q", g.ID, g.Name) },
}

// Groups lists every group by ID.
func (d *Directory) Groups(ctx context.Context) ([]client.Group, error) {
	groups, err := d.groups.Get(ctx, struct{}{}, d.api.Groups)
	return sortedBy(slices.Clone(groups), groupFinder.keys["id"]), err
}

// Group finds one group, and the IDs of its members.
func (d *Directory) Group(ctx context.Context, key Key) (client.Group, []string, error) {
	groups, err := d.Groups(ctx)
	if err != nil {
		return client.Group{}, nil, err
	}
	group, err := groupFinder.one(groups, key)
	if err != nil {
		return client.Group{}, nil, err
	}
	members, err := d.members(ctx, group.ID)
	return group, members, err
}

func (d *Directory) members(ctx context.Context, groupID string) ([]string, error) {
	membership, err := d.memberships.Get(ctx, groupID, func(ctx context.Context) (client.Membership, error) {
		membership, err := d.api.Membership(ctx, groupID)
		if err == nil && membership.Count > len(membership.UserIDs) {
			err = Problem{
				Title: "Incomplete list of group members",
				Detail: fmt.Sprintf("The group %q has %d members, but the service named only %d. "+
					"It withholds members from some roles, such as Course Author. Use credentials that can see every user.",
					groupID, membership.Count, len(membership.UserIDs)),
			}
		}
		return membership, err
	})
	if err != nil {
		return nil, err
	}
	return slices.Clone(membership.UserIDs), nil
}

func (d *Directory) groupCatalog() catalog[client.Group] {
	return catalog[client.Group]{noun: "group", list: d.Groups, id: groupFinder.keys["id"]}
}
