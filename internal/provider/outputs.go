package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/model"
)

// output declares one output of a T once, for both the schema and the state.
// There are no set outputs, because the framework compares every pair in a set after each read.
type output[T any] struct {
	name   string
	schema schema.Attribute
	value  func(T) tftypes.Value
}

// outputs is all the outputs of a T.
type outputs[T any] []output[T]

type schemas = map[string]schema.Attribute

func (all outputs[T]) schemas() schemas {
	byName := make(schemas, len(all))
	for _, o := range all {
		byName[o.name] = o.schema
	}
	return byName
}

func (all outputs[T]) values(item T) values {
	byName := make(values, len(all))
	for _, o := range all {
		byName[o.name] = o.value(item)
	}
	return byName
}

// embed makes the outputs of a part of T outputs of T itself.
func embed[T, Part any](parts outputs[Part], get func(T) Part) outputs[T] {
	return mapSlice(parts, func(o output[Part]) output[T] {
		return output[T]{o.name, o.schema, func(item T) tftypes.Value { return o.value(get(item)) }}
	})
}

// text is null where get returns "".
func text[T any](name, description string, get func(T) string) output[T] {
	s := schema.StringAttribute{Computed: true, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value { return textValue(get(item)) }}
}

func moment[T any](name, description string, get func(T) model.Optional[time.Time]) output[T] {
	return text(name, description, func(item T) string { return model.FormatMoment(get(item)) })
}

func flag[T any](name, description string, get func(T) bool) output[T] {
	s := schema.BoolAttribute{Computed: true, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value { return tftypes.NewValue(tftypes.Bool, get(item)) }}
}

func number[T any, N int64 | float64](name, description string, get func(T) model.Optional[N]) output[T] {
	s := schema.NumberAttribute{Computed: true, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value {
		if n := get(item); n.Present {
			return tftypes.NewValue(tftypes.Number, n.Value)
		}
		return tftypes.NewValue(tftypes.Number, nil)
	}}
}

func textList[T any](name, description string, get func(T) []string) output[T] {
	s := schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value { return textListValue(get(item)) }}
}

func textMap[T any](name, description string, get func(T) map[string]string) output[T] {
	s := schema.MapAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value {
		entries := get(item)
		elements := make(values, len(entries))
		for key, element := range entries {
			elements[key] = tftypes.NewValue(tftypes.String, element)
		}
		return tftypes.NewValue(textMapType, elements)
	}}
}

func objectList[T, Element any](name, description string, of outputs[Element], get func(T) []Element) output[T] {
	object := schema.NestedAttributeObject{Attributes: of.schemas()}
	objectType := object.Type().TerraformType(context.Background())
	s := schema.ListNestedAttribute{Computed: true, NestedObject: object, MarkdownDescription: description}
	return output[T]{name, s, func(item T) tftypes.Value {
		elements := mapSlice(get(item), func(e Element) tftypes.Value { return tftypes.NewValue(objectType, of.values(e)) })
		return tftypes.NewValue(tftypes.List{ElementType: objectType}, elements)
	}}
}

// nullIf leaves the output null, and does not build it, for an item of which isNull is true.
func (o output[T]) nullIf(isNull func(T) bool) output[T] {
	null := tftypes.NewValue(o.schema.GetType().TerraformType(context.Background()), nil)
	return output[T]{o.name, o.schema, func(item T) tftypes.Value {
		if isNull(item) {
			return null
		}
		return o.value(item)
	}}
}

// itemsAndIDs is the outputs of a plural data source.
func itemsAndIDs[T any](name string, of outputs[T], id func(T) string) outputs[[]T] {
	return outputs[[]T]{
		objectList(name, "The "+name+", sorted by `id`.", of, itself[[]T]),
		textList("ids", "The IDs of the "+name+", sorted.", func(items []T) []string { return mapSlice(items, id) }),
	}
}

func itself[T any](item T) T { return item }
