package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

const twoGuardedPolicies = `
	variable "approve" { default = null }
	locals { departments = { a = "Team 1", b = "Team 2" } }

	data "ispring_access_policy" "this" {
	  for_each       = local.departments
	  departments    = [each.value]
	  identity_field = "LOGIN"
	  training {
	    courses        = ["Course 1"]
	    valid_for_days = 365
	  }
	}
	resource "ispring_access_guard" "this" {
	  for_each      = local.departments
	  identities    = data.ispring_access_policy.this[each.key].identities
	  always_remove = data.ispring_access_policy.this[each.key].blocked
	  max_removals  = 2
	  max_additions = 2
	  approve       = var.approve
	}
	resource "terraform_data" "grant" {
	  for_each = toset(flatten([
	    for name, guard in ispring_access_guard.this : formatlist("${name}:%s", guard.granted)
	  ]))
	}`

var approveLine = regexp.MustCompile(`approve = "([0-9a-f]+)"`)

// passedAgo dates all of a user's results.
func passedAgo(a *fake.Account, login string, days int) {
	for i, result := range a.Results {
		if result.UserID == a.User(login).ID {
			a.Results[i].CompletedAt = time.Now().AddDate(0, 0, -days).Format(time.RFC3339)
		}
	}
}

func join(a *fake.Account, id, login string) {
	a.Users = append(a.Users, fake.User{ID: id, Login: login, DepartmentID: fake.DepartmentID(1), Status: fake.Active})
	a.Results = append(a.Results, fake.Result{UserID: id, CourseID: fake.CourseID(1), Status: "passed"})
	passedAgo(a, login, 1)
}

func TestAccGuardLivesThroughAYear(t *testing.T) {
	t.Parallel()
	account := fake.Generate(16, 2) // The odd users are in Team 1, and the even ones in Team 2.
	account.Departments = append(account.Departments, fake.Department{ID: "new", Name: "New team"})
	account.AddCourse()
	for _, u := range account.Users {
		passedAgo(&account, u.Login, 100)
	}
	server := serve(t, account)
	f := initialised(t, server, twoGuardedPolicies)
	if got := f.applyChanges(); strings.Count(got, "create") != 16 {
		t.Fatal("creating the guards must accept the lists as they are:", got)
	}

	type change = func(*fake.Account, *fake.Quirks)
	nothing, held := func(*fake.Account, *fake.Quirks) {}, ""
	for _, step := range []struct {
		name    string
		change  change
		approve func() string
		grants  string
		waits   string
	}{
		{
			name: "a joiner", change: func(a *fake.Account, _ *fake.Quirks) { join(a, "j", "joiner") },
			grants: "create a:joiner",
		},
		{
			name: "a lapse", change: func(a *fake.Account, _ *fake.Quirks) { passedAgo(a, "user1", 366) },
			grants: "delete a:user1",
		},
		{
			name: "a renewal", change: func(a *fake.Account, _ *fake.Quirks) { passedAgo(a, "user1", 0) },
			grants: "create a:user1",
		},
		{name: "a leaver", grants: "delete a:user3", change: func(a *fake.Account, _ *fake.Quirks) {
			a.User("user3").Status = fake.EmploymentEnded
		}},
		{name: "a user deleted and added again", change: func(a *fake.Account, _ *fake.Quirks) {
			a.Users = slices.DeleteFunc(a.Users, func(u fake.User) bool { return u.Login == "user5" })
			join(a, "again", "user5")
		}},
		{
			name: "a reorganisation, with a leaver and a lapse in the other policy",
			change: func(a *fake.Account, _ *fake.Quirks) {
				for _, login := range []string{"user7", "user9", "user11", "user13"} {
					a.User(login).DepartmentID = "new"
				}
				a.User("user13").Status = fake.Inactive
				passedAgo(a, "user2", 400)
			},
			grants: "delete a:user13, delete b:user2", waits: `3 removals wait, since max_removals is 2: "user11", "user7"`,
		},
		{
			name: "a wrong approval", change: nothing, approve: func() string { return "0123456789abcdef" },
			waits: "not for this change",
		},
		{
			name: "the right approval", change: nothing, approve: func() string { return held },
			grants: "delete a:user11, delete a:user7, delete a:user9",
		},
		{
			name: "narrowed credentials, with the old approval still there",
			change: func(_ *fake.Account, q *fake.Quirks) {
				q.OnlyDepartment, q.ListsEveryDepartment = fake.DepartmentID(1), true
			},
			approve: func() string { return held }, waits: "7 removals wait",
		},
		{name: "the credentials come back", change: func(_ *fake.Account, q *fake.Quirks) { q.OnlyDepartment = "" }},
	} {
		server.Change(step.change)
		var args []string
		if step.approve != nil {
			args = []string{"-var", "approve=" + step.approve()}
		}
		if got := f.applyChanges(args...); got != step.grants {
			t.Fatalf("%s: got %q, want %q", step.name, got, step.grants)
		}

		next := oneLine(f.run("plan", append(args, "-detailed-exitcode")...)) // Fails unless the plan is empty.
		line := approveLine.FindStringSubmatch(next)
		if (line != nil) != (step.waits != "") || !strings.Contains(next, step.waits) {
			t.Fatalf("%s: the next plan should say %q: %s", step.name, step.waits, next)
		}
		if line != nil {
			held = line[1]
		}
	}
}

// guardOver has a guard over the variable people, by way of the expression identities.
func guardOver(identities string) string {
	return fmt.Sprintf(`
		variable "people" { type = string }
		resource "terraform_data" "late" { input = split(",", var.people) }
		resource "ispring_access_guard" "g" {
		  identities   = %s
		  max_removals = 1
		}
		output "granted" { value = ispring_access_guard.g.granted }`, identities)
}

func TestAccLimitsHoldWhenIdentitiesAreUnknown(t *testing.T) {
	t.Parallel()
	for _, identities := range []string{"terraform_data.late.output", `["a", terraform_data.late.output[0]]`} {
		server := serveSample(t)
		f := initialised(t, server, strings.Replace(guardOver(identities), "= 1", "= 0", 1))
		f.run("apply", "-auto-approve", "-var", "people=b,a")
		assert.Contains(t, f.run("plan", "-out=plan", "-var", "people=a"), "known after apply")
		assert.Contains(t, oneLine(f.run("apply", "plan")), "1 removal waits")
		if got := f.outputs(); got != `{"granted":["a","b"]}` || len(server.Requests("/")) > 0 {
			t.Errorf("got %s after %d requests", got, len(server.Requests("/")))
		}
		f.run("plan", "-detailed-exitcode", "-var", "people=a")
	}
}

func TestAccGuardRefusesMistakes(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), "")
	for arguments, mention := range map[string]string{
		`identities = ["a"]`:                         "At least one of these attributes",
		"identities = [\"a\"] \n max_removals = -1":  "must be between 0",
		"identities = [\"\"] \n max_removals = 1":    "identities[0] must not be null or blank",
		"identities = [null] \n max_additions = 1":   "identities[0] must not be null or blank",
		"identities = [\"a\"] \n max_removals = 0.5": "integer",
	} {
		must(t, f.Write("guard.tf", "resource \"ispring_access_guard\" \"g\" {\n"+arguments+"\n}"))
		f.fails(mention, "validate")
	}
}

func TestAccGuardsSavedPlanAppliesAsPlanned(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := openTestdata(t, server, "guarded-policy")
	f.run("apply", "-auto-approve")
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Status = fake.Inactive })
	f.run("plan", "-out=plan")
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.Results = nil })
	f.run("apply", "plan")
	assert.Equal(t, oneLine(f.run("output", "-json", "granted")), `["ann@example.com","chloe@example.com"]`)
}

func TestAccReplacedGuardSaysThatItsHoldIsLost(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), guardOver(`split(",", var.people)`))
	mentions(t, f.run("apply", "-auto-approve", "-var", "people=a,b,c"), "New guard accepts its list unchecked")
	f.run("apply", "-auto-approve", "-var", "people=a")
	mentions(t, f.run("plan", "-out=plan", "-replace=ispring_access_guard.g", "-var", "people=a"),
		"If this plan replaces the guard, as -replace does, this hold is lost")
	mentions(t, f.run("apply", "plan"), "New guard accepts its list unchecked")
	assert.Equal(t, f.outputs(), `{"granted":["a"]}`)
}

func TestAccGuardAppliesWhatWasPlannedUnderIgnoreChanges(t *testing.T) {
	t.Parallel()
	const config = `
		resource "ispring_access_guard" "g" {
		  %s
		  lifecycle { ignore_changes = [%s] }
		}
		output "granted" { value = ispring_access_guard.g.granted }`
	// Each changed argument would let the removal of b and c through, if it were not ignored.
	for ignored, changed := range map[string]string{
		"max_removals":  "identities = [\"a\"] \n max_removals = 9",
		"always_remove": "identities = [\"a\"] \n max_removals = 1 \n always_remove = [\"b\"]",
		"identities":    "identities = [\"a\"] \n max_removals = 9",
	} {
		f := initialised(t, serveSample(t), "")
		must(t, f.Write("guard.tf", fmt.Sprintf(config, "identities = [\"a\", \"b\", \"c\"] \n max_removals = 1", ignored)))
		f.run("apply", "-auto-approve")
		must(t, f.Write("guard.tf", fmt.Sprintf(config, changed, ignored)))
		f.run("apply", "-auto-approve")
		f.run("plan", "-detailed-exitcode")
		if got := f.outputs(); got != `{"granted":["a","b","c"]}` {
			t.Errorf("%s: %s", ignored, got)
		}
	}
}
