package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// readOfTheREADME signs in with OAuth, which costs a request of its own.
var readOfTheREADME = config{emails: "local.result[*].email", hcl: tfcli.RequiredProviders + `
provider "ispring" {
  client_id     = "` + ispringtest.ClientID + `"
  client_secret = "` + ispringtest.ClientSecret + `"
}
data "ispring_department" "team" { name = "Team 1" }
data "ispring_group" "group" { name = "Group 1" }
data "ispring_users" "on_call" {
  department_ids         = [data.ispring_department.team.id]
  include_subdepartments = true
  group_ids              = [data.ispring_group.group.id]
}
locals {
  result = data.ispring_users.on_call.users
}`}

// benchLatency times a small account on a slow service, beside any earlier release. Of its 12 groups, 4 are smart.
func benchLatency(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	const users, latency = 200, 300 * time.Millisecond
	account := ispringtest.Generate(users, 12)
	for i := range account.Groups[:4] {
		account.Groups[i].Smart = true
	}
	configs := []config{readOfTheREADME}
	if o.earlier != "" {
		configs = append(configs, onEarlierRelease(readOfTheREADME))
	}
	results, err := compare(ctx, tools, account, latency, o.runs, configs)
	if err != nil {
		return err
	}
	if results[0].people != results[len(results)-1].people {
		return errors.New("the two releases read other people")
	}
	printHeader(out, "Users", "Read", "Earlier release", "Times as fast")
	printRow(out, users, fmt.Sprintf("the README's, with %s on each reply", latency), results)
	return nil
}
