package provider

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// The file has every output of every data source for the sample company. After -update, read the difference.
func TestOutputsForTheSampleCompany(t *testing.T) {
	const file = "testdata/outputs.txt"
	p := signedIn(t, newTestServer(), serveSample(t))
	reads := map[string]values{
		"ispring_access_policy": {
			"departments": strs("Site Reliability"), "email_domains": strs("example.com"), "include_evidence": boolean(true),
			"training": p.blocks("training", values{"courses": strs("Incident Response"), "proof": str("certificate")}),
		},
		"ispring_certificates":   {"course_ids": strs(fake.IncidentResponse)},
		"ispring_course":         {"title": str("Onboarding")},
		"ispring_course_results": {"course_ids": strs(fake.SecurityBasics)},
		"ispring_department":     {"code": str("PLT")},
		"ispring_group":          {"name": str("Managers")},
		"ispring_user":           {"login": str("ann")},
		"ispring_users": {
			"department_ids": strs(fake.Engineering), "key_by": str("email"), "include_profiles": boolean(true),
		},
	}
	var got strings.Builder
	for _, source := range slices.Sorted(maps.Keys(p.schemas.DataSourceSchemas)) {
		state := p.state(source, p.read(source, reads[source]))
		for _, a := range p.schemas.DataSourceSchemas[source].Block.Attributes {
			if a.Computed && a.Name != "decision" { // Its compression may differ between versions of Go.
				fmt.Fprintf(&got, "%s.%s: %s\n", source, a.Name, strings.ReplaceAll(plainly(state[a.Name]), "} {", "}\n  {"))
			}
		}
	}

	if *update {
		assert.Equal(t, os.WriteFile(file, []byte(got.String()), 0o600), nil)
	}
	want, err := os.ReadFile(file)
	assert.Equal(t, err, nil)
	assert.Equal(t, got.String(), string(want))
}
