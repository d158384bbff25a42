package client

import (
	"context"
	"net/url"
	"sync/atomic"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// userPath is one of the paths that list users.
type userPath struct {
	path  string
	paged bool
	// v2 paths report the status employment_ended, and can search by ID.
	v2 bool
	// skipOn is the failures after which the next path is tried.
	skipOn []transport.Kind
}

// userPaths is in order of preference.
var userPaths = []userPath{
	{path: "/users/v2", paged: true, v2: true, skipOn: []transport.Kind{transport.NoSuchPath}},
	// The vendor has deprecated this one, and does not say how it will answer once it is retired.
	{path: "/users", paged: true, skipOn: []transport.Kind{
		transport.NoSuchPath, transport.BadRequest, transport.Forbidden, transport.Unavailable,
	}},
	{path: "/user"},
}

// userPathFinder remembers which of the userPaths the service has, so that a run finds out only once.
type userPathFinder struct {
	// best is the index of the first path that is worth trying.
	best atomic.Int64
	// started is set by the first request for users, which closes finished when it has an answer.
	started  atomic.Bool
	finished chan struct{}
}

func newUserPathFinder(pageSize int) *userPathFinder {
	f := &userPathFinder{finished: make(chan struct{})}
	if pageSize == 0 {
		f.best.Store(int64(len(userPaths) - 1))
	}
	return f
}

// startUsers requests the first page of users from the best path that the service has.
// It sends nothing, and returns no page, if the query needs a v2 path and there is known to be none.
func (c *Client) startUsers(ctx context.Context, query url.Values) (*pendingPage[*model.User], userPath, error) {
	finder := c.userPaths
	if finder.started.CompareAndSwap(false, true) {
		defer close(finder.finished)
	} else {
		select {
		case <-finder.finished:
		case <-ctx.Done():
			return nil, userPath{}, ctx.Err()
		}
	}

	best := finder.best.Load()
	if query.Has(userIDsParameter) && !userPaths[best].v2 {
		return nil, userPaths[best], nil
	}
	for at := best; ; at++ {
		path, pathQuery := userPaths[at], query
		if path.paged {
			pathQuery = c.withPageSize(query)
		}
		first := userList.startPage(ctx, c, path.path, pathQuery, "")
		err := first.refusal()
		if err == nil {
			finder.best.Store(at)
			return first, path, nil
		}
		if !transport.FailedOnFirstPage(err, path.skipOn...) {
			return nil, path, err
		}
	}
}
