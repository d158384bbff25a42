package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"terraform-provider-ispring/internal/tfcli"
)

// audienceOf is a policy with this audience. The other HCL may select users for it.
func audienceOf(audience, other string) config {
	return config{hcl: tfcli.RequiredProviders + other + `
data "ispring_access_policy" "p" {
  ` + audience + `
  training { courses = ["Course 1"] }
}
locals { result = data.ispring_access_policy.p.identities }`, emails: "local.result"}
}

// benchAudiences times pairs of policies that name the same people in two ways.
func benchAudiences(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	var blocks strings.Builder
	for n := 1; n <= 20; n++ {
		fmt.Fprintf(&blocks, "audience {\n departments = [\"Team %d\"]\n groups = [\"Group %[1]d\"]\n}\n", n)
	}
	const topLevel = `departments = formatlist("Team %d", range(1, 21))
  groups = formatlist("Group %d", range(1, 21))`
	selected := audienceOf("user_ids = data.ispring_users.all.ids",
		`data "ispring_users" "all" { include_profiles = false }`)

	type row struct {
		name    string
		users   int
		configs []config
	}
	rows := []row{{
		"20 departments and groups [in 20 blocks]", o.policyUsers,
		[]config{audienceOf(topLevel, ""), audienceOf(blocks.String(), "")},
	}}
	for _, size := range o.sizes {
		rows = append(rows, row{"everyone [by user_ids]", size, []config{audienceOf("everyone = true", ""), selected}})
	}

	printHeader(out, "Users", "Audience", "The one in brackets", "Times as long")
	for _, r := range rows {
		results, err := compare(ctx, tools, trainedAccount(r.users, 0), 0, o.runs, r.configs)
		if err != nil {
			return err
		}
		if results[0].people != results[1].people {
			return fmt.Errorf("%s: the two policies have other members", r.name)
		}
		printRow(out, r.users, r.name, results)
	}
	return nil
}
