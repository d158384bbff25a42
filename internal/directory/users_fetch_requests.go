package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// candidates returns everyone who might be in these departments and groups, by ID and each once.
// The filters only narrow the reply. The caller applies them again, because the vendor does
// not say how they combine, or whether they reach sub-departments.
func (r *Reader) candidates(ctx context.Context, departmentIDs, groupIDs []string) (userList, error) {
	lists, err := parallel.Map(ctx, userRequests(departmentIDs, groupIDs),
		func(ctx context.Context, request userRequest) (userList, error) {
			return r.userList(ctx, request.departmentIDs, request.groupIDs)
		})
	if err != nil {
		err = r.departmentCatalog().explain(ctx, "department_ids", departmentIDs, err)
		return userList{}, r.groupCatalog().explain(ctx, "group_ids", groupIDs, err)
	}
	var all userList
	for _, list := range lists {
		all.Items = append(all.Items, list.Items...)
		all.Doubts = append(all.Doubts, list.Doubts...)
		all.EndedAsInactive = all.EndedAsInactive || list.EndedAsInactive
		all.serial = max(all.serial, list.serial)
	}
	all.Items = distinct(all.Items)
	return all, nil
}

type userRequest struct{ departmentIDs, groupIDs []string }

// userRequests splits the filters into requests that fit in a URL.
func userRequests(departmentIDs, groupIDs []string) []userRequest {
	var requests []userRequest
	switch {
	case len(groupIDs) > 0:
		if len(departmentIDs) > batchSize {
			departmentIDs = nil // Splitting both filters would multiply the requests.
		}
		for _, batch := range batches(groupIDs, batchSize) {
			requests = append(requests, userRequest{departmentIDs, batch})
		}
	case len(departmentIDs) > 0:
		for _, batch := range batches(departmentIDs, batchSize) {
			requests = append(requests, userRequest{departmentIDs: batch})
		}
	default:
		requests = []userRequest{{}}
	}
	return requests
}

// userQuery is a userRequest as a map key.
type userQuery struct{ departments, groups string }

func queryFor(departmentIDs, groupIDs []string) userQuery {
	return userQuery{cacheKey(departmentIDs), cacheKey(groupIDs)}
}

// userList is some users, and when they arrived.
type userList struct {
	model.UserList
	// serial is 1 for the first list of users that arrived in this run, 2 for the second, and so on.
	serial int64
}

// userList is one shared request. Its users must not be changed.
func (d *Directory) userList(ctx context.Context, departmentIDs, groupIDs []string) (userList, error) {
	return d.userLists.Get(ctx, queryFor(departmentIDs, groupIDs), func(ctx context.Context) (userList, error) {
		list, err := d.source.Users(ctx, departmentIDs, groupIDs)
		return userList{list, d.userListsRead.Add(1)}, err
	})
}

// distinct sorts users by ID, in place, and drops repeats.
func distinct(users []*model.User) []*model.User {
	return slices.CompactFunc(sortedBy(users, func(u *model.User) string { return u.ID }), func(a, b *model.User) bool { return a.ID == b.ID })
}
