package e2e

import (
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func (c *company) holdEveryRemoval() { c.replace("test.tf", "max_removals  = 2", "max_removals = 0") }

func TestAccDeniedUserWhoWasAddedAgainGoesAtOnce(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b")
	c.holdEveryRemoval()
	c.hire("again")
	c.people["again"].Email, c.people["again"].Passed = "a@x.test", nil
	delete(c.people, "a")
	c.apply("", "a")
	c.configure("the policy", `deny_users = ["again"]`)
	mentions(t, c.apply("delete a", ""), "is now the identity of a user who is in deny_users")
}

func TestAccExistingAccessOfARehireIsAnOrdinaryRemoval(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "closed rehire")
	c.holdEveryRemoval()
	c.people["closed"].Email, c.people["closed"].Status = "rehire@x.test", "employment_ended"
	c.move("closed rehire", "Sales")
	c.configure("the list", `existing = ["rehire@x.test"]`)
	mentions(t, c.apply("create rehire", "rehire"), "1 removal waits", "had access before this list")

	c.people["rehire"].Email, c.people["rehire"].Status = "", "inactive"
	c.apply("delete rehire", "")
}

func TestAccWarningCountsThoseWhoGoWithTheirHandovers(t *testing.T) {
	t.Parallel()
	const five = "a b c d e"
	c := newCompany(t, five)
	for login := range strings.FieldsSeq(five) {
		c.giveEmail(login, "new-"+login)
	}
	c.move(five, "Sales")
	c.apply("", five)
	c.setStatus("new-a new-b new-c new-d new-e", "inactive")
	mentions(t, c.apply("delete a, delete b, delete c, delete d, delete e", ""), `Access list "prod" lets 5 go at once`)
}

func TestAccAlwaysRemoveOutlastsANewEmail(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b")
	c.holdEveryRemoval()
	c.configure("the list", `always_remove = ["a@x.test"]`)
	c.apply("delete a", "")
	c.expectQuietRunOn("2026-06-02")
	c.people["a"].Email = "married@x.test"
	mentions(t, c.apply("", ""), `"married@x.test" = "is in always_remove as a@x.test"`)
}

func TestAccAlwaysRemoveThatMatchesNobodyWarns(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "ann bob")
	c.configure("the list", `always_remove = ["anne", "bob@x.tset", "ann@x.test,bob@x.test"]`)
	const twoEmails = `"ann@x.test,bob@x.test", which cannot be an identity`
	mentions(t, c.apply("", ""), twoEmails,
		`"anne", which cannot be an identity; the nearest identity is "ann@x.test"`,
		`"bob@x.tset"; the nearest identity is "bob@x.test"`)

	later := c.run("plan")
	mentions(t, later, twoEmails)
	assert.Equal(t, strings.Contains(later, "x.tset"), false)
}

func TestAccDenyUsersOutlastsANewEmail(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "ann b")
	c.hire("closed")
	c.people["closed"].Email, c.people["closed"].Status = "ann@x.test", "employment_ended"
	c.configure("the policy", "allow_reused_identity = true \n deny_users = [\"Ann@x.test\"]")
	c.apply("delete ann", "")
	c.people["ann"].Email = "married@x.test"
	mentions(t, c.apply("", ""), `"married@x.test" = "is in deny_users as ann@x.test"`)
	c.replace("test.tf", `["Ann@x.test"]`, "[]")
	c.apply("create married", "")
}
