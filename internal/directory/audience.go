package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/client"
)

// audience is whom a filter keeps, training aside.
type audience struct {
	users    []*client.User
	warnings []Problem
}

// audience sends the ID filters to narrow the reply, then applies them again:
// the vendor does not say how they combine, or whether they reach sub-departments.
func (d *Directory) audience(ctx context.Context, f Filter) (audience, error) {
	departmentIDs, groupIDs := client.CleanIDs(f.DepartmentIDs), client.CleanIDs(f.GroupIDs)
	if f.IncludeSubdepartments && len(departmentIDs) > 0 {
		var err error
		if departmentIDs, err = d.subtrees(ctx, "department_ids", departmentIDs); err != nil {
			return audience{}, err
		}
	}

	list, warnings, err := d.candidates(ctx, departmentIDs, groupIDs)
	if err != nil {
		err = d.departmentCatalog().explain(ctx, "department_ids", departmentIDs, err)
		return audience{}, d.groupCatalog().explain(ctx, "group_ids", groupIDs, err)
	}
	if err := f.checkStatuses(list); err != nil {
		return audience{}, err
	}

	a := audience{users: slices.Clone(list.Users), warnings: append(warnings, f.likelyTypos(list.Users)...)}
	a.keep(f.keeps)
	if err := d.keepDepartments(ctx, &a, departmentIDs, list.Users); err != nil {
		return audience{}, err
	}
	if err := d.keepGroups(ctx, &a, groupIDs, list.Users); err != nil {
		return audience{}, err
	}
	return a, nil
}

func (a *audience) keep(wanted func(*client.User) bool) {
	a.users = slices.DeleteFunc(a.users, func(u *client.User) bool { return !wanted(u) })
}

// candidates returns everyone who might match, by ID and each once.
func (d *Directory) candidates(ctx context.Context, departmentIDs, groupIDs []string) (client.UserList, []Problem, error) {
	type request struct{ departmentIDs, groupIDs []string }
	var requests []request
	switch {
	case len(groupIDs) > 0:
		if len(departmentIDs) > batchSize {
			departmentIDs = nil // Batching both would multiply the requests.
		}
		for _, batch := range batches(groupIDs, batchSize) {
			requests = append(requests, request{departmentIDs, batch})
		}
	case len(departmentIDs) > 0:
		for _, batch := range batches(departmentIDs, batchSize) {
			requests = append(requests, request{departmentIDs: batch})
		}
	default:
		requests = []request{{}}
	}

	lists, err := readEach(ctx, requests, func(ctx context.Context, r request) (client.UserList, error) {
		return d.userList(ctx, r.departmentIDs, r.groupIDs)
	})
	if err != nil {
		return client.UserList{}, nil, err
	}
	var all client.UserList
	for _, list := range lists {
		all.Users = append(all.Users, list.Users...)
		all.Unpaged = all.Unpaged || list.Unpaged
	}
	all.Users = distinct(all.Users)
	return all, cutWarnings(lists...), nil
}

func (d *Directory) keepDepartments(ctx context.Context, a *audience, ids []string, candidates []*client.User) error {
	if len(ids) == 0 {
		return nil
	}
	wanted, matched := setOf(ids), set{}
	for _, u := range candidates {
		if u.DepartmentID == "" {
			return unreadable("department_ids", "departmentId", u)
		}
		matched[u.DepartmentID] = true
	}
	a.keep(func(u *client.User) bool { return wanted[u.DepartmentID] })

	warnings, err := d.departmentCatalog().confirm(ctx, "department_ids", matched.lacks(ids))
	a.warnings = append(a.warnings, warnings...)
	return err
}

// keepGroups asks the groups themselves about anyone whose profile lists none
// of them: the service may have used OR, or profiles may omit smart groups.
func (d *Directory) keepGroups(ctx context.Context, a *audience, ids []string, candidates []*client.User) error {
	if len(ids) == 0 {
		return nil
	}
	wanted, matched, members := setOf(ids), set{}, set{}
	for _, u := range candidates {
		for _, id := range u.GroupIDs {
			matched[id] = true
		}
	}

	inDoubt := slices.ContainsFunc(a.users, func(u *client.User) bool { return !wanted.hasAny(u.GroupIDs) })
	if inDoubt {
		rosters, err := readEach(ctx, ids, d.roster)
		if err != nil {
			return d.groupCatalog().explain(ctx, "group_ids", ids, err)
		}
		for i, roster := range rosters {
			matched[ids[i]] = matched[ids[i]] || roster.Present
			for _, id := range roster.Value {
				members[id] = true
			}
		}
	}
	a.keep(func(u *client.User) bool { return wanted.hasAny(u.GroupIDs) || members[u.ID] })

	unmatched := matched.lacks(ids)
	warnings, err := d.groupCatalog().confirm(ctx, "group_ids", unmatched)
	a.warnings = append(a.warnings, warnings...)
	if inDoubt && len(unmatched) > 0 {
		a.warnings = append(a.warnings, Problem{
			Argument: "group_ids",
			Title:    "Could not confirm group members",
			Detail: fmt.Sprintf("No profile lists %s, and the service has no GET /group/{id} to ask. "+
				"If profiles omit smart groups and this is one, its members are missing from the result.", quoted(unmatched)),
		})
	}
	return err
}

// roster is a group's members, where the service has the path for them.
func (d *Directory) roster(ctx context.Context, groupID string) (client.Optional[[]string], error) {
	members, err := d.members(ctx, groupID)
	if client.Refused(err, client.NoSuchPath) {
		return client.Optional[[]string]{}, nil
	}
	return client.Optional[[]string]{Value: members, Present: true}, err
}
