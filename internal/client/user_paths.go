package client

import (
	"context"
	"errors"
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
	// isUnconfirmed is set if only the vendor's OpenAPI file says what the reply looks like. The next path is then
	// also tried after a reply of another shape.
	isUnconfirmed bool
}

// userPaths is in order of preference.
var userPaths = []userPath{
	// No public integration is known to call this one, so an account may refuse it.
	{path: "/users/v2", paged: true, v2: true, isUnconfirmed: true, skipOn: []transport.Kind{
		transport.NoSuchPath, transport.BadRequest, transport.Forbidden,
	}},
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
	// bestWorks is set once that path has answered.
	bestWorks atomic.Bool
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
	return c.startUsersAtOnce(ctx, query)
}

// startUsersAtOnce does not wait for the run's first request to find the path.
func (c *Client) startUsersAtOnce(ctx context.Context, query url.Values) (*pendingPage[*model.User], userPath, error) {
	finder := c.userPaths
	best := finder.best.Load()
	if query.Has(userIDsParameter) && !userPaths[best].v2 {
		return nil, userPaths[best], nil
	}
	var failure error
	for at := best; at < int64(len(userPaths)); at++ {
		path, pathQuery := userPaths[at], query
		if path.paged {
			pathQuery = c.withPageSize(query)
		}
		first := userListSpec.startPage(ctx, c, path.path, pathQuery, "")
		err := first.refusal()
		if err == nil {
			finder.found(at)
			return first, path, nil
		}
		failure = mostUsefulError(failure, err)
		if !c.mayTryNextPath(ctx, at, query, err) {
			break
		}
	}
	return nil, userPath{}, failure
}

func (f *userPathFinder) found(at int64) {
	f.best.Store(at)
	f.bestWorks.Store(true)
}

func (f *userPathFinder) hasWorked(at int64) bool { return f.bestWorks.Load() && f.best.Load() == at }

func (c *Client) mayTryNextPath(ctx context.Context, at int64, query url.Values, refusal error) bool {
	if errors.Is(refusal, model.ErrUnknownShape) {
		return userPaths[at].isUnconfirmed && !c.userPaths.hasWorked(at)
	}
	return transport.FailedOnFirstPage(refusal, userPaths[at].skipOn...) &&
		!c.refusedOnlyTheFilter(ctx, at, query, refusal)
}

// mostUsefulError chooses between the failures of a newer path, if there is one, and an older path.
// That an older path is missing says less than why a newer one failed. A reply of an unknown shape is always mentioned.
func mostUsefulError(newer, older error) error {
	if newer != nil && transport.FailedOnFirstPage(older, transport.NoSuchPath) {
		return newer
	}
	olderFailure, isOurs := errors.AsType[*transport.Error](older)
	if !isOurs {
		return older
	}
	both := *olderFailure
	if newerFailure, isOurs := errors.AsType[*transport.Error](newer); isOurs {
		both.After = newerFailure.After
		if errors.Is(newer, model.ErrUnknownShape) {
			both.After = newerFailure.Error()
		}
	}
	return &both
}

// refusedOnlyTheFilter tells a wrong ID, or a department out of reach, from a path that refuses every request.
// It asks the path for one user with no filter, unless the path is known to work.
func (c *Client) refusedOnlyTheFilter(ctx context.Context, at int64, query url.Values, refusal error) bool {
	if query.Encode() == "" || !transport.FailedOnFirstPage(refusal, transport.BadRequest, transport.Forbidden) {
		return false
	}
	finder := c.userPaths
	if finder.hasWorked(at) {
		return true
	}
	err := userListSpec.startPage(ctx, c, userPaths[at].path, url.Values{"pageSize": {"1"}}, "").refusal()
	if err == nil {
		finder.found(at)
	}
	return !c.mayTryNextPath(ctx, at, nil, err)
}
