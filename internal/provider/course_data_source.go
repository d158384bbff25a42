package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

type courseQuery struct {
	key         lookup.Key
	contentType string
}

func courseDataSource() datasource.DataSource {
	return &dataSource[courseQuery, model.Course]{
		name:        "course",
		description: "Finds one course, or other content, by exactly one of `id` and `title`." + lookUpRule,
		arguments: append(
			keyArguments(courseOutputs, func(q *courseQuery) *lookup.Key { return &q.key }, "id", "title"),
			textArgument("type", "The kind of content, such as `Course`, `LearningTrack`, `SCORM` or `Quiz`. "+
				"Give it to tell a course from a track or quiz of the same title.",
				func(q *courseQuery) *string { return &q.contentType }).alsoOutput(),
		),
		read: func(ctx context.Context, read *directory.Reader, q courseQuery) (model.Course, error) {
			return read.Course(ctx, q.key, q.contentType)
		},
		outputs: courseOutputs,
	}
}
