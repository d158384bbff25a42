package provider

import (
	"slices"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

// output declares one output of a T once, for both the schema and the state.
// There are no set outputs, because Terraform and the framework compare every pair in a set.
type output[T any] struct {
	name   string
	schema schema.Attribute
	write  func(*stateWriter, T)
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

// write writes an item as a nested object.
func (all outputs[T]) write(w *stateWriter, item T) {
	w.startMap(len(all))
	for _, o := range all {
		w.text(o.name)
		o.write(w, item)
	}
}

// writeState writes a whole data source. What was configured stays as it was written, even where it is also an output.
func (all outputs[T]) writeState(w *stateWriter, config values, item T) {
	w.startMap(len(config))
	written := model.Set{}
	for _, o := range all {
		if config[o.name].IsNull() {
			w.text(o.name)
			o.write(w, item)
			written.Add(o.name)
		}
	}
	for name, value := range config {
		if !written[name] {
			w.text(name)
			w.value(value)
		}
	}
}

// only returns the outputs with these names.
func (all outputs[T]) only(names ...string) outputs[T] {
	return slices.DeleteFunc(slices.Clone(all), func(o output[T]) bool { return !slices.Contains(names, o.name) })
}

// embed makes the outputs of a part of T outputs of T itself.
func embed[T, Part any](parts outputs[Part], get func(T) Part) outputs[T] {
	return mapSlice(parts, func(o output[Part]) output[T] {
		return output[T]{o.name, o.schema, func(w *stateWriter, item T) { o.write(w, get(item)) }}
	})
}

// nullIf makes the output null for an item of which isNull is true.
func (o output[T]) nullIf(isNull func(T) bool) output[T] {
	return output[T]{o.name, o.schema, func(w *stateWriter, item T) {
		if isNull(item) {
			w.null()
		} else {
			o.write(w, item)
		}
	}}
}

// text is null where get returns "".
func text[T any](name, description string, get func(T) string) output[T] {
	s := schema.StringAttribute{Computed: true, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) {
		if value := get(item); value == "" {
			w.null()
		} else {
			w.text(value)
		}
	}}
}

func moment[T any](name, description string, get func(T) model.Optional[time.Time]) output[T] {
	return text(name, description, func(item T) string { return model.FormatMoment(get(item)) })
}

func flag[T any](name, description string, get func(T) bool) output[T] {
	s := schema.BoolAttribute{Computed: true, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) { w.flag(get(item)) }}
}

func number[T any, N int64 | float64](name, description string, get func(T) model.Optional[N]) output[T] {
	s := schema.NumberAttribute{Computed: true, MarkdownDescription: description}
	always := output[T]{name, s, func(w *stateWriter, item T) { w.number(float64(get(item).Value)) }}
	return always.nullIf(func(item T) bool { return !get(item).Present })
}

func textList[T any](name, description string, get func(T) []string) output[T] {
	s := schema.ListAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) { writeList(w, get(item), (*stateWriter).text) }}
}

func textMap[T any](name, description string, get func(T) map[string]string) output[T] {
	s := schema.MapAttribute{Computed: true, ElementType: types.StringType, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) { writeMap(w, get(item), (*stateWriter).text) }}
}

func objectList[T, Element any](name, description string, of outputs[Element], get func(T) []Element) output[T] {
	object := schema.NestedAttributeObject{Attributes: of.schemas()}
	s := schema.ListNestedAttribute{Computed: true, NestedObject: object, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) { writeList(w, get(item), of.write) }}
}

func objectMap[T, Element any](
	name, description string, of outputs[Element], get func(T) map[string]Element,
) output[T] {
	object := schema.NestedAttributeObject{Attributes: of.schemas()}
	s := schema.MapNestedAttribute{Computed: true, NestedObject: object, MarkdownDescription: description}
	return output[T]{name, s, func(w *stateWriter, item T) { writeMap(w, get(item), of.write) }}
}

// plainObjectMap has the same values as objectMap. Terraform's override_data can fill it, but its type has no place
// for the attributes' descriptions, so they follow its own.
func plainObjectMap[T, Element any](
	name, description string, of outputs[Element], get func(T) map[string]Element,
) output[T] {
	descriptions := map[string]string{}
	for _, attribute := range of {
		descriptions[attribute.name] = attribute.schema.GetMarkdownDescription()
	}
	o := objectMap(name, description, of, get)
	o.schema = schema.MapAttribute{
		Computed: true, ElementType: schema.NestedAttributeObject{Attributes: of.schemas()}.Type(),
		MarkdownDescription: tfvalue.DescribeObjects(description, descriptions),
	}
	return o
}

func writeList[Element any](w *stateWriter, elements []Element, write func(*stateWriter, Element)) {
	w.startList(len(elements))
	for _, element := range elements {
		write(w, element)
	}
}

func writeMap[Element any](w *stateWriter, entries map[string]Element, write func(*stateWriter, Element)) {
	w.startMap(len(entries))
	for key, element := range entries {
		w.text(key)
		write(w, element)
	}
}

// itemsAndIDs is the outputs of a plural data source.
func itemsAndIDs[T any](name string, of outputs[T], id func(T) string) outputs[[]T] {
	return outputs[[]T]{
		objectList(name, "The "+name+", sorted by `id`.", of, itself[[]T]),
		textList("ids", "The IDs of the "+name+", sorted.", func(items []T) []string { return mapSlice(items, id) }),
	}
}

func itself[T any](item T) T { return item }
