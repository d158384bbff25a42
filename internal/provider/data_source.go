package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework-validators/datasourcevalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

// lookUpRule ends the description of every singular data source.
const lookUpRule = " It is an error unless [exactly one matches](../guides/how-it-works.md#names)."

// dataSource is every data source. Its arguments fill a query Q, its read turns
// that into a result T, and its outputs put the result in state.
type dataSource[Q, T any] struct {
	name, description string
	arguments         arguments[Q]
	// defaults is the query when no argument is given.
	defaults Q
	// check, if set, finds mistakes between arguments. Its query has only the values that are known, and it is
	// told which arguments may yet get more. The read must make the same checks.
	check   func(query Q, incomplete model.Set) []model.Problem
	read    func(context.Context, *directory.Reader, Q) (T, error)
	outputs outputs[T]

	account *account
}

func (d *dataSource[Q, T]) Metadata(
	_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse,
) {
	resp.TypeName = req.ProviderTypeName + "_" + d.name
}

func (d *dataSource[Q, T]) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := d.outputs.schemas()
	maps.Copy(attributes, d.arguments.schemas())
	resp.Schema = schema.Schema{MarkdownDescription: d.description, Attributes: attributes, Blocks: d.arguments.blocks()}
}

func (d *dataSource[Q, T]) ConfigValidators(context.Context) []datasource.ConfigValidator {
	var keys []path.Expression
	for _, a := range d.arguments {
		if a.isKey {
			keys = append(keys, path.MatchRoot(a.name))
		}
	}
	if len(keys) == 0 {
		return nil
	}
	return []datasource.ConfigValidator{datasourcevalidator.ExactlyOneOf(keys...)}
}

func (d *dataSource[Q, T]) ValidateConfig(
	_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse,
) {
	if d.check == nil {
		return
	}
	known, incomplete := tfvalue.KnownPart(req.Config.Raw)
	query := d.defaults
	d.arguments.fill(&query, known)
	for _, mistake := range d.check(query, incomplete) {
		resp.Diagnostics.Append(problemDiagnostic(mistake, true))
	}
}

func (d *dataSource[Q, T]) Configure(
	_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse,
) {
	d.account, _ = req.ProviderData.(*account) // Absent during validation.
}

func (d *dataSource[Q, T]) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.account == nil || d.account.directory == nil {
		resp.Diagnostics.Append(notConfigured(d.account)...)
		return
	}
	if !req.Config.Raw.IsFullyKnown() {
		resp.Diagnostics.AddError("Arguments not known yet",
			"The CLI asked for this data source before its arguments were known. Report this message.")
		return
	}

	config, query := tfvalue.Attributes(req.Config.Raw), d.defaults
	d.arguments.fill(&query, config)
	strict := d.account.strict

	read := d.account.directory.NewReader(strict)
	result, err := d.read(ctx, read, query)
	if err == nil {
		err = read.Findings.Err() // The one check for every data source.
	}
	if err != nil {
		resp.Diagnostics.Append(diagnose(err, d.account.usesOAuth))
		return
	}
	for _, problem := range read.Findings.Warnings() {
		resp.Diagnostics.Append(problemDiagnostic(problem, strict))
	}
	if resp.Diagnostics.HasError() {
		return
	}

	for name := range d.arguments.blocks() {
		if config[name].IsNull() { // The framework gives null for no blocks, but Terraform wants an empty list back.
			config[name] = tftypes.NewValue(config[name].Type(), []tftypes.Value{})
		}
	}
	state := newStateWriter()
	d.outputs.writeState(state, config, result)
	if err := deliver(ctx, state); err != nil {
		resp.Diagnostics.AddError("Could not encode the result", err.Error()+"\n\nReport this message.")
	}
}
