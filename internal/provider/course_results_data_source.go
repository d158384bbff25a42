package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

var resultTable = table[client.Result]{
	text("user_id", "The user's ID.", func(r client.Result) string { return r.UserID }),
	text("course_id", "The course's ID.", func(r client.Result) string { return r.CourseID }),
	text("course_title", "The course's title.", func(r client.Result) string { return r.CourseTitle }),
	text("enrollment_id", "The enrolment's ID. Null when iSpring sends none.", func(r client.Result) string { return r.EnrollmentID }),
	text("status", "The status as iSpring sends it, such as `passed`, `failed` or `in_progress`.", func(r client.Result) string { return r.Status }),
	flag("passed", "Whether `status` is `passed`, `complete` or `accepted`.", directory.Passed),
	moment("completed_at", "When it was completed, as RFC 3339 in UTC, or null.",
		func(r client.Result) client.Optional[time.Time] { return r.CompletedAt }),
	moment("due_at", "When it is due, as RFC 3339 in UTC, or null.", func(r client.Result) client.Optional[time.Time] { return r.DueAt }),
	flag("overdue", "Whether iSpring marks it overdue.", func(r client.Result) bool { return r.Overdue }),
	number("score", "The awarded score, or null.", func(r client.Result) client.Optional[float64] { return r.Score }),
	number("progress", "The progress that iSpring reports, or null.", func(r client.Result) client.Optional[float64] { return r.Progress }),
}

func courseResultsDataSource() datasource.DataSource {
	return &dataSource[[]client.Result]{
		name:        "course_results",
		description: "Lists the results in some courses, for users of every status.",
		arguments:   schemas{"course_ids": requiredListArgument("Keeps results in any of these courses.")},
		outputs: table[[]client.Result]{
			objectList("results", "The results, sorted by `user_id`, `course_id` and `enrollment_id`. A user may have several in one course.",
				resultTable, itself[[]client.Result]),
		},
		read: func(ctx context.Context, dir *directory.Directory, args arguments) ([]client.Result, []directory.Problem, error) {
			return dir.Results(ctx, args.list("course_ids"))
		},
	}
}
