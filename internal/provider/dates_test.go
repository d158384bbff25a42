package provider

import (
	"strings"
	"testing"
	"time"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"

	"terraform-provider-ispring/internal/assert"
)

// In each case EDGE stands for a moment, which is tried one second before the edge, and on it.
// Ann must be in the output on one side, and not on the other.
func TestEveryDateTurnsOnItsEdge(t *testing.T) {
	const (
		edge        = "2026-06-10T00:00:00Z"
		later       = "2026-07-01"
		basics      = `"everyone": true, "training": [{"courses": ["c"]`
		byPaper     = basics + `, "proof": "certificate"`
		excepted    = `"require_training": false, "user_ids": [], "exception": [{"user": "ann", "reason": "r", "until": `
		endsByField = `"everyone": true, "require_training": false, "end_date": [{"field": "F"}]`
		members     = "access_policy.members"
	)
	for name, c := range map[string]struct {
		now, ann, output, arguments string
		isInBefore                  bool
	}{
		"passed_since": {
			later, "passed: { c: EDGE }", "users.ids", `"passed_course_ids": ["c"], "passed_since": "2026-06-10"`, false,
		},
		"passed_since, as a moment": {
			later, "passed: { c: EDGE }", "users.ids",
			`"passed_course_ids": ["c"], "passed_since": " 2026-06-10T02:00:00+02:00"`, false,
		},
		"since":              {later, "passed: { c: EDGE }", members, basics + `, "since": "2026-06-10"}]`, false},
		"required_from":      {"EDGE", "", members, basics + `, "required_from": "2026-06-10"}]`, true},
		"until":              {"EDGE", "", members, excepted + `"2026-06-09"}]`, true},
		"until, as a moment": {"EDGE", "", members, excepted + `"2026-06-09T19:00:00-05:00"}]`, true},
		"warn_days": {
			"EDGE", "", "access_policy.expiring", `"warn_days": 1, ` + excepted + `"2026-06-11T00:00:00Z"}]`, false,
		},
		"warn_days, by default": {"EDGE", "", "access_policy.expiring", excepted + `"2026-07-10T00:00:00Z"}]`, false},

		"now":    {"2026-06-10", "", members, excepted + `"EDGE+1"}]`, false},
		"passed": {"EDGE", "passed: { c: 2026-06-08 }", members, basics + `, "valid_for_days": 2}]`, true},
		"added":  {"EDGE", "added: 2026-06-08", members, `"joiner_grace_days": 2, ` + basics + "}]", true},
		"issued": {
			"EDGE", "certificates: { c: { issued: 2026-06-08 } }", members, byPaper + `, "valid_for_days": 2}]`, true,
		},
		"expires": {"EDGE", "certificates: { c: { expires: 2026-06-09 } }", members, byPaper + "}]", true},
		"expires, as a moment": {
			"EDGE", "certificates: { c: { expires: " + edge + " } }", "users.ids", `"certified_course_ids": ["c"]`, true,
		},
		"expires, from a spreadsheet": {
			"EDGE", "certificates: { c: { expires: 9 Jun 2026 00:00 } }", members, byPaper + "}]", true,
		},
		"passed, with slashes":       {"EDGE", "passed: { c: 2026/6/8 }", members, basics + `, "valid_for_days": 2}]`, true},
		"end_date":                   {"EDGE", "fields: { F: 2026-06-09 }", members, endsByField, true},
		"end_date, as a moment":      {"EDGE", "fields: { F: 2026-06-10T02:00:00+02:00 }", members, endsByField, true},
		"a pass that is dated ahead": {"EDGE", "passed: { c: 2026-06-11 }", members, basics + "}]", false},
	} {
		t.Run(name, func(t *testing.T) {
			on, _ := time.Parse(time.RFC3339, edge)
			isIn := func(at time.Time) bool {
				fill := strings.NewReplacer("EDGE+1", at.Add(time.Second).Format(time.RFC3339), "EDGE", at.Format(time.RFC3339))
				p := withFixture(t, fill.Replace("now: "+c.now+"\ncourses: [{ title: c, id: c }]\n"+
					"users: [{ id: ann, login: ann, email: ann@a.test, "+c.ann+" }]"))
				source, output, _ := strings.Cut(c.output, ".")
				got := p.result(source, fill.Replace(c.arguments), output)
				if got != "" && got != "ann" {
					t.Fatal(got)
				}
				return got == "ann"
			}
			assert.Equal(t, []bool{isIn(on.Add(-time.Second)), isIn(on)}, []bool{c.isInBefore, !c.isInBefore})
		})
	}
}

func TestDateBeyondTheYear9999IsSimplyFarAway(t *testing.T) {
	const far = "9999-12-31T23:59:59-05:00"
	account := fake.SampleCompany(time.Now())
	account.Enrollments = []fake.Enrollment{{
		ID: "e", UserID: account.User("bruno").ID, CourseID: fake.IncidentResponse, CertificateID: "c",
		IssuedAt: "2026-01-01", ExpiresAt: far,
	}}
	p := signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
	const policy = `"everyone": true, "training": [{"courses": ["Incident Response"], "proof": "certificate"}]`
	assert.Contains(t, p.result("access_policy", policy, "expires_at"), "bruno@example.com")
	assert.Equal(t, model.FormatMoment(model.ParseMoment(far)), "9999-12-31T23:59:59Z")
}
