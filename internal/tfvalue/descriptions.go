package tfvalue

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// DescribeObjects adds the descriptions of a plain object's attributes, by name, to that of the map which holds it.
func DescribeObjects(description string, attributes map[string]string) string {
	var text strings.Builder
	text.WriteString(description + " Each has:")
	for _, name := range slices.Sorted(maps.Keys(attributes)) {
		fmt.Fprintf(&text, "\n  - `%s`: %s", name, attributes[name])
	}
	return text.String()
}
