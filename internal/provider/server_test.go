package provider

import (
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func frameworkAlone() tfprotov6.ProviderServer {
	return providerserver.NewProtocol6(&ispringProvider{now: func() time.Time { return today }})()
}

var withoutProfiles = values{"include_profiles": boolean(false)}

// everyRead has configurations of each data source for the sample company.
func everyRead(p plugin) map[string][]values {
	courses := values{"course_ids": strs(fake.IncidentResponse)}
	return map[string][]values{
		"ispring_users": {nil, withoutProfiles, {"group_ids": strs()}},
		"ispring_user": {
			{"login": str("ANN")}, {"login": str("nobody"), "ignore_missing": boolean(true)},
		},
		"ispring_access_policy":  {productionPolicy(p)},
		"ispring_profile_fields": {nil},
		"ispring_departments":    {nil},
		"ispring_department":     {{"path": strs("acme")}},
		"ispring_groups":         {nil},
		"ispring_group":          {{"name": str("ops")}},
		"ispring_courses":        {nil},
		"ispring_course":         {{"title": str("Onboarding")}},
		"ispring_course_results": {courses},
		"ispring_certificates":   {courses},
	}
}

func TestStateIsEqualWithAndWithoutTheWrapper(t *testing.T) {
	service := serveSample(t)
	wrapped, plain := signedIn(t, newTestServer(), service), signedIn(t, frameworkAlone(), service)
	reads := everyRead(wrapped)
	for name, schema := range wrapped.schemas.DataSourceSchemas {
		if len(reads[name]) == 0 {
			t.Errorf("%s is not covered", name)
		}
		for _, config := range reads[name] {
			states := mapSlice([]plugin{wrapped, plain}, func(p plugin) tftypes.Value {
				resp := p.read(name, config)
				wantMentions(t, described(resp.Diagnostics))
				state, err := resp.State.Unmarshal(schema.ValueType())
				if err != nil {
					t.Fatal(err)
				}
				return state
			})
			if !states[0].Equal(states[1]) {
				t.Errorf("%s: with the wrapper %s, without it %s", name, states[0], states[1])
			}
		}
	}
}

func TestResultOverTheProtocolLimit(t *testing.T) {
	p := signedIn(t, server{frameworkAlone(), 4 << 10}, serveSample(t))
	wantMentions(t, described(p.read("ispring_users", nil).Diagnostics), "ERROR: Result too large",
		"include_profiles = false")
	wantMentions(t, described(p.read("ispring_users", withoutProfiles).Diagnostics))
}

func BenchmarkReadDataSource(b *testing.B) {
	service := serve(b, fake.Generate(10_000, 100), fake.Quirks{})
	for _, bench := range []struct {
		name   string
		server func() tfprotov6.ProviderServer
		config values
	}{
		{"full", newTestServer, nil},
		{"full without the wrapper", frameworkAlone, nil},
		{"sparse", newTestServer, values{"field_names": strs()}},
		{"no profiles", newTestServer, withoutProfiles},
	} {
		b.Run(bench.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if resp := signedIn(b, bench.server(), service).read("ispring_users", bench.config); len(resp.Diagnostics) > 0 {
					b.Fatal(described(resp.Diagnostics))
				}
			}
		})
	}
}
