package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccGroups(t *testing.T) {
	t.Parallel()
	accept(t, serveSample(t),
		resource.TestStep{
			Config: `data "ispring_group" "x" { name = "Oncall" }`, ExpectError: says(`Did you mean "On-call"?`),
		},
		resource.TestStep{
			Config: `
				data "ispring_groups" "all" {}
				data "ispring_group" "ops" { name = "OPS" }
				data "ispring_group" "first" { id = data.ispring_groups.all.ids[0] }`,
			ConfigStateChecks: expect(checks{
				"ispring_groups.all.groups": objects(
					checks{"id": is(fake.Managers), "name": is("Managers"), "smart": yes},
					checks{"id": is(fake.Ops), "name": is("ops"), "smart": no},
					checks{"id": is(fake.OpsAdmin), "name": is("ops-admin"), "smart": no},
					checks{"id": is(fake.OnCall), "name": is("On-call"), "smart": no},
				),
				"ispring_group.ops.name":       is("OPS"),
				"ispring_group.ops.member_ids": are(fake.UserID(2), fake.UserID(4)),
				"ispring_group.first.name":     is("Managers"),
			}),
		})
}
