package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// employee is a user of a fixture.
type employee struct {
	Login      string            `json:"login"`
	Email      string            `json:"email"`
	Department string            `json:"department"`
	Status     string            `json:"status"`
	Added      string            `json:"added"`
	Passed     map[string]string `json:"passed"`
	Enrolled   map[string]string `json:"enrolled,omitempty"`
	Groups     []string          `json:"groups,omitempty"`
	Fields     map[string]string `json:"fields,omitempty"`
}

// company is a list over a fixture, which lets a test move the clock. The policy's audience is Ops, and
// the list's limits are 2. An employee with the login a has the identity a@x.test.
type company struct {
	folder
	now    string
	people map[string]*employee
}

const listOverFixture = `
	provider "ispring" { fixture_file = "people.json" }
	variable "approve" { default = "" }

	data "ispring_access_policy" "p" {
	  departments       = ["Ops"]
	  joiner_grace_days = 30
	  training {
	    courses        = ["Basics"]
	    valid_for_days = 365
	  }
	  # more of the policy
	}
	resource "ispring_access_list" "l" {
	  name          = "prod"
	  decision      = data.ispring_access_policy.p.decision
	  max_removals  = 2
	  max_additions = 2
	  approve       = split(",", var.approve)
	  # more of the list
	}
	resource "terraform_data" "grant" {
	  for_each = ispring_access_list.l.grants
	  input    = each.value
	  lifecycle { create_before_destroy = true }
	  # more of the grant
	}
	output "grants" { value = ispring_access_list.l.grants }
	output "held" { value = ispring_access_list.l.held }`

// newCompany has applied the list on 2026-06-01 to these people, whose training lasts until 2027-01-10.
func newCompany(t *testing.T, logins string) *company {
	t.Helper()
	c := companyWithNoState(t, logins)
	c.save()
	mentions(t, c.run("apply", "-auto-approve"), `New access list "prod" accepts its members unchecked`)
	return c
}

func companyWithNoState(t *testing.T, logins string) *company {
	t.Helper()
	c := &company{initialised(t, serveSample(t), listOverFixture), "2026-06-01", map[string]*employee{}}
	c.hire(logins)
	return c
}

func (c *company) setStatus(logins, status string) {
	for login := range strings.FieldsSeq(logins) {
		c.people[login].Status = status
	}
}

func (c *company) hire(logins string) {
	for login := range strings.FieldsSeq(logins) {
		c.people[login] = &employee{
			Login: login, Email: login + "@x.test", Department: "Ops", Passed: map[string]string{"Basics": "2026-01-10"},
		}
	}
}

func (c *company) move(logins, department string) {
	for login := range strings.FieldsSeq(logins) {
		c.people[login].Department = department
	}
}

// configure adds lines to "the policy", "the list" or "the grant".
func (c *company) configure(block, lines string) {
	c.t.Helper()
	c.replace("test.tf", "# more of "+block, lines+"\n# more of "+block)
}

func (c *company) save() {
	c.t.Helper()
	users, err := json.Marshal(slices.Collect(maps.Values(c.people)))
	must(c.t, err)
	must(c.t, c.Write("people.json", fmt.Sprintf(`{"now": %q, "users": %s,
		"departments": ["Ops", "Sales"], "groups": ["On-call"], "courses": ["Basics", "Secrets"]}`, c.now, users)))
}

// apply applies a saved plan, which must make these changes to the grants and leave these people waiting.
// The next plan must be empty. It returns the plan as it is printed.
func (c *company) apply(wantChanges, wantHeld string, args ...string) string {
	c.t.Helper()
	c.save()
	printed := c.run("plan", append([]string{"-out=plan"}, args...)...)
	changes := c.applySavedPlan()
	held := strings.Join(slices.Sorted(maps.Keys(c.textMap("held"))), " ")
	got, want := strings.ReplaceAll(changes+"; held: "+held, "@x.test", ""), wantChanges+"; held: "+wantHeld
	if got != want {
		c.t.Fatalf("got  %s\nwant %s\n%s", got, want, printed)
	}
	c.run("plan", append([]string{"-detailed-exitcode"}, args...)...)
	return printed
}

func (c *company) codeOf(login string) string { return c.textMap("held")[login+"@x.test"] }
