package provider

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// values is the attributes of a Terraform object, or the entries of a map.
type values = map[string]tftypes.Value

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
