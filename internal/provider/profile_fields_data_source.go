package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var profileFieldOutputs = outputs[model.ProfileField]{
	text("code", "The code to use in `field_values`, `field_names` and `identity_field`.",
		func(f model.ProfileField) string { return f.Code }),
	text("label", "The name that iSpring shows for the field.", func(f model.ProfileField) string { return f.Label }),
	text("type", "The kind of field, such as `string`, `email` or `country`.",
		func(f model.ProfileField) string { return f.Type }),
	objectList("choices", "The entries of a drop-down field, in iSpring's order. Empty for other fields. "+
		"The vendor does not say whether profiles hold an entry's `name` or its `value`.",
		outputs[model.Choice]{
			text("name", "The entry's name.", func(c model.Choice) string { return c.Name }),
			text("value", "The entry's value.", func(c model.Choice) string { return c.Value }),
		}, func(f model.ProfileField) []model.Choice { return f.Choices }),
}

func profileFieldsDataSource() datasource.DataSource {
	return &dataSource[struct{}, []model.ProfileField]{
		name:        "profile_fields",
		description: "Lists the fields that user profiles have. Use it to find the code behind a field's label.",
		read: func(ctx context.Context, read *directory.Reader, _ struct{}) ([]model.ProfileField, error) {
			return read.ProfileFields(ctx)
		},
		outputs: outputs[[]model.ProfileField]{
			objectList("fields", "The fields, sorted by `code`.", profileFieldOutputs, itself[[]model.ProfileField]),
		},
	}
}
