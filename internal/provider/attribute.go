package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/client"
)

// attribute declares an output of T once, for both the schema and the state.
// There is no set among them: the framework compares all pairs of one after every read.
type attribute[T any] struct {
	name   string
	schema schema.Attribute
	value  func(T) tftypes.Value
}

// table is all the outputs of T.
type table[T any] []attribute[T]

type (
	schemas = map[string]schema.Attribute
	values  = map[string]tftypes.Value
)

func (t table[T]) schemas() schemas {
	all := make(schemas, len(t))
	for _, a := range t {
		all[a.name] = a.schema
	}
	return all
}

func (t table[T]) values(item T) values {
	all := make(values, len(t))
	for _, a := range t {
		all[a.name] = a.value(item)
	}
	return all
}

// embed makes the outputs of a part of T outputs of T itself.
func embed[T, Part any](parts table[Part], get func(T) Part) table[T] {
	whole := make(table[T], len(parts))
	for i, a := range parts {
		whole[i] = attribute[T]{a.name, a.schema, func(item T) tftypes.Value { return a.value(get(item)) }}
	}
	return whole
}

// text is null where get returns "".
func text[T any](name, description string, get func(T) string) attribute[T] {
	return attribute[T]{name, schema.StringAttribute{Computed: true, MarkdownDescription: description}, func(item T) tftypes.Value {
		if value := get(item); value != "" {
			return tftypes.NewValue(tftypes.String, value)
		}
		return tftypes.NewValue(tftypes.String, nil)
	}}
}

func moment[T any](name, description string, get func(T) client.Optional[time.Time]) attribute[T] {
	return text(name, description, func(item T) string {
		if at := get(item); at.Present {
			return at.Value.UTC().Format(time.RFC3339)
		}
		return ""
	})
}

func flag[T any](name, description string, get func(T) bool) attribute[T] {
	return attribute[T]{name, schema.BoolAttribute{Computed: true, MarkdownDescription: description}, func(item T) tftypes.Value {
		return tftypes.NewValue(tftypes.Bool, get(item))
	}}
}

func number[T any, N int64 | float64](name, description string, get func(T) client.Optional[N]) attribute[T] {
	return attribute[T]{name, schema.NumberAttribute{Computed: true, MarkdownDescription: description}, func(item T) tftypes.Value {
		if n := get(item); n.Present {
			return tftypes.NewValue(tftypes.Number, n.Value)
		}
		return tftypes.NewValue(tftypes.Number, nil)
	}}
}

var (
	textListType tftypes.Type = tftypes.List{ElementType: tftypes.String}
	textMapType  tftypes.Type = tftypes.Map{ElementType: tftypes.String}
)

func textList[T any](name, description string, get func(T) []string) attribute[T] {
	s := schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return attribute[T]{name, s, func(item T) tftypes.Value {
		return tftypes.NewValue(textListType, each(get(item), func(element string) tftypes.Value {
			return tftypes.NewValue(tftypes.String, element)
		}))
	}}
}

func textMap[T any](name, description string, get func(T) map[string]string) attribute[T] {
	s := schema.MapAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return attribute[T]{name, s, func(item T) tftypes.Value {
		entries := get(item)
		elements := make(values, len(entries))
		for key, element := range entries {
			elements[key] = tftypes.NewValue(tftypes.String, element)
		}
		return tftypes.NewValue(textMapType, elements)
	}}
}

func objectList[T, Element any](name, description string, of table[Element], get func(T) []Element) attribute[T] {
	object := schema.NestedAttributeObject{Attributes: of.schemas()}
	objectType := object.Type().TerraformType(context.Background())
	s := schema.ListNestedAttribute{Computed: true, NestedObject: object, MarkdownDescription: description}
	return attribute[T]{name, s, func(item T) tftypes.Value {
		return tftypes.NewValue(tftypes.List{ElementType: objectType}, each(get(item), func(element Element) tftypes.Value {
			return tftypes.NewValue(objectType, of.values(element))
		}))
	}}
}

// nullUnless leaves the attribute null, and unbuilt, where wanted is false.
func (a attribute[T]) nullUnless(wanted func(T) bool) attribute[T] {
	null := tftypes.NewValue(a.schema.GetType().TerraformType(context.Background()), nil)
	return attribute[T]{a.name, a.schema, func(item T) tftypes.Value {
		if wanted(item) {
			return a.value(item)
		}
		return null
	}}
}

// listOf is the outputs of a plural data source: the items, and their IDs.
func listOf[T any](name string, of table[T], id func(T) string) table[[]T] {
	return table[[]T]{
		objectList(name, "The "+name+", sorted by `id`.", of, itself[[]T]),
		textList("ids", "Their IDs, sorted.", func(items []T) []string { return each(items, id) }),
	}
}

func itself[T any](item T) T { return item }

// each maps items. The result is never nil, so a collection in state is never null.
func each[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
