package provider

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/tfvalue"
)

// A variable, each.key or a resource can stand anywhere in a configuration, and is unknown at first. These tests put
// an unknown, and then a null, in every place that the schema has.

// variant is a configuration with another value in one place.
type variant struct {
	place                 string
	withUnknown, withNull values
}

// variantsOf has one variant for each argument, element, map entry and block.
func variantsOf(schema *tfprotov6.Schema, given values) (variants []variant) {
	config := object(schema.Block, given)
	_ = tftypes.Walk(config, func(place *tftypes.AttributePath, value tftypes.Value) (bool, error) {
		if steps := place.Steps(); len(steps) > 0 && !isOnlyOutput(schema, steps[0]) {
			variants = append(variants, variant{
				place:       place.String(),
				withUnknown: replaced(config, place, unknownLike(value)),
				withNull:    replaced(config, place, tftypes.NewValue(value.Type(), nil)),
			})
		}
		return true, nil
	})
	return variants
}

// unknownLike gives a single block unknown arguments. No CLI makes one block unknown, but only all of a kind.
func unknownLike(value tftypes.Value) tftypes.Value {
	if !value.Type().Is(tftypes.Object{}) {
		return tftypes.NewValue(value.Type(), tftypes.UnknownValue)
	}
	arguments := values{}
	for name, argument := range tfvalue.Attributes(value) {
		arguments[name] = unknownLike(argument)
	}
	return tftypes.NewValue(value.Type(), arguments)
}

func isOnlyOutput(schema *tfprotov6.Schema, step tftypes.AttributePathStep) bool {
	return slices.ContainsFunc(schema.Block.Attributes, func(a *tfprotov6.SchemaAttribute) bool {
		return step.Equal(tftypes.AttributeName(a.Name)) && a.Computed && !a.Optional
	})
}

func replaced(config tftypes.Value, place *tftypes.AttributePath, by tftypes.Value) values {
	changed, err := tftypes.Transform(config, func(at *tftypes.AttributePath, v tftypes.Value) (tftypes.Value, error) {
		if at.Equal(place) {
			return by, nil
		}
		return v, nil
	})
	if err != nil {
		panic(err)
	}
	return tfvalue.Attributes(changed)
}

// isRefused fails the test if the provider crashed.
func isRefused(t *testing.T, place, diagnostics string) bool {
	t.Helper()
	if strings.Contains(diagnostics, crashTitle) {
		t.Errorf("%s: %s", place, diagnostics)
	}
	return strings.Contains(diagnostics, "ERROR")
}

func TestAnyValueOfADataSourceMayBeUnknownOrNull(t *testing.T) {
	t.Parallel()
	p := withFixture(t, argumentsCompany)
	isSwept := map[string]bool{}
	for name, c := range allArgumentCases() {
		steps := strings.Split(name, ".")
		with := fmt.Sprintf(c.around, fmt.Sprintf("%q: %s,", steps[len(steps)-1], c.value))
		for arguments, want := range map[string]string{with: c.with, fmt.Sprintf(c.around, ""): c.without} {
			if isSwept[steps[0]+arguments] {
				continue
			}
			isSwept[steps[0]+arguments] = true
			t.Run(name, func(t *testing.T) {
				p.TB = t
				sweepDataSource(t, p, "ispring_"+steps[0], p.parse(steps[0], arguments))
				assert.Equal(t, p.result(steps[0], arguments, c.output), want)
			})
		}
	}
}

func sweepDataSource(t *testing.T, p plugin, name string, literal values) {
	t.Helper()
	literalIsValid := p.validate(name, literal) == ""
	for _, v := range variantsOf(p.schemas.DataSourceSchemas[name], literal) {
		nullIsValid := literalIsValid
		if !maps.EqualFunc(v.withNull, literal, tftypes.Value.Equal) {
			nullIsValid = !isRefused(t, v.place, p.validate(name, v.withNull))
			if nullIsValid {
				isRefused(t, v.place, described(p.read(name, v.withNull).Diagnostics))
			}
		}
		if said := p.validate(name, v.withUnknown); isRefused(t, v.place, said) && (literalIsValid || nullIsValid) {
			t.Errorf("%s may yet get a valid value, but: %s", v.place, said)
		}
		if said := described(p.read(name, v.withUnknown).Diagnostics); !strings.Contains(said, "not known yet") {
			t.Errorf("%s is unknown, but the read gave: %s", v.place, said)
		}
	}
}

// An unknown value puts off only the checks that it could change.
func TestMistakeBesideAnUnknownValueIsRefusedAtOnce(t *testing.T) {
	p := newPlugin(t, newTestServer())
	partlyKnown := tftypes.NewValue(textListType, []tftypes.Value{tftypes.NewValue(tftypes.String, tftypes.UnknownValue)})
	assert.Contains(t, p.validate("ispring_users", values{"groups": partlyKnown, "group_ids": partlyKnown}),
		"Two ways to name groups")
	assert.Contains(t, p.validate("ispring_access_policy", values{"groups": partlyKnown, "everyone": boolean(true)}),
		"Two audiences", "No training")
}

func TestAnyValueOfAResourceMayBeUnknownOrNull(t *testing.T) {
	p := withFixture(t, argumentsCompany)
	const policy = "ispring_access_policy"
	everyone := values{"everyone": boolean(true), "require_training": boolean(false)}
	samples := map[string]tftypes.Value{
		"tftypes.String": str("a"), "tftypes.Number": integer(5), "tftypes.Bool": boolean(true),
		textListType.String(): strs("a@x.test", "b@x.test"),
	}
	delete(p.schemas.ResourceSchemas, "ispring_access_guard") // It takes no argument.
	for name, schema := range p.schemas.ResourceSchemas {
		literal := values{}
		for _, a := range schema.Block.Attributes {
			if a.Name == "decision" {
				literal[a.Name] = p.state(policy, p.read(policy, everyone))[a.Name]
			} else if !a.Computed {
				literal[a.Name] = samples[a.Type.String()]
			}
		}
		want, said := p.plan(name, literal, nil)
		assert.Equal(t, isRefused(t, name, said), false)

		for _, v := range variantsOf(schema, literal) {
			_, said = p.plan(name, v.withNull, nil)
			isRefused(t, v.place, said)

			early, said := p.plan(name, v.withUnknown, nil)
			assert.Equal(t, said, "")
			for _, a := range schema.Block.Attributes {
				if a.Computed && p.planned(name, early)[a.Name].IsKnown() {
					t.Errorf("%s is unknown, but %s is planned", v.place, a.Name)
				}
			}
			late, _ := p.plan(name, literal, early.PlannedPrivate)
			assert.Equal(t, p.planned(name, late), p.planned(name, want))
		}
	}
}

// plan validates and plans the creation of a resource. There is no plan if it is not valid.
func (p plugin) plan(name string, given values, private []byte) (*tfprotov6.PlanResourceChangeResponse, string) {
	schema := p.schemas.ResourceSchemas[name]
	config := p.config(schema, given)
	validated, err := p.server.ValidateResourceConfig(p.Context(),
		&tfprotov6.ValidateResourceConfigRequest{TypeName: name, Config: config})
	assert.Equal(p, err, nil)
	if len(validated.Diagnostics) > 0 {
		return nil, described(validated.Diagnostics)
	}
	none, err := tfprotov6.NewDynamicValue(schema.ValueType(), tftypes.NewValue(schema.ValueType(), nil))
	assert.Equal(p, err, nil)
	plan, err := p.server.PlanResourceChange(p.Context(),
		&tfprotov6.PlanResourceChangeRequest{TypeName: name, Config: config, PriorState: &none, PriorPrivate: private})
	assert.Equal(p, err, nil)
	return plan, described(plan.Diagnostics)
}

func (p plugin) planned(name string, plan *tfprotov6.PlanResourceChangeResponse) values {
	state, err := plan.PlannedState.Unmarshal(p.schemas.ResourceSchemas[name].ValueType())
	assert.Equal(p, err, nil)
	return tfvalue.Attributes(state)
}

func TestAnySettingMayBeUnknownOrNull(t *testing.T) {
	service := serveSample(t)
	for _, literal := range []values{settingsFor(service), oauthSettings(service), writeFixture(t, argumentsCompany)} {
		p := newPlugin(t, newTestServer())
		p.configure(literal, false)
		want := p.result("groups", "", "ids")

		for _, v := range variantsOf(p.schemas.Provider, literal) {
			// Only configured, since without api_url a read would go to iSpring.
			isRefused(t, v.place, newPlugin(t, newTestServer()).configure(v.withNull, false))

			p := newPlugin(t, newTestServer())
			assert.Equal(t, p.configure(v.withUnknown, false), "")
			assert.Equal(t, p.result("groups", "", "ids"), "Provider settings not known yet")
			p.configure(literal, false)
			assert.Equal(t, p.result("groups", "", "ids"), want)
		}
	}
}
