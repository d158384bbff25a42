package provider

import "github.com/hashicorp/terraform-plugin-go/tftypes"

// values is the attributes of a Terraform object, or the entries of a map.
type values = map[string]tftypes.Value

// mustUnwrap returns the Go form of a known value. It panics if the type is wrong,
// because that is a bug in the caller, and must not pass for "no filter".
func mustUnwrap[T any](value tftypes.Value) T {
	var unwrapped T
	if err := value.As(&unwrapped); err != nil {
		panic(err)
	}
	return unwrapped
}

func attributesOf(object tftypes.Value) values { return mustUnwrap[values](object) }

func elementsOf(list tftypes.Value) []tftypes.Value { return mustUnwrap[[]tftypes.Value](list) }

func textsOf(list tftypes.Value) []string { return mapSlice(elementsOf(list), mustUnwrap[string]) }

// mapSlice converts each item.
func mapSlice[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
