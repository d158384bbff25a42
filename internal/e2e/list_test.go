package e2e

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

var approvalCode = regexp.MustCompile(`approve = \["([^"]+)"\]`)

func TestAccLeaversGoDuringAHoldWhateverTheirEmail(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d e f g h")
	c.move("a b c d e f", "Sales")
	c.apply("", "a b c d e f")

	c.people["a"].Status, c.people["a"].Email = "employment_ended", ""
	c.people["b"].Email = "changed@x.test"
	c.configure("the policy", `deny_users = ["b"]`)
	c.configure("the list", `always_remove = ["C@x.test"]`)
	c.people["g"].Status, c.people["g"].Email = "inactive", "former@x.test"
	mentions(t, c.apply("delete a, delete b, delete c, delete g", "d e f"),
		`"is not active (employment_ended)"`, `"is in deny_users"`, `"is in always_remove"`, `"is not active (inactive)"`)
}

func TestAccEndsPassDuringAHoldAndNeverMove(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c")
	c.hire("guest joiner")
	c.move("guest", "Sales")
	c.configure("the policy", "exception {\n user = \"guest\" \n until = \"2026-06-05\" \n reason = \"INC-1\" \n}")
	c.people["joiner"].Added, c.people["joiner"].Passed = "2026-05-20", nil
	mentions(t, c.apply("create guest, create joiner", ""), "has an exception: INC-1", "within a joiner's grace")

	c.move("a b c joiner", "Sales")
	c.apply("", "a b c joiner")
	c.now = "2026-06-06"
	c.apply("delete guest", "a b c joiner")
	c.now = "2026-06-19"
	c.apply("delete joiner", "a b c")
	assert.Equal(t, c.textMap("grants")["a@x.test"], "2027-01-10T00:00:00Z")
}

func TestAccLapsedPeopleAreNotGrantedAgainWhenMovedOrDeleted(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c moved deleted")
	c.now = "2027-01-10"
	for _, login := range []string{"a", "b", "c"} {
		c.people[login].Passed["Basics"] = "2027-01-01"
	}
	c.apply("update a, update b, update c, delete deleted, delete moved", "")
	c.move("a b c moved", "Sales")
	delete(c.people, "deleted")
	c.apply("", "a b c")
}

func TestAccNewEmailLocksNobodyOut(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.hire("x y z")
	c.apply("", "x y z")
	c.people["a"].Email = "a2@x.test"
	mentions(t, c.apply("create a2, delete a", "x y z"), "now has the identity a2@x.test")

	for _, login := range []string{"b", "c", "d"} {
		c.people[login].Email = login + "2@x.test"
	}
	mentions(t, c.apply("", "b2 b c2 c d2 d x y z"), "3 renames wait", "3 additions wait")
	c.apply("create b2, delete b, create c2, delete c, create d2, delete d, create x, create y, create z", "",
		"-var", "approve="+c.codeOf("b2")+", "+c.codeOf("x"))
}

func TestAccHoldersWithInactiveDuplicatesAreHeld(t *testing.T) {
	t.Parallel()
	const twelve = "a b c d e f g h i j k l"
	c := newCompany(t, twelve)
	for login := range strings.FieldsSeq(twelve) {
		c.people["copy-"+login] = &employee{
			Login: "copy-" + login, Email: login + "@x.test", Department: "Ops", Status: "inactive",
		}
	}
	mentions(t, c.apply("", twelve), "12 uncertain grants wait", `- a@x.test has the same email as "copy-a"`, "and 7 more")
}

func TestAccApprovalPassesOneListOnce(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c")
	must(t, c.Write("twin.tf", `
		resource "ispring_access_list" "twin" {
		  for_each     = { other = "other", namesake = "prod" }
		  name         = each.value
		  decision     = data.ispring_access_policy.p.decision
		  max_removals = 2
		  approve      = split(",", var.approve)
		}
		output "twins" { value = { for key, list in ispring_access_list.twin : key => tostring(length(list.grants)) } }`))
	c.apply("", "")

	// The code comes from a plan that is never applied.
	c.move("a b c", "Sales")
	c.save()
	code := approvalCode.FindStringSubmatch(c.run("plan", "-target=ispring_access_list.l"))[1]
	mentions(t, c.apply("delete a, delete b, delete c", "", "-var", "approve="+code), "approved with "+code)
	assert.Equal(t, fmt.Sprint(c.textMap("twins")), "map[namesake:3 other:3]")

	c.move("a b", "Ops")
	c.apply("create a, create b", "", "-var", "approve="+code)
	c.move("c", "Ops")
	c.apply("create c", "", "-var", "approve="+code)
	c.now = "2026-09-01"
	c.move("a b c", "Sales")
	c.apply("", "a b c", "-var", "approve="+code)
}

func TestAccPlanTellsAReorganisationFromNarrowedCredentials(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := firstPolicy(t, server)
	server.Change(func(a *fake.Account, q *fake.Quirks) {
		a.User("bruno").DepartmentID, q.OnlyDepartment, q.ListsEveryDepartment = fake.Sales, fake.Sales, true
	})
	mentions(t, f.run("plan"), "2 uncertain grants wait", "is no longer in the audience; their department is Sales",
		"- ann@example.com is uncertain", "these credentials may not see them")
}

func TestAccListAppliesWhatWasPlannedUnderIgnoreChanges(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d e f")
	c.move("a b c", "Sales")
	c.apply("", "a b c")

	// Each of these would end the hold, if it were not ignored. The leavers make the apply change something.
	c.configure("the list", `always_remove = ["a@x.test"]
		existing = []
		lifecycle { ignore_changes = [name, max_removals, max_additions, approve, always_remove, existing] }`)
	c.replace("test.tf", "max_removals  = 2", "max_removals = 9")
	c.people["d"].Status = "inactive"
	c.apply("delete d", "a b c", "-var", "approve="+c.codeOf("a"))

	c.replace("test.tf", "[name, max_removals, max_additions, approve, always_remove, existing]", "all")
	c.move("a b c", "Ops")
	c.people["e"].Status = "inactive"
	c.apply("delete e", "a b c")
}

func TestAccLimitsHoldWhenAnArgumentOfAListIsUnknown(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.replace("test.tf", "for_each = ispring_access_list.l.grants", "for_each = {}")
	c.configure("the list", "always_remove = [terraform_data.late.output]")
	must(t, c.Write("late.tf", `resource "terraform_data" "late" { input = "d@x.test" }`))
	c.move("a b c", "Sales")
	c.save()
	mentions(t, c.run("plan", "-out=plan"), "-> (known after apply)")
	mentions(t, c.run("apply", "plan"), "3 removals wait", "their department is Sales")
	if grants := c.textMap("grants"); len(grants) != 3 || grants["d@x.test"] != "" {
		t.Errorf("got %v, want a, b and c", grants)
	}
	c.run("plan", "-detailed-exitcode")
}

func TestAccListHoldsWithoutARefresh(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.move("a b c", "Sales")
	c.people["d"].Status = "inactive"
	c.apply("delete d", "a b c", "-refresh=false")
	c.people["d"].Status = "active"
	c.apply("create d", "a b c", "-refresh=false")
}

func TestAccBadDecisionChangesNoGrant(t *testing.T) {
	t.Parallel()
	const decision = "data.ispring_access_policy.p.decision"
	c := newCompany(t, "a b c")
	right, before := c.read("test.tf"), c.outputs()
	for wrong, mention := range map[string]string{
		"substr(" + decision + ", 0, 100)": "The decision is cut short or was edited",
		`jsonencode({ members = [] })`:     "The decision was not written by this provider",
		`""`:                               "The decision was not written by this provider",
		`replace(` + decision + `, "n.3.", "n.4.")`: "The decision was written by another version of the provider",
	} {
		must(t, c.Write("test.tf", strings.Replace(right, decision, wrong, 1)))
		c.fails(mention, "apply", "-auto-approve")
		assert.Equal(t, c.outputs(), before)
	}
}

func TestAccListRefusesMistakes(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), "")
	for arguments, mention := range map[string]string{
		`name = "a"`:                                                 "At least one of these attributes",
		"name = \" \" \n max_removals = 1":                           "name must not be null or blank",
		"name = \"a\" \n max_additions = 1e10":                       "max_additions must be between 0",
		"name = \"a\" \n max_removals = 1 \n existing = [\"\"]":      "existing[0] must not be null or blank",
		"name = \"a\" \n max_removals = 1 \n always_remove = [null]": "always_remove[0] must not be null or blank",
	} {
		must(t, f.Write("list.tf", "resource \"ispring_access_list\" \"l\" {\n decision = \"d\" \n"+arguments+"\n}"))
		f.fails(mention, "validate")
	}
	must(t, f.Write("list.tf", `resource "ispring_access_list" "l" {}`))
	f.fails("Use existing to take over access", "import", "ispring_access_list.l", "a")
}

func TestAccListInAnotherProviderBlockWarns(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a")
	must(t, c.Write("nobody.yaml", "users: []"))
	must(t, c.Write("other.tf", "provider \"ispring\" {\n alias = \"other\" \n fixture_file = \"nobody.yaml\" \n}"))
	c.configure("the list", "provider = ispring.other")
	mentions(t, c.run("plan"), `Access list "prod" cannot see its members`)
}

// A list in state that grows with the account is what makes the CLI slow. The benchmark has the figures.
func TestAccInactiveUsersAddNothingToAList(t *testing.T) {
	t.Parallel()
	account := fake.Generate(7003, 1)
	for i := range 7000 {
		account.Users[i].Status = fake.Inactive
	}
	server := serve(t, account)
	f := initialised(t, server, `
		data "ispring_access_policy" "p" {
		  everyone         = true
		  require_training = false
		}
		resource "ispring_access_list" "l" {
		  name         = "all"
		  decision     = data.ispring_access_policy.p.decision
		  max_removals = 1
		}`)
	f.run("apply", "-auto-approve")
	ofThePolicy := len(server.Requests("/"))
	f.run("plan", "-detailed-exitcode")
	if withRefresh := len(server.Requests("/")) - ofThePolicy; withRefresh != ofThePolicy {
		t.Errorf("the policy makes %d requests, and with the list's refresh %d", ofThePolicy, withRefresh)
	}
	_, shown, _ := strings.Cut(f.run("show"), `resource "ispring_access_list"`)
	if people := strings.Count(shown, "@example.com"); people != 9 { // Each member is in three outputs.
		t.Errorf("the list shows %d identities", people)
	}
}
