package main

import (
	"context"
	"fmt"
	"io"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// teamsBy has one ispring_users for each department.
func teamsBy(filter string) config {
	return config{emails: "flatten(values(local.result))", hcl: tfcli.RequiredProviders + `
data "ispring_departments" "all" {}
data "ispring_users" "team" {
  for_each         = { for department in data.ispring_departments.all.departments : department.id => true }
  ` + filter + ` = [each.key]
  key_by           = "login"
  include_profiles = false
}
locals { result = { for id, team in data.ispring_users.team : id => keys(team.people) } }`}
}

// benchTeams has a department and a group for every 20 users. Terraform's own time grows faster than the provider's.
func benchTeams(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	printCells(out, "Users", "Teams by", "Groups", "Time", "Provider's CPU time", "Peak MiB", "Requests")
	printCells(out, "---:", "---", "---", "---:", "---:", "---:", "---:")
	for _, users := range []int{o.policyUsers / 5, o.policyUsers * 2} {
		for _, row := range []struct{ filter, groups string }{
			{"department_ids", "ordinary"}, {"department_ids", "smart"}, {"departments", "smart"},
		} {
			account := ispringtest.Generate(users, max(users/20, 1))
			for i := range account.Groups {
				account.Groups[i].Smart = row.groups == "smart"
			}
			results, err := compare(ctx, tools, account, 0, 1, []config{teamsBy(row.filter)})
			if err != nil {
				return err
			}
			r := results[0]
			printCells(out, fmt.Sprint(users), row.filter, row.groups, r.timing(), fmt.Sprintf("%.2f s", r.cpu.Seconds()),
				orUnknown(r.peakBytes>>20), fmt.Sprint(r.requests))
		}
	}
	return nil
}
