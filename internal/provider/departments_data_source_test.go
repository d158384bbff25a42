package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccDepartments(t *testing.T) {
	t.Parallel()
	account := fake.SampleCompany(today)
	account.Departments = append(account.Departments, fake.Department{ID: "last", Name: "Qualite\u0301"})

	accept(t, serve(t, account, fake.Quirks{PageCap: 3}),
		resource.TestStep{
			Config: `data "ispring_department" "x" { name = "Support" }`, ExpectError: says("Several departments match"),
		},
		resource.TestStep{
			Config: `
				data "ispring_departments" "all" {}
				data "ispring_departments" "sales" { root_id = data.ispring_department.support.parent_id }
				data "ispring_department" "support" { path = ["acme", "sales", "support"] }
				data "ispring_department" "engineering" { code = "ENG" }
				data "ispring_department" "accented" { name = "Qualité" }`,
			ConfigStateChecks: expect(checks{
				"ispring_departments.all.ids":   knownvalue.ListSizeExact(8),
				"ispring_departments.sales.ids": are(fake.SalesSupport, fake.Sales),
				"ispring_departments.sales.departments": objects(
					checks{
						"id": is(fake.SalesSupport), "name": is("Support"), "code": is("SAL-SUP"), "parent_id": is(fake.Sales),
						"path": are("Acme", "Sales", "Support"), "supervisor_id": null,
						"manager_id": null, "manager_email": null,
					},
					checks{
						"id": is(fake.Sales), "name": is("Sales"), "code": is("SAL"), "parent_id": is(fake.Acme),
						"path": are("Acme", "Sales"), "supervisor_id": null,
						"manager_id": null, "manager_email": null,
					},
				),
				"ispring_department.support.path":               are("acme", "sales", "support"),
				"ispring_department.support.descendant_ids":     are(),
				"ispring_department.engineering.descendant_ids": are(fake.Platform, fake.Reliability, fake.EngineeringSupport),
				"ispring_department.engineering.supervisor_id":  is(fake.UserID(2)),
				"ispring_department.accented.id":                is("last"),
				"ispring_department.accented.code":              null,
				"ispring_department.accented.parent_id":         null,
			}),
		})
}
