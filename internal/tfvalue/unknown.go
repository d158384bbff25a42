package tfvalue

import "github.com/hashicorp/terraform-plugin-go/tftypes"

// KnownPart is what can be read of a configuration during validation, when every variable is still unknown.
// An unknown attribute becomes null, and an unknown element or entry is left out.
// The names in incomplete are those of the arguments and blocks that may yet get more.
func KnownPart(config tftypes.Value) (known map[string]tftypes.Value, incomplete map[string]bool) {
	known, incomplete = map[string]tftypes.Value{}, map[string]bool{}
	for name, value := range Attributes(config) {
		known[name], incomplete[name] = withoutUnknowns(value), !value.IsFullyKnown()
	}
	return known, incomplete
}

func withoutUnknowns(value tftypes.Value) tftypes.Value {
	switch {
	case value.IsFullyKnown():
		return value
	case !value.IsKnown():
		return tftypes.NewValue(value.Type(), nil)
	case value.Type().Is(tftypes.List{}):
		elements := []tftypes.Value{}
		for _, element := range Elements(value) {
			if element.IsKnown() {
				elements = append(elements, withoutUnknowns(element))
			}
		}
		return tftypes.NewValue(value.Type(), elements)
	}

	isObject, parts := value.Type().Is(tftypes.Object{}), map[string]tftypes.Value{}
	for name, part := range Attributes(value) {
		if part.IsKnown() || isObject {
			parts[name] = withoutUnknowns(part)
		}
	}
	return tftypes.NewValue(value.Type(), parts)
}
