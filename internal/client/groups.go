package client

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
)

// Group is a set of users. A smart one is filled by rules.
type Group struct {
	ID, Name string
	Smart    bool
}

type groupWire struct {
	ID    string `xml:"groupId"`
	Name  string `xml:"name"`
	Smart string `xml:"isSmart"`
}

var groupListing = listing[groupWire, Group]{
	wrapper: "groups",
	items:   []string{"group"},
	id:      "groupId",
	convert: func(w groupWire) (Group, error) {
		var p parser
		group := Group{ID: p.requiredID("groupId", w.ID), Name: CleanName(w.Name), Smart: p.flag("isSmart", w.Smart)}
		return group, p.err
	},
	key: func(g Group) string { return g.ID },
}

// Groups lists every group.
func (c *Client) Groups(ctx context.Context) ([]Group, error) {
	return groupListing.readAll(ctx, c, "/groups", c.paged(nil))
}

// Membership is who is in a group. A caller with too few rights gets the
// Count, but not all of the UserIDs.
type Membership struct {
	GroupID string
	Count   int
	UserIDs []string
}

type membershipWire struct {
	ID      string   `xml:"groupId"`
	Count   string   `xml:"usersCount"`
	UserIDs *idsWire `xml:"userIds"`
}

var membershipListing = listing[membershipWire, Membership]{
	items: []string{"group"},
	id:    "groupId",
	convert: func(w membershipWire) (Membership, error) {
		var p parser
		count := p.number("usersCount", w.Count)
		m := Membership{GroupID: p.requiredID("groupId", w.ID), Count: int(min(count.Value, maxRecords))}
		if w.UserIDs != nil {
			m.UserIDs = p.ids("userIds", *w.UserIDs)
		} else if !count.Present {
			p.failf("the group has neither <usersCount> nor <userIds>")
		}
		return m, p.err
	},
}

// Membership reads the members of one group.
func (c *Client) Membership(ctx context.Context, groupID string) (Membership, error) {
	path := "/group/" + url.PathEscape(groupID)
	// Escaping does not protect dots, and some proxies unescape slashes.
	segments := strings.FieldsFunc(groupID, func(c rune) bool { return c == '/' || c == '\\' || c == ';' })
	if len(segments) == 0 || slices.Contains(segments, ".") || slices.Contains(segments, "..") {
		return Membership{}, c.describe("GET "+path, errorf(BadRequest, "not sent, since that is not a group ID"))
	}

	p, err := membershipListing.readPage(ctx, c, path, nil)
	if err != nil {
		return Membership{}, err
	}
	if len(p.records) != 1 || p.records[0].GroupID != groupID || p.nextToken != "" {
		return Membership{}, c.describe("GET "+path, errors.New("the reply is not the one whole group that was asked for"))
	}
	return p.records[0], nil
}
