package main

import (
	"context"
	"fmt"
	"io"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// The same roster twice. Its "emails" cover every value, so that both must agree on all of them.
const rosterRows = "[for login, row in local.result : jsonencode([login, row])]"

var (
	rosterFromPeople = config{emails: rosterRows, hcl: tfcli.RequiredProviders + `
data "ispring_users" "all" {
  key_by      = "login"
  field_names = []
}
locals {
  result = { for login, person in data.ispring_users.all.people : login => {
    department = person.department
    groups     = person.groups
    manager    = person.manager_email
  } }
}`}

	rosterByHand = config{emails: rosterRows, hcl: tfcli.RequiredProviders + `
data "ispring_users" "all" { field_names = [] }
data "ispring_departments" "all" {}
data "ispring_groups" "all" {}
locals {
  departments = { for department in data.ispring_departments.all.departments : department.id => department.name }
  groups      = { for group in data.ispring_groups.all.groups : group.id => group.name }
  emails      = data.ispring_users.all.emails_by_id
  result = { for user in data.ispring_users.all.users : user.login => {
    department = local.departments[user.department_id]
    groups     = [for id in user.group_ids : local.groups[id]]
    manager    = local.emails[user.supervisor_id]
  } }
}`}
)

// benchRosters times a roster with department, groups and manager.
func benchRosters(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	other, otherName := rosterByHand, "Joined by hand"
	if o.earlier != "" {
		other, otherName = onEarlierRelease(rosterFromPeople), "Earlier release"
	}
	printHeader(out, "Users", "Roster", otherName, "Times as fast")
	for _, users := range o.sizes {
		account := ispringtest.Generate(users, 100)
		for i := range account.Users {
			account.Users[i].SupervisorID = ispringtest.UserID(i/10 + 1)
		}
		account.Users[0].SupervisorID = ispringtest.UserID(2) // Nobody is their own manager.
		results, err := compare(ctx, tools, account, 0, o.runs, []config{rosterFromPeople, other})
		if err != nil {
			return err
		}
		if results[0].people != results[1].people {
			return fmt.Errorf("the two rosters differ: %s against %s", results[0].people, results[1].people)
		}
		printRow(out, users, "from people", results)
	}
	return nil
}
