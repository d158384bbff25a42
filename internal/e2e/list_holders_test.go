package e2e

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// giveEmail hires a newcomer with the holder's email, and gives the holder another.
func (c *company) giveEmail(holder, newcomer string) {
	c.hire(newcomer)
	c.people[newcomer].Email, c.people[holder].Email = c.people[holder].Email, "former-"+holder+"@x.test"
}

func TestAccLeaversEmailIsNotHandedOverUnseen(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b")
	c.configure("the list", "keep_revoked = true")
	must(t, c.Write("more.tf", `
		output "revoked" { value = ispring_access_list.l.revoked }
		output "ids" { value = ispring_access_list.l.user_ids }`))
	c.giveEmail("a", "newcomer")
	c.setStatus("a", "employment_ended")
	printed := c.apply("delete a", "a")
	leaver := c.textMap("ids")["a@x.test"]
	mentions(t, printed, "1 handover waits", "was granted to the user "+leaver, "reset the password or keys")
	mentions(t, c.textMap("revoked")["a@x.test"], "is not active (employment_ended)")

	c.apply("create a", "", "-var", "approve="+c.codeOf("a"))
	if holder := c.textMap("ids")["a@x.test"]; holder == leaver || holder == "" || len(c.textMap("revoked")) > 0 {
		t.Errorf("want a new holder and nobody revoked: %s", c.outputs())
	}
}

func TestAccExistingAccessEndsWithItsHolder(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "member left denied leaves banned v w x")
	c.move("left denied leaves banned v w x", "Sales")
	c.setStatus("left", "inactive")
	c.configure("the policy", `deny_users = ["denied"]`)
	c.configure("the list", `existing = formatlist("%s@x.test", split(" ", "member left denied leaves banned v w x"))`)
	c.apply("create banned, create leaves, create member, create v, create w, create x", "banned leaves v w x")
	mentions(t, c.apply("", "banned leaves v w x"), `Access list "prod" still has existing`)

	c.people["leaves"].Status, c.people["leaves"].Email = "inactive", ""
	c.replace("test.tf", `["denied"]`, `["denied", "banned"]`)
	c.apply("delete banned, delete leaves", "v w x")

	c.people["leaves"].Email = "leaves@x.test"
	c.save()
	c.run("state rm", "ispring_access_list.l")
	c.run("apply", "-auto-approve")
	if got, want := strings.ReplaceAll(c.granted(), "@x.test", ""), "member v w x"; got != want {
		t.Errorf("the new list grants %s, want %s", got, want)
	}
}

func TestAccMassDeactivationWarnsOrWaits(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.setStatus("a b c d", "inactive")
	c.save()
	mentions(t, c.run("plan"), `Access list "prod" lets 4 go at once`, "set or lower max_leavers")

	c.configure("the list", "max_leavers = 3")
	mentions(t, c.apply("", "a b c d"), "4 leavers wait, since the limit is 3", "keep their access while they wait")
	c.setStatus("a b c", "active")
	c.apply("", "d")
	c.apply("delete d", "", "-var", "approve="+c.codeOf("d"))
}

func TestAccEarlierEndsWait(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c")
	c.replace("test.tf", "valid_for_days = 365", "valid_for_days = 147")
	mentions(t, c.apply("", "a b c"), "has an end that moves from 2027-01-10T00:00:00Z to 2026-06-06T00:00:00Z")
	code := c.codeOf("a")
	c.now = "2026-06-06"
	mentions(t, c.apply("", "a b c", "-var", "approve="+code+"0"), `The code "`+code+`0" in approve matches nothing`)
	c.apply("delete a, delete b, delete c", "", "-var", "approve="+code)
}

func TestAccRunWithNothingToDoLeavesSavedPlansGood(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b")
	c.expectQuietRunOn("2026-06-02")
}

// expectQuietRunOn applies on a later day, which must write nothing and leave a saved plan valid. It applies that plan.
func (c *company) expectQuietRunOn(day string) {
	c.t.Helper()
	// In the first quiet run after a change, Terraform 1.5 and OpenTofu add create_before_destroy to the list's state.
	c.run("apply", "-auto-approve")
	before := c.read("terraform.tfstate")
	c.run("plan", "-out=review", "-var", "approve=something")
	c.now = day
	c.save()
	mentions(c.t, c.run("apply", "-auto-approve"), "No changes")
	after := c.read("terraform.tfstate")

	// Terraform 1.8 to 1.11 write a resource's sensitive attributes in a random order, and take another order for a
	// change (hashicorp/terraform#36403). If that has happened, nothing else may differ.
	sensitivePaths := func(state string) []string { return sensitivePath.FindAllString(state, -1) }
	if !slices.Equal(sensitivePaths(before), sensitivePaths(after)) {
		blank := func(state string) string {
			return serial.ReplaceAllString(sensitivePath.ReplaceAllString(state, ""), "")
		}
		assert.Equal(c.t, blank(after), blank(before))
		return
	}
	assert.Equal(c.t, after, before)
	c.run("apply", "review")
	c.run("apply", "-auto-approve")
}

var (
	serial        = regexp.MustCompile(`"serial": ?\d+`)
	sensitivePath = regexp.MustCompile(`"get_attr",\s*"value": ?"\w+"`)
)

// A joiner with no training changes the decision, and none of the list's outputs. When only an argument's
// sensitivity changes as well, the CLI still plans again during the apply.
func TestAccListAppliesWhenOnlySensitivityChanges(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*company){
		"approve":       func(c *company) { c.replace("test.tf", `split(",", var.approve)`, `sensitive([""])`) },
		"always_remove": func(c *company) { c.replace("test.tf", `["z@x.test"]`, `sensitive(["z@x.test"])`) },
		// Terraform 1.5.7 differs from later versions in which attributes it records as sensitive.
		"state from another CLI": func(c *company) {
			_, list, _ := strings.Cut(c.read("terraform.tfstate"), `"max_removals"`)
			c.replace("terraform.tfstate", recordOfSensitivity.FindString(list),
				`"sensitive_attributes": [[{"type": "get_attr", "value": "name"}]],`+"\n      \"private\"")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := newCompany(t, "a b")
			c.configure("the list", `always_remove = ["z@x.test"]`)
			c.apply("", "")
			c.hire("untrained")
			c.people["untrained"].Passed = nil
			c.save()
			c.run("apply", "-auto-approve")

			change(c)
			c.apply("", "")
			c.setStatus("a", "inactive")
			c.apply("delete a", "")
		})
	}
}

var recordOfSensitivity = regexp.MustCompile(`(?s)"sensitive_attributes":.*?"private"`)

func TestAccLeavingAGroupBlamesNoDepartment(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a")
	c.configure("the policy", `groups = ["On-call"]`)
	c.people["a"].Groups = []string{"On-call"}
	c.apply("", "")
	c.people["a"].Groups = nil
	mentions(t, c.apply("delete a", ""), "they are not in the group On-call")
}

func TestAccGrantThatFailsChangesNothingForAnyoneElse(t *testing.T) {
	t.Parallel()
	for _, when := range []string{"create", "destroy"} {
		t.Run(when, func(t *testing.T) {
			t.Parallel()
			c := newCompany(t, "stuck-destroy a b c renews")
			c.configure("the grant", `provisioner "local-exec" {
				when    = `+when+`
				command = "exit ${each.key == "stuck-`+when+`@x.test" ? 1 : 0}"
			}`)
			c.move("a b c", "Sales")
			c.apply("", "a b c")

			c.setStatus("stuck-destroy", "inactive")
			c.hire("joiner stuck-create")
			c.people["renews"].Passed["Basics"] = "2026-05-01"
			c.save()
			c.fails("exit status 1", "apply", "-auto-approve", "-var", "approve="+c.codeOf("a"))
			afterFirst := c.grantsInState()
			c.fails("exit status 1", "apply", "-auto-approve")
			for _, grants := range []map[string]string{afterFirst, c.grantsInState()} {
				delete(grants, "stuck-"+when+"@x.test")
				want := map[string]string{"joiner@x.test": "2027-01-10T00:00:00Z", "renews@x.test": "2027-05-01T00:00:00Z"}
				if when == "destroy" {
					want["stuck-create@x.test"] = want["joiner@x.test"]
				}
				if !maps.Equal(grants, want) {
					t.Errorf("got %v, want %v", grants, want)
				}
			}
		})
	}
}

// grantsInState returns the end in each terraform_data.grant, by identity.
func (c *company) grantsInState() map[string]string {
	grants := map[string]string{}
	pattern := regexp.MustCompile(`(?s)# terraform_data\.grant\["(.*?)"\].*?input += "(.*?)"`)
	for _, match := range pattern.FindAllStringSubmatch(c.run("show"), -1) {
		grants[match[1]] = match[2]
	}
	return grants
}

func TestAccDemoReportsWhileSomeoneIsHeld(t *testing.T) {
	t.Parallel()
	server := serveSandbox(t)
	f := open(t, server, "demo", "")
	f.run("init")
	f.run("apply", "-auto-approve")
	server.Change(func(a *fake.Account, _ *fake.Quirks) {
		a.Results = nil
		a.Users = slices.DeleteFunc(a.Users, func(u fake.User) bool { return u.Login == "bruno" })
	})
	f.run("apply", "-auto-approve")
	mentions(t, f.run("output", "-raw", "report"), "+ Ann Lee ann@example.com", "+ Bruno Costa bruno@example.com")
}
