package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

func courseDataSource() datasource.DataSource {
	return &dataSource[client.Course]{
		name:        "course",
		description: "Finds one course, or other content, by exactly one of `id` and `title`.",
		keys:        []string{"id", "title"},
		outputs:     courseTable,
		read: func(ctx context.Context, dir *directory.Directory, args arguments) (client.Course, []directory.Problem, error) {
			course, err := dir.Course(ctx, args.key())
			return course, nil, err
		},
	}
}
