package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccUser(t *testing.T) {
	t.Parallel()
	const learner, manager = "00000001-0002-11ee-8000-0242ac130002", "00000004-0002-11ee-8000-0242ac130002"
	ann := checks{
		"id": is(fake.UserID(2)), "login": is("ann"), "email": is("Ann@example.com"),
		"first_name": is("Ann"), "last_name": is("Lee"), "job_title": is("Head of Engineering"),
		"fields": knownvalue.MapExact(checks{
			"LOGIN": is("ann"), "EMAIL": is("Ann@example.com"), "FIRST_NAME": is("Ann"), "LAST_NAME": is("Lee"),
			"JOB_TITLE": is("Head of Engineering"), "PHONE": is(""), "COUNTRY": is("176"), "Employment": is("staff"),
		}),
		"status": is("active"), "status_code": knownvalue.Int64Exact(1),
		"department_id": is(fake.Engineering), "group_ids": are(fake.Managers, fake.Ops, fake.OnCall),
		"role_types": are("department_administrator", "learner"),
		"role": is(
			"learner",
		), "role_id": is(learner), "manageable_department_ids": are(fake.Engineering, fake.Platform),
		"user_roles": objects(
			checks{"role_id": is(learner), "role_type": is("learner"), "manageable_department_ids": are()},
			checks{
				"role_id": is(manager), "role_type": is("department_administrator"),
				"manageable_department_ids": are(fake.Engineering, fake.Platform),
			},
		),
		"supervisor_id": is(fake.UserID(1)), "added_date": is("2024-03-01"), "last_login_date": is("2025-11-17"),
	}
	want := checks{
		"ispring_users.plural.users": objects(ann),
		"ispring_user.ann.found":     yes,

		"ispring_user.as_written.email":  is("ANN@example.COM"),
		"ispring_user.as_written.id":     is(fake.UserID(2)),
		"ispring_user.as_written.fields": noMap,

		"ispring_user.absent.found":     no,
		"ispring_user.absent.login":     is("nobody"),
		"ispring_user.absent.id":        null,
		"ispring_user.absent.status":    null,
		"ispring_user.absent.group_ids": are(),
	}
	for name, check := range ann {
		want["ispring_user.ann."+name] = check
	}

	accept(t, serveSample(t),
		resource.TestStep{Config: `data "ispring_user" "x" { login = "anne" }`, ExpectError: says(`has the login "anne"`)},
		resource.TestStep{
			Config: `
				data "ispring_user" "ann" { id = data.ispring_users.plural.ids[0] }
				data "ispring_users" "plural" { role_types = ["department_administrator"] }
				data "ispring_user" "as_written" {
				  email       = "ANN@example.COM"
				  field_names = []
				}
				data "ispring_user" "absent" {
				  login          = "nobody"
				  ignore_missing = true
				}`,
			ConfigStateChecks: expect(want),
		})
}
