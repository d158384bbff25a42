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
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

// plugin drives the provider as a CLI would, for tests that need no CLI.
type plugin struct {
	testing.TB
	server  tfprotov6.ProviderServer
	schemas *tfprotov6.GetProviderSchemaResponse
}

func newPlugin(t testing.TB, server tfprotov6.ProviderServer) plugin {
	t.Helper()
	schemas, err := server.GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{})
	if err != nil || len(schemas.Diagnostics) > 0 {
		t.Fatal(err, described(schemas.Diagnostics))
	}
	return plugin{t, server, schemas}
}

// signedIn returns a plugin that is configured for service.
func signedIn(t testing.TB, server tfprotov6.ProviderServer, service *fake.Server) plugin {
	t.Helper()
	p := newPlugin(t, server)
	if problems := p.configure(settingsFor(service), false); problems != "" {
		t.Fatal(problems)
	}
	return p
}

func settingsFor(service *fake.Server) values {
	return values{
		"account_url": str(fake.AccountURL), "api_url": str(service.URL), "email": str(fake.Email),
		"password":    str(fake.Password),
		"max_retries": tftypes.NewValue(tftypes.Number, 0),
	}
}

var (
	textListType tftypes.Type = tftypes.List{ElementType: tftypes.String}
	textMapType  tftypes.Type = tftypes.Map{ElementType: tftypes.String}
)

func str(value string) tftypes.Value { return tftypes.NewValue(tftypes.String, value) }

func boolean(value bool) tftypes.Value { return tftypes.NewValue(tftypes.Bool, value) }

func integer(value int) tftypes.Value { return tftypes.NewValue(tftypes.Number, value) }

func strs(elements ...string) tftypes.Value {
	return tftypes.NewValue(textListType, mapSlice(elements, str))
}

// object fills in what is not given as the CLI would: null for an attribute, and an empty list for blocks.
func object(block *tfprotov6.SchemaBlock, given values) tftypes.Value {
	all := values{}
	for _, a := range block.Attributes {
		all[a.Name] = tftypes.NewValue(a.ValueType(), nil)
	}
	for _, nested := range block.BlockTypes {
		all[nested.TypeName] = tftypes.NewValue(nested.ValueType(), []tftypes.Value{})
	}
	maps.Copy(all, given)
	return tftypes.NewValue(block.ValueType(), all)
}

// blocks returns blocks of one type for ispring_access_policy.
func (p plugin) blocks(name string, each ...values) tftypes.Value {
	for _, nested := range p.schemas.DataSourceSchemas["ispring_access_policy"].Block.BlockTypes {
		if nested.TypeName == name {
			return tftypes.NewValue(nested.ValueType(), mapSlice(each, func(given values) tftypes.Value {
				return object(nested.Block, given)
			}))
		}
	}
	panic("there is no block " + name)
}

func (p plugin) config(schema *tfprotov6.Schema, given values) *tfprotov6.DynamicValue {
	config, err := tfprotov6.NewDynamicValue(schema.ValueType(), object(schema.Block, given))
	if err != nil {
		p.Fatal(err)
	}
	return &config
}

func (p plugin) configure(given values, canDefer bool) string {
	config := p.config(p.schemas.Provider, given)
	validated, err := p.server.ValidateProviderConfig(p.Context(),
		&tfprotov6.ValidateProviderConfigRequest{Config: config})
	if err != nil {
		p.Fatal(err)
	}
	if len(validated.Diagnostics) > 0 {
		return described(validated.Diagnostics)
	}
	resp, err := p.server.ConfigureProvider(p.Context(), &tfprotov6.ConfigureProviderRequest{
		Config: config, TerraformVersion: "1.2.3",
		ClientCapabilities: &tfprotov6.ConfigureProviderClientCapabilities{DeferralAllowed: canDefer},
	})
	if err != nil {
		p.Fatal(err)
	}
	return described(resp.Diagnostics)
}

func (p plugin) validate(name string, given values) string {
	config := p.config(p.schemas.DataSourceSchemas[name], given)
	resp, err := p.server.ValidateDataResourceConfig(p.Context(),
		&tfprotov6.ValidateDataResourceConfigRequest{TypeName: name, Config: config})
	if err != nil {
		p.Fatal(err)
	}
	return described(resp.Diagnostics)
}

func (p plugin) read(name string, given values) *tfprotov6.ReadDataSourceResponse {
	config := p.config(p.schemas.DataSourceSchemas[name], given)
	resp, err := p.server.ReadDataSource(p.Context(), &tfprotov6.ReadDataSourceRequest{TypeName: name, Config: config})
	if err != nil {
		p.Fatal(err)
	}
	return resp
}

// state returns the attributes that a read stored.
func (p plugin) state(name string, resp *tfprotov6.ReadDataSourceResponse) values {
	state, err := resp.State.Unmarshal(p.schemas.DataSourceSchemas[name].ValueType())
	if err != nil {
		p.Fatal(err)
	}
	return tfvalue.Attributes(state)
}

// plainly writes a value on one line, as in {ids=[a b] name=null}.
func plainly(value tftypes.Value) string {
	if value.IsNull() {
		return "null"
	}
	switch value.Type().(type) {
	case tftypes.List:
		return "[" + strings.Join(mapSlice(tfvalue.Elements(value), plainly), " ") + "]"
	case tftypes.Map, tftypes.Object:
		entries := tfvalue.Attributes(value)
		pairs := mapSlice(slices.Sorted(maps.Keys(entries)), func(key string) string {
			return key + "=" + plainly(entries[key])
		})
		return "{" + strings.Join(pairs, " ") + "}"
	}
	_, text, _ := strings.Cut(value.String(), `<"`)
	return strings.TrimSuffix(text, `">`)
}

// described gives a line for each diagnostic: "ERROR on attribute: title: detail".
func described(diagnostics []*tfprotov6.Diagnostic) string {
	return strings.Join(mapSlice(diagnostics, func(d *tfprotov6.Diagnostic) string {
		on := ""
		if steps := d.Attribute.Steps(); len(steps) > 0 {
			on = fmt.Sprint(" on ", steps[0])
		}
		return fmt.Sprintf("%s%s: %s: %s", d.Severity, on, d.Summary, d.Detail)
	}), "\n")
}

// wantMentions also takes no mentions to mean that there must be no diagnostic.
func wantMentions(t *testing.T, got string, mentions ...string) {
	t.Helper()
	if len(mentions) == 0 && got != "" {
		t.Errorf("got %s", got)
	}
	assert.Contains(t, got, mentions...)
}
