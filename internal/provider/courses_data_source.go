package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

var courseTable = table[client.Course]{
	text("id", "The course's ID.", func(c client.Course) string { return c.ID }),
	text("title", "The course's title, which need not be unique.", func(c client.Course) string { return c.Title }),
	text("type", "The kind of content, such as `Course`, `LearningTrack`, `SCORM` or `Quiz`.", func(c client.Course) string { return c.Type }),
}

func coursesDataSource() datasource.DataSource {
	return &dataSource[[]client.Course]{
		name:        "courses",
		description: "Lists the account's courses, learning tracks and other content.",
		arguments:   schemas{"types": listArgument("Keeps content of any of these types, in any case. Defaults to every type.")},
		outputs:     listOf("courses", courseTable, func(c client.Course) string { return c.ID }),
		read: func(ctx context.Context, dir *directory.Directory, args arguments) ([]client.Course, []directory.Problem, error) {
			courses, err := dir.Courses(ctx, args.list("types"))
			return courses, nil, err
		},
	}
}
