package provider

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccUsersInAnotherOrderChangeNothing(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	const config = `
		data "ispring_users" "all" {}
		resource "terraform_data" "copy" { input = data.ispring_users.all }`
	accept(t, server, resource.TestStep{Config: config}, resource.TestStep{
		PreConfig:        func() { server.Change(func(_ *fake.Account, q *fake.Quirks) { q.Reverse = true }) },
		Config:           config,
		ConfigPlanChecks: resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectEmptyPlan()}},
	})
}

func TestAccUsersOutputs(t *testing.T) {
	t.Parallel()
	account := fake.Generate(4, 1)
	account.Users[0].Login, account.Users[0].Email = "Zed", " Shared@Example.com "
	account.Users[1].Email = "shared@example.com"
	account.Users[2].Email = "ÉVA@example.com"
	account.Users[3] = fake.User{ID: fake.UserID(4), DepartmentID: "d", Status: 4, Login: "bare",
		JobTitle: "${path.root} %{ if }\x0b"}

	accept(t, serve(t, account, fake.Quirks{}), resource.TestStep{
		Config: `
			data "ispring_users" "lists" {
			  statuses         = ["any"]
			  include_profiles = false
			}
			data "ispring_users" "bare" {
			  department_ids = toset([" D "])
			  statuses       = ["any"]
			  field_names    = ["email", "job_title"]
			}`,
		ConfigStateChecks: expect(checks{
			"ispring_users.lists.users":  null,
			"ispring_users.lists.ids":    are(fake.UserID(1), fake.UserID(2), fake.UserID(3), fake.UserID(4)),
			"ispring_users.lists.logins": are("Zed", "bare", "user2", "user3"),
			"ispring_users.lists.emails": are("shared@example.com", "Éva@example.com"),
			"ispring_users.lists.emails_by_id": knownvalue.MapExact(checks{
				fake.UserID(1): is("shared@example.com"), fake.UserID(2): is("shared@example.com"),
				fake.UserID(3): is("Éva@example.com"),
			}),
			"ispring_users.bare.department_ids": are(" D "),
			"ispring_users.bare.users": knownvalue.ListExact([]knownvalue.Check{knownvalue.ObjectPartial(checks{
				"login": is("bare"), "email": null, "first_name": null, "job_title": is("${path.root} %{ if }\ufffd"),
				"status": is("unknown"), "status_code": knownvalue.Int64Exact(4), "supervisor_id": null, "last_login_date": null,
				"group_ids": are(), "manageable_department_ids": are(),
				"fields": knownvalue.MapExact(checks{"EMAIL": is(""), "JOB_TITLE": is("${path.root} %{ if }\ufffd")}),
			})}),
		}),
	})
}

func TestAccUsersFilters(t *testing.T) {
	t.Parallel()
	var config strings.Builder
	want := checks{}
	for filter, logins := range map[string]string{
		`role_types = ["owner"]`:                  "olivia",
		`statuses = ["employment_ended"]`:         "farid",
		`field_values = { job_title = "Intern" }`: "hugo",
		`department_ids = [local.platform]`:       "bruno dmitri",

		"department_ids = [local.platform] \n include_subdepartments = true":        "bruno chloe dmitri greta",
		"department_ids = [local.platform] \n passed_course_ids = [local.security]": "bruno",
		"group_ids = [local.on_call] \n certified_course_ids = [local.incidents]":   "ann bruno chloe",

		"passed_course_ids = [local.security] \n passed_since = \"2026-05-22\"":                "kira",
		"passed_course_ids = [local.security] \n passed_since = \"2026-05-22T15:00:00+03:00\"": "kira",
		"passed_course_ids = [local.security] \n passed_since = \"2026-05-22T07:00:01-05:00\"": "",
	} {
		fmt.Fprintf(&config, "data \"ispring_users\" \"n%d\" {\n%s\n}\n", len(want), filter)
		want[fmt.Sprintf("ispring_users.n%d.logins", len(want))] = are(strings.Fields(logins)...)
	}
	fmt.Fprintf(&config, "locals {\nplatform = %q\non_call = %q\nsecurity = %q\nincidents = %q\n}",
		fake.Platform, fake.OnCall, fake.SecurityBasics, fake.IncidentResponse)
	accept(t, serveSample(t), resource.TestStep{Config: config.String(), ConfigStateChecks: expect(want)})
}

func TestAccUsersEmptyFilters(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	accept(t, server,
		resource.TestStep{
			Config:      `data "ispring_users" "x" { department_ids = [""] }`,
			ExpectError: says("department_ids[0] must not be blank"),
		},
		resource.TestStep{
			Config:      `data "ispring_users" "x" { department_ids = [null] }`,
			ExpectError: says("department_ids[0] must not be null"),
		},
		resource.TestStep{
			// A value that only the apply knows must be checked all the same.
			Config: `
				resource "terraform_data" "late" { input = "" }
				data "ispring_users" "x" { group_ids = [terraform_data.late.output] }`,
			ExpectError: says("group_ids[0] must not be blank"),
		},
		resource.TestStep{
			Config: `data "ispring_users" "x" { department_ids = [] }`,
			ConfigStateChecks: expect(checks{
				"ispring_users.x.users": are(), "ispring_users.x.ids": are(), "ispring_users.x.logins": are(),
				"ispring_users.x.emails": are(), "ispring_users.x.emails_by_id": noMap,
			}),
		})
	if requests := server.Requests("/"); len(requests) > 0 {
		t.Errorf("sent %v", requests)
	}
}

func TestAccUsersFailures(t *testing.T) {
	t.Parallel()
	server := serve(t, fake.SampleCompany(today), fake.Quirks{PageCap: 10})
	server.Inject(fake.LaterPage, fake.Status(http.StatusNotFound, "gone"))
	accept(t, server,
		resource.TestStep{
			Config: `data "ispring_users" "x" { group_ids = ["typo"] }`, ExpectError: says(`No group has the ID "typo"`),
		},
		resource.TestStep{Config: `data "ispring_users" "x" {}`, ExpectError: says("GET /users/v2 (page 2) answered 404")})
}

func TestTwoListsOfNamedUsersAreAnError(t *testing.T) {
	p := signedIn(t, newTestServer(), serveSample(t))
	for _, pair := range [][]string{
		{"user_ids", "user_emails"}, {"user_ids", "user_logins"}, {"user_emails", "user_logins"},
	} {
		config := values{pair[0]: strs("ann"), pair[1]: strs()}
		wantMentions(t, p.validate("ispring_users", config), "ERROR on "+pair[1], "Two ways to name users", pair[0])
		wantMentions(t, described(p.read("ispring_users", config).Diagnostics), "Two ways to name users")
	}
}

func TestKeyByTakesThePlaceOfProfilesUnlessBothAreAskedFor(t *testing.T) {
	p := withFixture(t, argumentsCompany)
	const ann = `"user_ids": ["ann"], "key_by": "id"`
	assert.Equal(t, p.result("users", ann, "users.id"), "null")
	assert.Equal(t, p.result("users", ann+`, "include_profiles": true`, "users.id"), "ann")
	assert.Equal(t, p.result("users", ann+`, "field_names": ["kind"]`, "people.fields"), "Kind")
	assert.Equal(t, p.result("users", `"user_ids": [], "key_by": "id"`, "people"), "")
}

func TestNamesBesideTheirIDsAreAnError(t *testing.T) {
	p := signedIn(t, newTestServer(), serveSample(t))
	for byName, byID := range map[string]string{"departments": "department_ids", "groups": "group_ids"} {
		config := values{byName: strs("Sales"), byID: strs()}
		wantMentions(t, p.validate("ispring_users", config), "ERROR on "+byName, "Two ways to name", byID)
		wantMentions(t, described(p.read("ispring_users", config).Diagnostics), "Two ways to name")
	}
}

func TestNameThatIsNotOneThingIsAnErrorEvenIfNobodyIsSelected(t *testing.T) {
	account := fake.SampleCompany(today)
	account.Groups = append(account.Groups, fake.Group{ID: "twin", Name: "ops"})
	p := signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
	for argument, mentionsByName := range map[string]map[string][]string{
		"departments": {"Platforn": {`Did you mean "Platform"`}, "Support": {fake.SalesSupport, fake.EngineeringSupport}},
		"groups":      {"Oncall": {`Did you mean "On-call"`}, "ops": {fake.Ops, "twin"}},
	} {
		for name, mentions := range mentionsByName {
			for _, argument := range []string{argument, "exclude_" + argument} {
				said := described(p.read("ispring_users", values{argument: strs(name), "user_ids": strs()}).Diagnostics)
				wantMentions(t, said, append(mentions, "ERROR on "+argument)...)
			}
		}
	}
}

func TestExcludedUserIsNotMissing(t *testing.T) {
	const config = `"user_logins": ["bob", "gone"], "ignore_missing": true, "exclude_groups": ["Blue"]`
	p := withFixture(t, argumentsCompany)
	assert.Equal(t, p.result("users", config, "ids"), "")
	assert.Equal(t, p.result("users", config, "missing"), "gone")
}
