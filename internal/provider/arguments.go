package provider

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/directory"
)

func listArgument(description string, checks ...validator.List) schema.ListAttribute {
	return schema.ListAttribute{
		Optional:            true,
		ElementType:         types.StringType,
		MarkdownDescription: description,
		Validators:          append(checks, listvalidator.NoNullValues(), listvalidator.ValueStringsAre(notBlank)),
	}
}

func requiredListArgument(description string) schema.ListAttribute {
	argument := listArgument(description)
	argument.Optional, argument.Required = false, true
	return argument
}

func textArgument(description string, checks ...validator.String) schema.StringAttribute {
	return schema.StringAttribute{Optional: true, MarkdownDescription: description, Validators: append(checks, notBlank)}
}

func flagArgument(description string) schema.BoolAttribute {
	return schema.BoolAttribute{Optional: true, MarkdownDescription: description}
}

// keyArgument lets an output be given instead, to find the item by.
func keyArgument(output schema.Attribute) schema.Attribute {
	if _, isList := output.(schema.ListAttribute); isList {
		key := listArgument(output.GetMarkdownDescription(), listvalidator.SizeAtLeast(1))
		key.Computed = true
		return key
	}
	key := textArgument(output.GetMarkdownDescription())
	key.Computed = true
	return key
}

// arguments is a data source's configuration, which has passed validation.
type arguments struct {
	values values
	keys   []string
}

// as unwraps a known value of the schema's type. A failure is a bug in the
// caller, and must not pass for "no filter".
func as[T any](value tftypes.Value) T {
	var unwrapped T
	if err := value.As(&unwrapped); err != nil {
		panic(err)
	}
	return unwrapped
}

func attributesOf(object tftypes.Value) values { return as[values](object) }

func (a arguments) has(name string) bool { return !a.values[name].IsNull() }

func (a arguments) text(name string) string { return as[string](a.values[name]) }

func (a arguments) flag(name string, fallback bool) bool {
	if !a.has(name) {
		return fallback
	}
	return as[bool](a.values[name])
}

// list is nil for null, but not for [].
func (a arguments) list(name string) []string {
	if !a.has(name) {
		return nil
	}
	return each(as[[]tftypes.Value](a.values[name]), as[string])
}

// textMap is nil for null, but not for {}.
func (a arguments) textMap(name string) map[string]string {
	if !a.has(name) {
		return nil
	}
	entries := map[string]string{}
	for key, value := range attributesOf(a.values[name]) {
		entries[key] = as[string](value)
	}
	return entries
}

// key is the one key that a singular data source was given.
func (a arguments) key() directory.Key {
	name := a.keys[max(0, slices.IndexFunc(a.keys, a.has))]
	if a.values[name].Type().Is(textListType) {
		return directory.Key{Attribute: name, Values: a.list(name)}
	}
	return directory.Key{Attribute: name, Values: []string{a.text(name)}}
}
