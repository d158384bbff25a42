package provider

import (
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

const untidyNames = `
groups: [R&amp;D, Sales]
users:
  - { id: kim, login: kim, email: "kim@example.com;" }
  - { id: pat, login: pat, email: "pat.o'dea@example.com", fields: { TEAM: R&amp;D } }
  - { id: bea, login: bea, email: "mailto:b@x.test", fields: { TEAM: Q&A } }
  - { id: 0a-1b, login: ann, email: ann@x.test }
  - { id: old, login: old, email: lee-wu@y.test, status: inactive }
  - { id: new, login: new, email: lee–wu@y.test }
`

func TestNearMissNeverMatchesAndIsReportedWhereItCouldMatter(t *testing.T) {
	const (
		lenient, anyone = `, "ignore_missing": true`, `"require_training": false, "everyone": true, `
		maybeThere      = "The user may be there after all"
		exception       = `"require_training": false, "user_ids": ["0a-1b"], ` +
			`"exception": [{"until": "2999-01-01", "reason": "r", "user": `
	)
	for _, c := range []struct {
		source, arguments string
		// want is the title of the error under strict, or else the IDs. named is whom the message must name.
		want, named string
	}{
		{"users", `"user_emails": ["kim@example.com"]` + lenient, maybeThere, `"kim"`},
		{"users", `"user_emails": ["pat.o’dea@example.com"]` + lenient, maybeThere, `"pat"`},
		{"users", `"user_ids": ["0a–1b"]` + lenient, maybeThere, `"ann"`},
		{"users", `"user_emails": ["ann@x.test."]` + lenient, "Entry that could be nobody's", `"ann"`},
		{"users", `"user_emails": ["kim@example.com"]`, "No such user", `"kim"`},
		{"users", `"user_emails": ["kim@example.org", "pat.odea@example.com"]` + lenient, "", ""},
		{"users", `"user_emails": ["lee-wu@y.test"]`, "Nearly matching user", `"new"`},
		{"users", `"user_emails": ["lee-wu@y.test"], "statuses": ["inactive"]`, "old", ""},
		{"users", `"statuses": ["any"], "user_emails": ["lee-wu@y.test", "lee–wu@y.test"]`, "new old", ""},
		{"users", `"field_values": {"TEAM": "R&D"}`, "Nearly matching field value", `"pat"`},
		{"users", `"field_values": {"TEAM": "Q&amp;A"}`, "Nearly matching field value", `"bea"`},
		{"users", `"exclude_groups": ["R&D"]`, "No such group", `Did you mean "R&amp;D"`},
		{"users", `"user_ids": ["kim"]`, "kim", "WARNING: Malformed email"},

		{"user", `"email": "kim@example.com"` + lenient, maybeThere, `"kim"`},
		{"user", `"email": "kim@example.com"`, "No such user", `"kim"`},
		{"user", `"email": "lee-wu@y.test"`, "Nearly matching user", `"new"`},

		{"access_policy", anyone + `"email_domains": ["x.test"]`, "0a-1b", ""},
		{
			"access_policy", anyone + `"email_domains": ["x.test"], "identity_field": "LOGIN"`,
			"0a-1b", `"bea"`,
		},
		{"access_policy", anyone + `"deny_users": ["kim@example.com"]`, "No such user", `"kim"`},
		{"access_policy", anyone + `"deny_users": ["lee-wu@y.test"]`, "0a-1b pat", `Nearly denied user`},
		{"access_policy", anyone + `"deny_users": ["lee-wu@y.test", "new"]`, "0a-1b pat", ""},
		{
			"access_policy", anyone + `"deny_users": ["lee-wu@y.test"], "email_domains": ["x.test"]`,
			"0a-1b", "",
		},
		{"access_policy", exception + `"pat.o’dea@example.com"}]`, "0a-1b", `"pat"`},
		{"access_policy", exception + `"lee-wu@y.test"}]`, "0a-1b", `"new"`},
		{"access_policy", `"require_training": false, "user_ids": ["0a–1b"]`, maybeThere, `"ann"`},
	} {
		t.Run(c.source+" "+c.arguments, func(t *testing.T) {
			p := newPlugin(t, newTestServer())
			p.configure(writeFixture(t, untidyNames), false)
			output := map[string]string{"users": "ids", "user": "id", "access_policy": "members"}[c.source]
			assert.Equal(t, p.result(c.source, c.arguments, output), c.want)
			wantMentions(t, described(p.read("ispring_"+c.source, p.parse(c.source, c.arguments)).Diagnostics),
				slices.DeleteFunc([]string{c.named}, func(text string) bool { return text == "" })...)
		})
	}
}

func TestWrappedEmailIsNoIdentityAndNoKey(t *testing.T) {
	p := withFixture(t, untidyNames)
	policy := `"require_training": false, "user_ids": ["bea"], "email_domains": ["x.test"]`
	assert.Equal(t, strings.Fields(p.result("access_policy", policy, "denied.reasons.code"))[0], "no_identity")
	assert.Equal(t, p.result("users", `"key_by": "email", "ignore_invalid_keys": true`, "left_out"), "bea kim")
}
