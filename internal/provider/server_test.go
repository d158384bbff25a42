package provider

import (
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

var withoutProfiles = values{"include_profiles": boolean(false)}

// everyRead has configurations of each data source for the sample company.
func everyRead(p plugin) map[string][]values {
	courses := values{"course_ids": strs(fake.IncidentResponse)}
	return map[string][]values{
		"ispring_users": {
			nil, withoutProfiles, {"group_ids": strs()}, {"key_by": str("login")},
			{"user_emails": strs("ANN@example.com", "gone@x.test"), "ignore_missing": boolean(true), "key_by": str("id")},
		},
		"ispring_user": {
			{"login": str("ANN")}, {"login": str("nobody"), "ignore_missing": boolean(true)},
		},
		"ispring_access_policy":  {productionPolicy(p)},
		"ispring_profile_fields": {nil},
		"ispring_roles":          {nil},
		"ispring_departments":    {nil, {"include_managers": boolean(true)}},
		"ispring_department":     {{"path": strs("acme")}},
		"ispring_groups":         {nil},
		"ispring_group":          {{"name": str("ops")}},
		"ispring_courses":        {nil},
		"ispring_course":         {{"title": str("Onboarding")}},
		"ispring_course_results": {courses},
		"ispring_certificates":   {courses},
	}
}

func TestEveryStateFitsItsSchema(t *testing.T) {
	p := signedIn(t, newTestServer(), serveSample(t))
	reads := everyRead(p)
	for name, schema := range p.schemas.DataSourceSchemas {
		if len(reads[name]) == 0 {
			t.Errorf("%s is not covered", name)
		}
		for _, config := range reads[name] {
			resp := p.read(name, config)
			wantMentions(t, described(resp.Diagnostics))
			if got := len(p.state(name, resp)); got != len(schema.Block.Attributes)+len(schema.Block.BlockTypes) {
				t.Errorf("%s has %d attributes", name, got)
			}
		}
	}
}

// The wanted values are built with tftypes, and so owe nothing to the writer.
func TestWrittenStateEqualsValuesBuiltByHand(t *testing.T) {
	type none struct{}
	wantNumber := func(n float64) tftypes.Value { return tftypes.NewValue(tftypes.Number, n) }
	aNumber := func(n model.Optional[float64]) output[none] {
		return number("x", "", func(none) model.Optional[float64] { return n })
	}
	row := outputs[string]{text("name", "", itself[string])}
	rowType := tftypes.Object{AttributeTypes: map[string]tftypes.Type{"name": tftypes.String}}
	wantRow := tftypes.NewValue(rowType, values{"name": str("a")})

	for _, test := range []struct {
		output output[none]
		want   tftypes.Value
	}{
		{flag("x", "", func(none) bool { return true }), boolean(true)},
		{flag("x", "", func(none) bool { return false }), boolean(false)},
		{text("x", "", func(none) string { return "Lefèvre" }), str("Lefèvre")},
		{text("x", "", func(none) string { return "" }), tftypes.NewValue(tftypes.String, nil)},
		{aNumber(model.Some(-3.0)), wantNumber(-3)},
		{aNumber(model.Some(92.5)), wantNumber(92.5)},
		{aNumber(model.Some(1e20)), wantNumber(1e20)},
		{aNumber(model.Optional[float64]{}), tftypes.NewValue(tftypes.Number, nil)},
		{moment("x", "", func(none) model.Optional[time.Time] { return model.Some(today) }), str("2026-06-01T12:00:00Z")},
		{textList("x", "", func(none) []string { return nil }), strs()},
		{textList("x", "", func(none) []string { return []string{"b", "a"} }), strs("b", "a")},
		{
			textMap("x", "", func(none) map[string]string { return map[string]string{"k": "v", "blank": ""} }),
			tftypes.NewValue(textMapType, values{"k": str("v"), "blank": str("")}),
		},
		{
			objectList("x", "", row, func(none) []string { return []string{"a"} }),
			tftypes.NewValue(tftypes.List{ElementType: rowType}, []tftypes.Value{wantRow}),
		},
		{
			objectMap("x", "", row, func(none) map[string]string { return map[string]string{"k": "a"} }),
			tftypes.NewValue(tftypes.Map{ElementType: rowType}, values{"k": wantRow}),
		},
	} {
		w := newStateWriter()
		config := values{"x": tftypes.NewValue(test.want.Type(), nil), "given": strs("as written")}
		outputs[none]{test.output}.writeState(w, config, none{})
		stateType := tftypes.Object{AttributeTypes: map[string]tftypes.Type{"x": test.want.Type(), "given": textListType}}
		want := tftypes.NewValue(stateType, with(config, "x", test.want))

		written, err := w.result()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := written.Unmarshal(stateType); err != nil || !got.Equal(want) {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestResultOverTheProtocolLimit(t *testing.T) {
	framework := providerserver.NewProtocol6(&ispringProvider{now: time.Now})()
	p := signedIn(t, server{framework, 4 << 10}, serveSample(t))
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
		{"sparse", newTestServer, values{"field_names": strs()}},
		{"no profiles", newTestServer, withoutProfiles},
		{"roster", newTestServer, values{"key_by": str("login"), "field_names": strs()}},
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
