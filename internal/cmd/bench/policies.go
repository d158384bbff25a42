package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// trainedAccount has 100 departments, and three courses that everyone has passed.
// The first sharedEmails users each have the same email as one other of them.
func trainedAccount(users, sharedEmails int) ispringtest.Account {
	account := ispringtest.Generate(users, 100)
	for range 3 {
		account.AddCourse()
	}
	for i := 1; i < sharedEmails; i += 2 {
		account.Users[i].Email = account.Users[i-1].Email
	}
	return account
}

// modulePolicies has count policies, each with this audience, that require all three courses.
func modulePolicies(count int, audience string) config {
	return config{hcl: tfcli.RequiredProviders + fmt.Sprintf(`
module "access" {
  source = "../modules/access-policy"
  policies = { for n in range(%d) : "policy ${n}" => {
    %s
    courses       = ["Course 1", "Course 2", "Course 3"]
    email_domains = ["example.com"]
  } }
}
locals {
  result = module.access.members
}`, count, audience), emails: "flatten([for members in local.result : values(members)])"}
}

const oneTraining = `training { courses = ["Course 1"] }`

// policyWith has a policy over everyone, and more HCL that sets local.result from it.
func policyWith(hcl string) config {
	return config{hcl: tfcli.RequiredProviders + `
data "ispring_access_policy" "all" {
  everyone = true
  ` + oneTraining + `
}` + hcl, emails: "local.result"}
}

var (
	unguarded = policyWith(`
locals { result = data.ispring_access_policy.all.identities }`)
	guarded = policyWith(`
resource "ispring_access_guard" "all" {
  identities    = data.ispring_access_policy.all.identities
  always_remove = data.ispring_access_policy.all.blocked
  max_removals  = 5
}
locals { result = ispring_access_guard.all.granted }`)
)

// aloneAndWith is a policy alone, and the same one with a guard or a list.
func aloneAndWith(resource config, keepsState bool, planArgs ...string) []config {
	configs := []config{unguarded, resource}
	for i := range configs {
		configs[i].keepsState, configs[i].planArgs = keepsState, planArgs
	}
	return configs
}

func benchPolicies(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	type row struct {
		name                string
		users, sharedEmails int
		latency             time.Duration
		configs             []config
	}
	const ownTeam = `departments = ["Team ${n + 1}"]`
	everyone, users := modulePolicies(1, "everyone = true"), o.policyUsers

	var rows []row
	for _, size := range o.sizes {
		rows = append(rows, row{name: "module, everyone", users: size, configs: []config{everyone}})
	}
	rows = append(rows,
		row{name: "module, a tenth share emails", users: users, sharedEmails: users / 10, configs: []config{everyone}},
		row{
			name: "module, 1 team [20 teams], 50 ms a request", users: users, latency: 50 * time.Millisecond,
			configs: []config{modulePolicies(1, ownTeam), modulePolicies(20, ownTeam)},
		},
		row{name: "data source [with a guard], first plan", users: users, configs: aloneAndWith(guarded, false)},
		row{
			name: "data source [with a guard], later plan, -json", users: users,
			configs: aloneAndWith(guarded, true, "-json"),
		},
		row{name: "data source [with a guard], later plan", users: users, configs: aloneAndWith(guarded, true)},
	)

	printHeader(out, "Users", "Policy", "The one in brackets", "Times as long")
	for _, r := range rows {
		results, err := compare(ctx, tools, trainedAccount(r.users, r.sharedEmails), r.latency, o.runs, r.configs)
		if err != nil {
			return err
		}
		printRow(out, r.users, r.name, results)
	}
	return nil
}
