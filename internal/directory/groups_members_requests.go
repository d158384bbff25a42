package directory

import (
	"context"
	"sync"

	"terraform-provider-ispring/internal/memo"
	"terraform-provider-ispring/internal/model"
)

// memberships holds what each group has said about its members, and when it was asked.
type memberships struct {
	answers memo.Map[membershipQuery, model.Membership]

	mu sync.Mutex
	// latest is the last request to each group, by its ID.
	latest map[string]membershipQuery
}

type membershipQuery struct {
	groupID string
	// afterUserList is the serial of the last list of users that had arrived before the request.
	afterUserList int64
}

// anyTime accepts a group's answer however early in the run it was asked for.
const anyTime = 0

// membership asks a group for its members. It shares an earlier request, unless that was made before the list of users
// with this serial had arrived.
func (d *Directory) membership(ctx context.Context, groupID string, afterUserList int64) (model.Membership, error) {
	m := &d.memberships
	m.mu.Lock()
	query, wasAsked := m.latest[groupID]
	if !wasAsked || query.afterUserList < afterUserList {
		query = membershipQuery{groupID, d.userListsRead.Load()}
		m.latest[groupID] = query
	}
	m.mu.Unlock()
	return m.answers.Get(ctx, query, func(ctx context.Context) (model.Membership, error) {
		return d.source.Membership(ctx, groupID)
	})
}
