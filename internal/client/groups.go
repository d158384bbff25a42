package client

import (
	"context"
	"errors"
	"net/url"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

var groupList = listSpec[model.Group]{
	List: xmlreply.List{Wrapper: "groups", Items: []string{"group"}, IDElement: "groupId"},
	convert: func(p *parser, e *xmlreply.Element) model.Group {
		id, name, smart := p.requiredID(e, "groupId"), p.text(e, "name"), p.flag(e, "isSmart")
		p.requireOrFlag(model.SmartPart, smart.Present)
		return model.Group{ID: id, Name: name, Smart: smart.Value, Flaws: p.takeFlaws()}
	},
	key: func(g model.Group) string { return g.ID },
}

// Groups lists every group.
func (c *Client) Groups(ctx context.Context) (model.List[model.Group], error) {
	return groupList.readAll(ctx, c, "/groups", c.withPageSize(nil))
}

var membershipList = listSpec[model.Membership]{
	List: xmlreply.List{Items: []string{"group"}, IDElement: "groupId"},
	convert: func(p *parser, e *xmlreply.Element) model.Membership {
		count := p.number(e, "usersCount")
		m := model.Membership{
			GroupID: p.requiredID(e, "groupId"),
			Count:   int(min(count.Value, xmlreply.MaxRecords)),
			UserIDs: p.ids(e, "userIds"),
		}
		// The count matters only when nobody is named: it tells an empty group from one whose members are withheld.
		if flaw, found := p.flaws.In("userIds"); found {
			p.fail("cannot be read: " + flaw.Detail)
		} else if flaw, found := p.flaws.In("usersCount"); found && len(m.UserIDs) == 0 {
			p.fail("cannot be read: " + flaw.Detail)
		} else if !count.Present && e.First("userIds") == nil {
			p.fail("has neither <usersCount> nor <userIds>")
		}
		return m
	},
}

// Membership reads the members of one group.
func (c *Client) Membership(ctx context.Context, groupID string) (model.Membership, error) {
	path := "/group/" + url.PathEscape(groupID)
	if leadsToAnotherPath(groupID) {
		return model.Membership{}, c.transport.Describe("GET "+path,
			&transport.Error{Kind: transport.BadRequest, Detail: "not sent, since that is not a group ID"})
	}

	p, err := membershipList.startPage(ctx, c, path, nil, "").wait()
	if err != nil {
		return model.Membership{}, err
	}
	if len(p.records) != 1 || p.records[0].GroupID != groupID || p.NextToken != "" {
		return model.Membership{}, c.transport.Describe("GET "+path,
			errors.New("the reply is not the one whole group that was asked for"))
	}
	return p.records[0], nil
}
