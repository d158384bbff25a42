package provider

import (
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

// argument declares one argument once: its name, its schema, and the field of the query Q that it
// fills. No other code names it, so there is no name to get wrong.
type argument[Q any] struct {
	name string
	// An argument has a schema, or else it is a kind of block.
	schema schema.Attribute
	block  schema.Block
	// store puts a value that is wholly known and not null into the query.
	store func(*Q, tftypes.Value)
	// isKey marks the arguments of which a singular data source is given exactly one.
	isKey bool
}

// arguments is all the arguments of a Q.
type arguments[Q any] []argument[Q]

func (all arguments[Q]) schemas() schemas {
	byName := schemas{}
	for _, a := range all {
		if a.schema != nil {
			byName[a.name] = a.schema
		}
	}
	return byName
}

func (all arguments[Q]) blocks() map[string]schema.Block {
	byName := map[string]schema.Block{}
	for _, a := range all {
		if a.block != nil {
			byName[a.name] = a.block
		}
	}
	return byName
}

// fill stores a configuration with no unknown value in query. A null argument leaves its field as it was.
func (all arguments[Q]) fill(query *Q, config values) {
	for _, a := range all {
		if value := config[a.name]; !value.IsNull() {
			a.store(query, value)
		}
	}
}

// within makes the arguments of a part into those of the query that holds it.
func within[Q, Part any](of arguments[Part], part func(*Q) *Part) arguments[Q] {
	return mapSlice(of, func(a argument[Part]) argument[Q] {
		store := func(query *Q, value tftypes.Value) { a.store(part(query), value) }
		return argument[Q]{name: a.name, schema: a.schema, block: a.block, store: store}
	})
}

func newArgument[Q, V any](
	name string, s schema.Attribute, field func(*Q) *V, convert func(tftypes.Value) V,
) argument[Q] {
	store := func(query *Q, value tftypes.Value) { *field(query) = convert(value) }
	return argument[Q]{name: name, schema: s, store: store}
}

func textArgument[Q any](name, description string, field func(*Q) *string, checks ...validator.String) argument[Q] {
	s := schema.StringAttribute{Optional: true, MarkdownDescription: description, Validators: append(checks, notBlank)}
	return newArgument(name, s, field, tfvalue.As[string])
}

func flagArgument[Q any](name, description string, field func(*Q) *bool) argument[Q] {
	s := schema.BoolAttribute{Optional: true, MarkdownDescription: description}
	return newArgument(name, s, field, tfvalue.As[bool])
}

// optionalFlagArgument is for a flag whose default depends on another argument.
func optionalFlagArgument[Q any](name, description string, field func(*Q) *model.Optional[bool]) argument[Q] {
	s := schema.BoolAttribute{Optional: true, MarkdownDescription: description}
	return newArgument(name, s, field, func(value tftypes.Value) model.Optional[bool] {
		return model.Some(tfvalue.As[bool](value))
	})
}

// maxDays is a hundred years, which keeps every sum of a date and days within range.
const maxDays = 36_500

func daysArgument[Q any](name, description string, least int64, field func(*Q) *int) argument[Q] {
	return newArgument(name, schema.Int64Attribute{
		Optional: true, MarkdownDescription: description,
		Validators: []validator.Int64{int64validator.Between(least, maxDays)},
	}, field, tfvalue.Integer)
}

// blocksArgument is a block that can be repeated. It is not a nested attribute, because
// Terraform drops a misspelt key of those without a word (hashicorp/terraform#33570).
func blocksArgument[Q, Block any](name, description string, of arguments[Block], field func(*Q) *[]Block) argument[Q] {
	a := newArgument(name, nil, field, func(list tftypes.Value) []Block {
		return mapSlice(tfvalue.Elements(list), func(element tftypes.Value) (block Block) {
			of.fill(&block, tfvalue.Attributes(element))
			return block
		})
	})
	a.block = schema.ListNestedBlock{
		MarkdownDescription: description, NestedObject: schema.NestedBlockObject{Attributes: of.schemas()},
	}
	return a
}

// listArgument leaves its field nil for null, and makes it empty but not nil for [].
func listArgument[Q any](name, description string, field func(*Q) *[]string, checks ...validator.List) argument[Q] {
	return newArgument(name, schema.ListAttribute{
		Optional:            true,
		ElementType:         types.StringType,
		MarkdownDescription: description,
		Validators:          append(checks, eachEntry{notBlank}),
	}, field, tfvalue.Texts)
}

// mapArgument leaves its field nil for null, and makes it empty but not nil for {}.
func mapArgument[Q any](
	name, description string, field func(*Q) *map[string]string, checks ...validator.Map,
) argument[Q] {
	return newArgument(name, schema.MapAttribute{
		Optional:            true,
		ElementType:         types.StringType,
		MarkdownDescription: description,
		Validators:          append(checks, mapvalidator.KeysAre(notBlank), eachEntry{notBlank}),
	}, field, tfvalue.TextMap)
}

// momentArgument takes a date or an RFC 3339 timestamp. parse says which moment a date stands for.
func momentArgument[Q any](
	name, description string, parse func(string) model.Optional[time.Time],
	field func(*Q) *model.Optional[time.Time], checks ...validator.String,
) argument[Q] {
	s := schema.StringAttribute{
		Optional: true, MarkdownDescription: description, Validators: append(checks, dateOrMoment),
	}
	return newArgument(name, s, field, func(value tftypes.Value) model.Optional[time.Time] {
		return parse(model.CleanName(tfvalue.As[string](value)))
	})
}

// required makes a text or list argument one that must be given.
func (a argument[Q]) required() argument[Q] {
	switch s := a.schema.(type) {
	case schema.StringAttribute:
		s.Optional, s.Required = false, true
		a.schema = s
	case schema.ListAttribute:
		s.Optional, s.Required = false, true
		a.schema = s
	default:
		panic("required does not know the type of " + a.name)
	}
	return a
}

// alsoOutput makes a text or list argument an output when it is not given.
func (a argument[Q]) alsoOutput() argument[Q] {
	switch s := a.schema.(type) {
	case schema.StringAttribute:
		s.Computed = true
		a.schema = s
	case schema.ListAttribute:
		s.Computed = true
		a.schema = s
	default:
		panic("alsoOutput does not know the type of " + a.name)
	}
	return a
}

// keyArguments lets each of the named outputs be given instead, to find the record by.
// It panics on a name that is not an output.
func keyArguments[Q, T any](of outputs[T], field func(*Q) *lookup.Key, names ...string) arguments[Q] {
	return mapSlice(names, func(name string) argument[Q] {
		output := of.schemas()[name]
		description := output.GetMarkdownDescription() + " If you set this, it is returned as you wrote it."
		a := textArgument[Q](name, description, nil)
		a.store = func(q *Q, value tftypes.Value) { *field(q) = lookup.KeyOf(name, tfvalue.As[string](value)) }
		if _, isList := output.(schema.ListAttribute); isList {
			a = listArgument[Q](name, description, nil, listvalidator.SizeAtLeast(1))
			a.store = func(q *Q, value tftypes.Value) { *field(q) = lookup.KeyOf(name, tfvalue.Texts(value)...) }
		}
		a.isKey = true
		return a.alsoOutput()
	})
}
