package client

import (
	"context"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

var roleList = listSpec[model.Role]{
	List: xmlreply.List{Items: []string{"role"}, IDElement: "roleId"},
	convert: func(p *parser, e *xmlreply.Element) model.Role {
		return model.Role{
			ID: p.requiredID(e, "roleId"), Type: model.RoleType(p.text(e, "type")),
			Title: p.text(e, "title"), Description: p.text(e, "description"),
		}
	},
	key: func(r model.Role) string { return r.ID },
}

// Roles lists the account's roles. Only the vendor's OpenAPI file describes this path, so no other read may need it.
func (c *Client) Roles(ctx context.Context) (model.List[model.Role], error) {
	return roleList.readAll(ctx, c, "/role", nil)
}
