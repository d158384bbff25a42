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
)

// dataSource is every data source: arguments, one read that gives a T, and the outputs of T.
type dataSource[T any] struct {
	name, description string
	arguments         schemas
	// keys are the outputs of which a singular data source is given exactly one.
	keys    []string
	outputs table[T]
	read    func(context.Context, *directory.Directory, arguments) (T, []directory.Problem, error)

	account *account
}

func (d *dataSource[T]) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + d.name
}

func (d *dataSource[T]) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := d.outputs.schemas()
	for _, key := range d.keys {
		attributes[key] = keyArgument(attributes[key])
	}
	maps.Copy(attributes, d.arguments)
	resp.Schema = schema.Schema{MarkdownDescription: d.description, Attributes: attributes}
	if len(d.keys) > 0 {
		resp.Schema.MarkdownDescription += " An exact match wins, then a unique match in another case; none or several is an error. " +
			"The key stays in state as it was written."
	}
}

func (d *dataSource[T]) ConfigValidators(context.Context) []datasource.ConfigValidator {
	if len(d.keys) == 0 {
		return nil
	}
	return []datasource.ConfigValidator{datasourcevalidator.ExactlyOneOf(each(d.keys, path.MatchRoot)...)}
}

func (d *dataSource[T]) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.account, _ = req.ProviderData.(*account) // Absent during validation.
}

func (d *dataSource[T]) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.account == nil || d.account.directory == nil {
		resp.Diagnostics.Append(notConfigured(d.account))
		return
	}
	if !req.Config.Raw.IsFullyKnown() {
		resp.Diagnostics.AddError("Arguments not known yet", "The CLI asked for this data source before its arguments were known.")
		return
	}

	args := arguments{values: attributesOf(req.Config.Raw), keys: d.keys}
	result, warnings, err := d.read(ctx, d.account.directory, args)
	resp.Diagnostics.Append(each(warnings, problemWarning)...)
	if err != nil {
		resp.Diagnostics.Append(diagnose(err, d.account.usesOAuth))
		return
	}

	state := d.outputs.values(result)
	for name, value := range args.values {
		// What was configured stays as it was written, a key included.
		if _, isOutput := state[name]; !isOutput || args.has(name) {
			state[name] = value
		}
	}
	deliver(ctx, resp, tftypes.NewValue(req.Config.Raw.Type(), state))
}
