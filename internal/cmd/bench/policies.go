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

// policies has count policies, each with this audience, that require all three courses.
func policies(count int, audience string) config {
	return config{hcl: tfcli.RequiredProviders + fmt.Sprintf(`
data "ispring_access_policy" "each" {
  count = %d
  %s
  email_domains = ["example.com"]
  training { courses = ["Course 1"] }
  training { courses = ["Course 2"] }
  training { courses = ["Course 3"] }
}
locals {
  result = data.ispring_access_policy.each[*].identities
}`, count, audience), emails: "flatten(local.result)"}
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

var policyAlone = policyWith(`
locals { result = data.ispring_access_policy.all.identities }`)

// aloneAndWith is a policy alone, and the same one with a list.
func aloneAndWith(resource config) []config {
	configs := []config{policyAlone, resource}
	for i := range configs {
		configs[i].keepsState = true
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
	const ownTeam = `departments = ["Team ${count.index + 1}"]`
	everyone, users := policies(1, "everyone = true"), o.policyUsers

	var rows []row
	for _, size := range o.sizes {
		rows = append(rows, row{name: "everyone", users: size, configs: []config{everyone}})
	}
	rows = append(rows,
		row{name: "a tenth share emails", users: users, sharedEmails: users / 10, configs: []config{everyone}},
		row{
			name: "1 team [20 teams], 50 ms a request", users: users, latency: 50 * time.Millisecond,
			configs: []config{policies(1, ownTeam), policies(20, ownTeam)},
		},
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
