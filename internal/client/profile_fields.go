package client

import (
	"cmp"
	"context"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

var profileFieldList = listSpec[model.ProfileField]{
	List: xmlreply.List{Items: []string{"userFieldInfo"}, IDElement: "userFieldInfoId"},
	convert: func(p *parser, e *xmlreply.Element) model.ProfileField {
		id := p.text(e, "userFieldInfoId")
		field := model.ProfileField{
			Code:      model.FieldCode(cmp.Or(p.text(e, "name"), id)),
			OtherCode: id,
			Label:     p.text(e, "label"),
			Type:      p.text(e, "type"),
		}
		if field.Code == "" {
			p.fail("is without its code, <name>")
		}
		for _, choice := range p.items(e, "values", "field") {
			field.Choices = append(field.Choices, model.Choice{Name: p.text(choice, "name"), Value: p.text(choice, "value")})
		}
		return field
	},
	key: func(f model.ProfileField) string { return f.Code + "\x00" + f.OtherCode },
}

// ProfileFields lists the fields that the account's profiles have.
func (c *Client) ProfileFields(ctx context.Context) (model.List[model.ProfileField], error) {
	return profileFieldList.readAll(ctx, c, "/user/profile/fields", nil)
}
