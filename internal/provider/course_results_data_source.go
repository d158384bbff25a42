package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var resultOutputs = outputs[directory.Result]{
	text("user_id", "The user's ID.", func(r directory.Result) string { return r.UserID }),
	text("course_id", "The course's ID.", func(r directory.Result) string { return r.CourseID }),
	text("course_title", "The course's title.", func(r directory.Result) string { return r.CourseTitle }),
	text("enrollment_id", "The enrolment's ID. Null when iSpring sends none.",
		func(r directory.Result) string { return r.EnrollmentID }),
	text("status", "The status as iSpring sends it, such as `passed`, `failed` or `in_progress`.",
		func(r directory.Result) string { return r.Status }),
	flag("passed", "Whether `status` is `passed`, `complete` or `accepted`. "+
		"A result that is dated more than a day ahead is not a pass.",
		func(r directory.Result) bool { return r.Passed },
	).nullIf(func(r directory.Result) bool { return r.Flaws.Has(model.ResultStatusPart) }),
	moment("completed_at", "When it was completed, as RFC 3339 in UTC, or null.",
		func(r directory.Result) model.Optional[time.Time] { return r.CompletedAt }),
	moment("due_at", "When it is due, as RFC 3339 in UTC, or null.",
		func(r directory.Result) model.Optional[time.Time] { return r.DueAt }),
	flag("overdue", "Whether iSpring marks it overdue.",
		func(r directory.Result) bool { return r.Overdue },
	).nullIf(func(r directory.Result) bool { return r.Flaws.Has(model.OverduePart) }),
	number("score", "The awarded score, or null.", func(r directory.Result) model.Optional[float64] { return r.Score }),
	number("progress", "The progress that iSpring reports, or null.",
		func(r directory.Result) model.Optional[float64] { return r.Progress }),
}

func courseResultsDataSource() datasource.DataSource {
	return &dataSource[[]string, []directory.Result]{
		name:        "course_results",
		description: "Lists the results in some courses, for users of every status.",
		arguments: arguments[[]string]{
			listArgument("course_ids", "Keeps results in any of these courses.", itself[*[]string]).required(),
		},
		read: func(ctx context.Context, read *directory.Reader, courseIDs []string) ([]directory.Result, error) {
			return read.Results(ctx, courseIDs)
		},
		outputs: outputs[[]directory.Result]{
			objectList("results", "The results, sorted by `user_id`, `course_id` and `enrollment_id`. "+
				"A user may have several in one course.", resultOutputs, itself[[]directory.Result]),
		},
	}
}
