package provider

import (
	"math/big"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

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

// mustAttribute panics on a name that the object does not have, which would otherwise read as null.
func mustAttribute(object tftypes.Value, name string) tftypes.Value {
	value, found := attributesOf(object)[name]
	if !found {
		panic("there is no attribute " + name)
	}
	return value
}

func elementsOf(list tftypes.Value) []tftypes.Value { return mustUnwrap[[]tftypes.Value](list) }

// textsOf gives "" for an element that is null or unknown, which only validation can meet.
func textsOf(list tftypes.Value) []string {
	return mapSlice(elementsOf(list), func(element tftypes.Value) string {
		if !element.IsKnown() {
			return ""
		}
		return mustUnwrap[string](element)
	})
}

func integerOf(number tftypes.Value) int {
	value := mustUnwrap[big.Float](number)
	integer, _ := value.Int64()
	return int(integer)
}

// mapSlice converts each item.
func mapSlice[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// mapOf makes a map with an entry for each item.
func mapOf[Item, V any](items []Item, key func(Item) string, value func(Item) V) map[string]V {
	entries := make(map[string]V, len(items))
	for _, item := range items {
		entries[key(item)] = value(item)
	}
	return entries
}
