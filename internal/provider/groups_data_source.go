package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var groupOutputs = outputs[model.Group]{
	text("id", "The group's ID.", func(g model.Group) string { return g.ID }),
	text("name", "The group's name.", func(g model.Group) string { return g.Name }),
	flag("smart", "Whether it is a smart group: one that iSpring fills by rules.",
		func(g model.Group) bool { return g.Smart },
	).nullIf(func(g model.Group) bool {
		flaw, found := g.Flaws.In(model.SmartPart)
		return found && !flaw.Absent
	}),
}

func groupsDataSource() datasource.DataSource {
	return &dataSource[struct{}, []model.Group]{
		name:        "groups",
		description: "Lists the account's groups.",
		read: func(ctx context.Context, read *directory.Reader, _ struct{}) ([]model.Group, error) {
			return read.Groups(ctx)
		},
		outputs: itemsAndIDs("groups", groupOutputs, func(g model.Group) string { return g.ID }),
	}
}
