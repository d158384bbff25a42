package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var courseOutputs = outputs[model.Course]{
	text("id", "The course's ID.", func(c model.Course) string { return c.ID }),
	text("title", "The course's title, which need not be unique.", func(c model.Course) string { return c.Title }),
	text("type", "The kind of content, such as `Course`, `LearningTrack`, `SCORM` or `Quiz`.",
		func(c model.Course) string { return c.Type }),
}

func coursesDataSource() datasource.DataSource {
	return &dataSource[[]string, []model.Course]{
		name:        "courses",
		description: "Lists the account's courses, series of courses and other content.",
		arguments: arguments[[]string]{
			listArgument("types", "Keeps content of any of these types. Defaults to every type.",
				itself[*[]string]),
		},
		read: func(ctx context.Context, read *directory.Reader, types []string) ([]model.Course, error) {
			return read.Courses(ctx, types)
		},
		outputs: itemsAndIDs("courses", courseOutputs, func(c model.Course) string { return c.ID }),
	}
}
