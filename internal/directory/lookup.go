package directory

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/client"
)

// Key names one thing by one of its attributes.
type Key struct {
	Attribute string
	// Values has one element, except for a department's path.
	Values []string
}

// pathSeparator cannot occur in a name, since XML forbids it.
const pathSeparator = "\x00"

func (k Key) cleaned() string {
	if k.Attribute == "id" {
		return client.CleanID(strings.Join(k.Values, pathSeparator))
	}
	names := make([]string, len(k.Values))
	for i, name := range k.Values {
		names[i] = client.CleanName(name)
	}
	return strings.Join(names, pathSeparator)
}

func display(key string) string { return strings.ReplaceAll(key, pathSeparator, " / ") }

// finder picks the one item that a key names.
type finder[T any] struct {
	noun string
	keys map[string]func(T) string
	// label tells several matches apart.
	label func(T) string
	// private items are never suggested: logs are no place for other people's addresses.
	private bool
}

// matches returns the exact matches, or failing that those in another case.
func (f finder[T]) matches(items []T, key Key) (matches []T, exact bool) {
	wanted, keyOf := key.cleaned(), f.keys[key.Attribute]
	if wanted == "" {
		return nil, false
	}
	var loose []T
	for _, item := range items {
		switch have := keyOf(item); {
		case have == wanted:
			matches = append(matches, item)
		// Folding alone would take the long s, ſ, for an s.
		case strings.EqualFold(have, wanted) && isASCII(have) == isASCII(wanted):
			loose = append(loose, item)
		}
	}
	if len(matches) > 0 {
		return matches, true
	}
	return loose, false
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// one is the "none, one or several" rule of every singular data source.
func (f finder[T]) one(items []T, key Key) (T, error) {
	var none T
	matches, _ := f.matches(items, key)
	wanted := display(key.cleaned())

	switch len(matches) {
	case 1:
		return matches[0], nil
	case 0:
		detail := fmt.Sprintf("No %s that these credentials can see has the %s %q.", f.noun, key.Attribute, wanted)
		if nearest := f.nearest(items, key); len(nearest) > 0 {
			detail += " Did you mean " + quoted(nearest) + "?"
		}
		return none, Problem{Argument: key.Attribute, Title: "No such " + f.noun, Detail: detail}
	}

	labels := make([]string, len(matches))
	for i, match := range matches {
		labels[i] = "  - " + f.label(match)
	}
	slices.Sort(labels)
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(f.keys)), func(name string) bool { return name == key.Attribute })
	return none, Problem{
		Argument: key.Attribute,
		Title:    "Several " + f.noun + "s match",
		Detail: fmt.Sprintf("%d %ss have the %s %q:\n\n%s\n\nChoose one by %s.",
			len(matches), f.noun, key.Attribute, wanted, strings.Join(labels, "\n"), strings.Join(others, " or ")),
	}
}

// nearest returns up to three names that resemble the key.
func (f finder[T]) nearest(items []T, key Key) []string {
	if f.private || key.Attribute == "id" {
		return nil
	}
	wanted := strings.ToLower(display(key.cleaned()))
	distances := map[string]int{}
	for _, item := range items {
		name := display(f.keys[key.Attribute](item))
		lower := strings.ToLower(name)
		distance := levenshtein.ComputeDistance(wanted, lower)
		if name != "" && (distance <= max(2, utf8.RuneCountInString(wanted)/2) || strings.Contains(lower, wanted)) {
			distances[name] = distance
		}
	}
	names := slices.SortedFunc(maps.Keys(distances), func(a, b string) int {
		return cmp.Or(distances[a]-distances[b], strings.Compare(a, b))
	})
	return names[:min(len(names), 3)]
}
