package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccCourseResults(t *testing.T) {
	t.Parallel()
	account := fake.Account{
		Courses: []fake.Course{{ID: "c", Title: "Safety"}},
		Results: []fake.Result{
			{UserID: "u2", CourseID: "c", Status: "attended", DueAt: "2026-01-31", Overdue: true},
			{
				UserID: "u1", CourseID: "c", EnrollmentID: "e", Status: "passed", CompletedAt: "2026-02-01T01:30:00+03:00",
				Score: "90.91", Progress: "100",
			},
		},
	}
	accept(t, serve(t, account, fake.Quirks{}),
		resource.TestStep{
			Config:      `data "ispring_course_results" "x" { course_ids = ["typo"] }`,
			ExpectError: says(`No course has the ID "typo"`),
		},
		resource.TestStep{
			Config: `
				data "ispring_course_results" "none" { course_ids = [] }
				data "ispring_course_results" "safety" { course_ids = ["c"] }`,
			ConfigStateChecks: expect(checks{
				"ispring_course_results.none.results": are(),
				"ispring_course_results.safety.results": objects(
					checks{
						"user_id": is("u1"), "course_id": is("c"), "course_title": is("Safety"), "enrollment_id": is("e"),
						"status": is("passed"), "passed": yes, "completed_at": is("2026-01-31T22:30:00Z"), "due_at": null, "overdue": no,
						"score": knownvalue.Float64Exact(90.91), "progress": knownvalue.Float64Exact(100),
					},
					checks{
						"user_id": is("u2"), "course_id": is("c"), "course_title": is("Safety"), "enrollment_id": null,
						"status": is("attended"), "passed": no, "completed_at": null, "due_at": is("2026-01-31T00:00:00Z"),
						"overdue": yes,
						"score":   null, "progress": null,
					},
				),
			}),
		})
}
