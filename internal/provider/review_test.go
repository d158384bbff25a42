package provider

import (
	"net/http"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestDormantUsers(t *testing.T) {
	for name, test := range map[string]struct{ lastLogin, added, since, want string }{
		"an earlier day":              {"2026-02-28", "2020-01-01", "2026-03-01", "user1"},
		"that day":                    {"2026-03-01", "2020-01-01", "2026-03-01T23:00:00Z", ""},
		"that day, in UTC":            {"2026-02-28", "2020-01-01", "2026-03-01T01:00:00+02:00", ""},
		"a joiner":                    {"", "2026-03-01", "2026-03-01", ""},
		"added long ago":              {"", "2026-02-28", "2026-03-01", "user1"},
		"neither date":                {"", "", "2026-03-01", "user1"},
		"an unreadable login":         {"soon", "2020-01-01", "2026-03-01", "Unreadable value"},
		"an unreadable day of adding": {"", "soon", "2026-03-01", "Unreadable value"},
		"one that is not needed":      {"2026-02-28", "soon", "2026-03-01", "user1"},
	} {
		t.Run(name, func(t *testing.T) {
			account := fake.Generate(1, 1)
			account.Users[0].LastLogin, account.Users[0].AddedDate = test.lastLogin, test.added
			p := signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
			assert.Equal(t, p.result("users", `"dormant_since": "`+test.since+`"`, "logins"), test.want)
		})
	}
}

func TestRolesHaveOneSpellingEverywhere(t *testing.T) {
	p := signedIn(t, newTestServer(), serve(t, fake.SampleCompany(today), fake.Quirks{NewRoleNames: true}))
	const anns, ann = "department_administrator learner", `"user_logins": ["ann"]`
	assert.Equal(t, p.result("user", `"login": "ann"`, "role_types"), anns)
	assert.Equal(t, p.result("users", ann, "users.role_types"), anns)
	assert.Equal(t, p.result("users", ann+`, "key_by": "id"`, "people.role_types"), anns)
	assert.Equal(t, p.result("roles", "", "roles.role_type"), "learner studio_author owner department_administrator")
}

func TestOnlyRolesNeedsTheListOfRoles(t *testing.T) {
	server := serveSample(t)
	server.Inject(fake.Path("/role"), fake.Status(http.StatusForbidden, ""))
	p := signedIn(t, newTestServer(), server)
	for name, reads := range everyRead(p) {
		for _, config := range reads {
			if name != "ispring_roles" {
				p.read(name, config)
			}
		}
	}
	assert.Equal(t, len(server.Requests("/role")), 0)
	assert.Equal(t, p.result("roles", "", "ids"), "iSpring denied permission")
}

func TestManagerOfADepartment(t *testing.T) {
	const platform = `"name": "Platform", "include_managers": true`
	for name, test := range map[string]struct {
		edit func(*fake.Account)
		want string
	}{
		"inherited": {func(*fake.Account) {}, "ann@example.com"},
		"above one who has left": {func(a *fake.Account) {
			a.User("ann").Status, a.Departments[0].SupervisorID = fake.Inactive, fake.UserID(1)
		}, "olivia@example.com"},
		"none":        {func(a *fake.Account) { a.Departments[1].SupervisorID = "" }, "null"},
		"above a gap": {func(a *fake.Account) { a.Departments[2].ParentID = "hidden" }, "Managers not known"},
	} {
		t.Run(name, func(t *testing.T) {
			account := fake.SampleCompany(today)
			test.edit(&account)
			p := signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
			assert.Equal(t, p.result("department", platform, "manager_email"), test.want)
		})
	}

	server := serveSample(t)
	assert.Equal(t, signedIn(t, newTestServer(), server).result("department", `"name": "Platform"`, "manager_id"), "null")
	assert.Equal(t, len(server.Requests("/user")), 0)
}
