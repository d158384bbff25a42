package e2e

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// These tests follow the guides on grants and on running unattended.

func firstPolicy(t *testing.T, server *fake.Server) folder {
	t.Helper()
	f := open(t, server, "first-policy", "")
	f.run("init")
	f.run("apply", "-auto-approve")
	return f
}

func (f folder) granted() string {
	f.t.Helper()
	return strings.Join(slices.Sorted(maps.Keys(f.textMap("grants"))), " ")
}

func TestAccSavedPlanAppliesAsPlanned(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := firstPolicy(t, server)
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Status = fake.Inactive })
	f.run("plan", "-out=plan")
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.Results, a.User("ann").Status = nil, fake.Inactive })
	f.run("apply", "plan")
	assert.Equal(t, f.granted(), "ann@example.com chloe@example.com")
}

// The data source stands for one that looks a person up in a cloud, as in the guide's AWS example.
func TestAccOneLeaverChangesOneGrantBehindADataSource(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := open(t, server, "first-policy", `
		locals { grants = ispring_access_list.production.grants }
		data "ispring_user" "member" {
		  for_each = local.grants
		  email    = each.key
		}
		resource "terraform_data" "grant" {
		  for_each         = data.ispring_user.member
		  triggers_replace = each.value.id
		}`)
	f.replace("main.tf", `resource "terraform_data" "production" {`, "locals {")
	f.run("init")
	f.run("apply", "-auto-approve")
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Status = fake.EmploymentEnded })
	assert.Equal(t, f.applyChanges(), "delete bruno@example.com")

	// Once the policy cannot be read, one grant or all of them can still be destroyed.
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.Courses = nil })
	f.fails("No such course", "destroy", "-auto-approve")
	destroy := []string{"-auto-approve", "-refresh=false"}
	one := f.run("destroy", append(destroy, `-target=terraform_data.grant["ann@example.com"]`)...)
	mentions(t, one, "1 destroyed")
	mentions(t, f.run("destroy", destroy...), "2 destroyed")
}

func TestAccOnePersonIsRevokedWhileISpringIsDown(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := firstPolicy(t, server)
	f.replace("main.tf", "max_removals", "always_remove = [\"ann@example.com\"]\n max_removals")
	f.run("apply", "-auto-approve")
	server.Inject(fake.Always, fake.Status(http.StatusForbidden, ""))
	f.fails("iSpring denied permission", "plan")
	f.replace("main.tf", `["ann@example.com"]`, `["ann@example.com", "bruno@example.com"]`)
	must(t, f.Write("revoke_override.tf", f.read("../grants/revoke_override.tf")))
	mentions(t, f.run("apply", "-auto-approve", "-target=terraform_data.production"),
		`Access list "production" was not refreshed`, "0 added, 2 changed, 0 destroyed")
	assert.Equal(t, f.granted(), "chloe@example.com")
}

func TestAccListOutlivesTheLossOfItsPrivateState(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.replace("terraform.tfstate", `"private"`, `"dropped"`)
	c.move("a b c", "Sales")
	c.people["d"].Status = "inactive"
	mentions(t, c.apply("delete d", "a b c"), "had access before this list", "has lost its private state")
}
