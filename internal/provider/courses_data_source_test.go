package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccCourses(t *testing.T) {
	t.Parallel()
	accept(t, serveSample(t),
		resource.TestStep{
			Config: `data "ispring_course" "x" { title = "Security" }`, ExpectError: says(`Did you mean "Security Basics"?`),
		},
		resource.TestStep{
			Config: `
				data "ispring_courses" "all" {}
				data "ispring_courses" "none" { types = [] }
				data "ispring_courses" "tracks" { types = ["learningtrack"] }
				data "ispring_course" "security" { title = "security basics" }`,
			ConfigStateChecks: expect(checks{
				"ispring_courses.all.ids":      are(fake.SecurityBasics, fake.IncidentResponse, fake.Onboarding),
				"ispring_courses.none.courses": are(),
				"ispring_courses.tracks.courses": objects(checks{"id": is(fake.Onboarding), "title": is("Onboarding"),
					"type": is("LearningTrack")}),
				"ispring_course.security.id": is(fake.SecurityBasics),
			}),
		})
}
