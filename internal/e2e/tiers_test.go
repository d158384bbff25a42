package e2e

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/tfcli"
)

func TestAccHoldInTheLowestTierStopsEveryTier(t *testing.T) {
	t.Parallel()
	c := &company{open(t, serveSample(t), "tiers", tfcli.RequiredProviders+
		`provider "ispring" { fixture_file = "people.json" }`), "2026-06-01", map[string]*employee{}}
	must(t, c.Write("tiers.tf", c.read("../recipes/tiers.tf")))
	c.replace("tiers.tf", `"Security Basics", admin = "On-call Track"`, `"Basics", admin = "Secrets"`)
	c.replace("tiers.tf", "Engineering", "Ops")
	c.run("init")
	expect := func(want map[string]string) string {
		t.Helper()
		c.save()
		printed := c.run("apply", "-auto-approve")
		assert.Equal(t, c.textMap("tiers"), want)
		return printed
	}

	c.hire("a b")
	c.people["a"].Passed["Secrets"] = "2026-01-10"
	before := map[string]string{"a@x.test": "admin", "b@x.test": "reader"}
	expect(before)

	// An import moves three people in. One of them would be an admin, which is within that list's own limit.
	c.hire("x y z")
	c.people["x"].Passed["Secrets"] = "2026-01-10"
	approval := approvalCode.FindStringSubmatch(expect(before))

	// A trained stranger gets the email of a reader, whose account stays open while the handover waits.
	c.hire("stranger")
	c.people["stranger"].Email, c.people["stranger"].Passed["Secrets"] = "b@x.test", "2026-01-10"
	delete(c.people, "b")
	c.replace("tiers.tf", "max_additions = 2", "max_additions = 2\n"+approval[0])
	expect(map[string]string{
		"a@x.test": "admin", "b@x.test": "reader", "x@x.test": "admin", "y@x.test": "reader", "z@x.test": "reader",
	})
}
