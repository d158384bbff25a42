// Package tfvalue takes Go values out of Terraform's. Its functions panic on a wrong type or name, and on an unknown
// value. That is a bug in the caller, and must not pass for "no filter" or "no limit".
package tfvalue

import (
	"math/big"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// As returns the Go form of a known value. Null gives the zero value.
func As[T any](value tftypes.Value) T {
	var unwrapped T
	if err := value.As(&unwrapped); err != nil {
		panic(err)
	}
	return unwrapped
}

// Attributes returns the attributes of an object, or the entries of a map.
func Attributes(object tftypes.Value) map[string]tftypes.Value {
	return As[map[string]tftypes.Value](object)
}

// Attribute returns one attribute of an object.
func Attribute(object tftypes.Value, name string) tftypes.Value {
	value, found := Attributes(object)[name]
	if !found {
		panic("there is no attribute " + name)
	}
	return value
}

// Elements returns the elements of a list.
func Elements(list tftypes.Value) []tftypes.Value { return As[[]tftypes.Value](list) }

// Texts returns a list of strings, with "" for an element that is null.
func Texts(list tftypes.Value) []string {
	elements := Elements(list)
	texts := make([]string, len(elements))
	for i, element := range elements {
		texts[i] = As[string](element)
	}
	return texts
}

// TextMap returns a map of strings.
func TextMap(entries tftypes.Value) map[string]string {
	texts := map[string]string{}
	for key, element := range Attributes(entries) {
		texts[key] = As[string](element)
	}
	return texts
}

// Integer returns a number that validation has found to be whole.
func Integer(number tftypes.Value) int {
	value := As[big.Float](number)
	integer, _ := value.Int64()
	return int(integer)
}
