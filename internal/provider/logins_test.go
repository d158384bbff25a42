package provider

import (
	"slices"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestWarningsNameUsersByLogin(t *testing.T) {
	kira := mentions(`"kira" (` + fake.UserID(12) + ")")
	exempt := func(a *fake.Account) {
		a.Results = []fake.Result{{UserID: fake.UserID(12), CourseID: fake.SecurityBasics, Status: "exempt"}}
	}
	undated := func(a *fake.Account) {
		a.Enrollments = []fake.Enrollment{
			{ID: "e", UserID: fake.UserID(12), CourseID: fake.SecurityBasics, CertificateID: "c"},
		}
	}
	basics := values{"course_ids": strs(fake.SecurityBasics)}
	checkAll(t, map[string]oddity{
		"in a filter": {
			edit: exempt, config: values{"passed_course_ids": strs(fake.SecurityBasics)}, outcome: doubted, mentions: kira,
		},
		"in a policy":     {edit: exempt, source: policySource, config: needsBasics(t), outcome: noticed, mentions: kira},
		"in results":      {edit: exempt, source: "ispring_course_results", config: basics, outcome: noticed, mentions: kira},
		"in certificates": {edit: undated, source: "ispring_certificates", config: basics, outcome: doubted, mentions: kira},
		"by ID, if the user cannot be found": {
			edit: func(a *fake.Account) {
				exempt(a)
				a.Users = slices.Delete(a.Users, 11, 12)
			},
			source: "ispring_course_results", config: basics, outcome: noticed, mentions: mentions(`"` + fake.UserID(12)),
		},
	})
}

func TestResultsWithNoWarningReadOnlyTheCallersProfile(t *testing.T) {
	server := serveSample(t)
	p := signedIn(t, newTestServer(), server)
	for _, source := range []string{"ispring_course_results", "ispring_certificates"} {
		wantMentions(t, described(p.read(source, values{"course_ids": strs(fake.IncidentResponse)}).Diagnostics))
	}
	requests := server.Requests("/user")
	assert.Equal(t, len(requests), 1)
	assert.Equal(t, requests[0].Query["logins[]"], []string{fake.Email})
}
