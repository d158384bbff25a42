package directory

import (
	"context"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"terraform-provider-ispring/internal/client"
)

// Users selects the users whom the filter keeps.
func (d *Directory) Users(ctx context.Context, f Filter) (Selection, []Problem, error) {
	if err := f.check(); err != nil || f.matchesNobody() {
		return Selection{}, nil, err
	}

	var (
		who               audience
		passed, certified requirement
	)
	reads, ctx := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		who, err = d.audience(ctx, f)
		return err
	})
	reads.Go(func() (err error) {
		passed, err = d.passRequirement(ctx, client.CleanIDs(f.PassedCourseIDs), f.PassedSince)
		return err
	})
	reads.Go(func() (err error) {
		certified, err = d.certificateRequirement(ctx, client.CleanIDs(f.CertifiedCourseIDs))
		return err
	})
	if err := reads.Wait(); err != nil {
		return Selection{}, nil, err
	}

	who.keep(func(u *client.User) bool { return passed.metBy(u.ID) && certified.metBy(u.ID) })
	return Selection{who.users}, slices.Concat(who.warnings, passed.warnings, certified.warnings), nil
}

// distinct sorts users by ID, in place, and drops repeats.
func distinct(users []*client.User) []*client.User {
	return slices.CompactFunc(sortedBy(users, userFinder.keys["id"]), func(a, b *client.User) bool { return a.ID == b.ID })
}

type userQuery struct{ departments, groups string }

// userList is one shared request. Its users must not be changed.
func (d *Directory) userList(ctx context.Context, departmentIDs, groupIDs []string) (client.UserList, error) {
	query := userQuery{cacheKey(departmentIDs), cacheKey(groupIDs)}
	return d.userLists.Get(ctx, query, func(ctx context.Context) (client.UserList, error) {
		return d.api.Users(ctx, departmentIDs, groupIDs)
	})
}

func cutWarnings(lists ...client.UserList) []Problem {
	if !slices.ContainsFunc(lists, client.UserList.MayBeCut) {
		return nil
	}
	return []Problem{{
		Title: "The list of users may be cut",
		Detail: fmt.Sprintf("GET /user returned exactly %d users, and may stop there. "+
			"Leave page_size above 0 so that users are read in pages, or narrow the request by department or group.", client.UnpagedRows),
	}}
}
