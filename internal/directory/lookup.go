package directory

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/model"
)

// Key names one record. Make it with KeyOf, NameOrID or UserKey.
type Key struct {
	// argument is where the user wrote it.
	argument string
	// attributes is where to look for the value.
	attributes []string
	value      string
	// orID is set if the value may be an ID instead. An ID wins, so that no name can take its place.
	orID bool
	// skipsFormerSelves is set by UserKey.
	skipsFormerSelves bool
}

// pathSeparator joins the names of a department's path. It cannot occur in a name, since XML forbids it.
const pathSeparator = "\x00"

// KeyOf returns the key of a singular data source. Only a department's path has several values.
func KeyOf(attribute string, values ...string) Key {
	clean := model.CleanName
	if attribute == "id" {
		clean = model.CleanID
	}
	cleaned := make([]string, len(values))
	for i, value := range values {
		cleaned[i] = clean(value)
	}
	return Key{argument: attribute, attributes: []string{attribute}, value: strings.Join(cleaned, pathSeparator)}
}

// NameOrID returns a key whose value is either an ID or one of these attributes.
func NameOrID(argument, value string, attributes ...string) Key {
	return Key{argument: argument, attributes: attributes, value: model.CleanName(value), orID: true}
}

// String describes the key for a message, as in: name "Sales".
func (k Key) String() string {
	attributes := strings.Join(k.attributes, " or ")
	if k.orID {
		attributes = "ID or " + attributes
	}
	return fmt.Sprintf("%s %q", attributes, display(k.value))
}

func display(value string) string { return strings.ReplaceAll(value, pathSeparator, " / ") }

// match returns the items that a key names.
func (ix *index[T]) match(key Key) matches[T] {
	if key.orID {
		if byID := ix.find(model.CleanID(key.value), "id"); len(byID.exact) > 0 {
			return byID
		}
	}
	return ix.find(key.value, key.attributes...)
}

// lookUp returns the one item that a key names.
func (ix *index[T]) lookUp(key Key) (T, error) { return ix.only(ix.match(key).best(), key) }

// only is the rule of every look-up: exactly one match, or an error that helps to find it.
func (ix *index[T]) only(found []T, key Key) (none T, err error) {
	switch len(found) {
	case 1:
		return found[0], nil
	case 0:
		detail := fmt.Sprintf("No %s that these credentials can see has the %s.", ix.noun, key)
		detail += didYouMean(ix.nearest(key))
		if key.attributes[0] == "id" {
			detail = strings.TrimSpace(detail + " " + ix.nameHint(key.value))
		}
		return none, model.Error(key.argument, "No such "+ix.noun, detail)
	}

	others := slices.DeleteFunc(slices.Sorted(maps.Keys(ix.keys)), func(attribute string) bool {
		return slices.Contains(key.attributes, attribute) || (key.orID && attribute != "id")
	})
	return none, model.Error(key.argument, "Several "+ix.noun+"s match",
		fmt.Sprintf("%d %ss have the %s:\n\n%s\n\nChoose one by %s.",
			len(found), ix.noun, key, ix.labels(found), strings.Join(others, " or ")))
}

func (k kind[T]) labels(items []T) string {
	labels := make([]string, len(items))
	for i, item := range items {
		labels[i] = "  - " + k.label(item)
	}
	slices.Sort(labels)
	return strings.Join(labels, "\n")
}

// nearest returns up to three names that resemble the key.
func (ix *index[T]) nearest(key Key) []string {
	if ix.private || key.attributes[0] == "id" {
		return nil
	}
	names := make([]string, len(ix.Items))
	for i, item := range ix.Items {
		names[i] = display(ix.keys[key.attributes[0]](item))
	}
	return nearestNames(display(key.value), names)
}

// didYouMean continues a message with a question, or is "" if there is nothing to suggest.
func didYouMean(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return " Did you mean " + model.Quoted(names) + "?"
}

// nearestNames returns up to three of the candidates that resemble what was typed, the nearest first.
func nearestNames(typed string, candidates []string) []string {
	wanted := model.Fold(typed)
	distances := map[string]int{}
	for _, name := range candidates {
		folded := model.Fold(name)
		distance := levenshtein.ComputeDistance(wanted, folded)
		if name != "" && (distance <= max(2, utf8.RuneCountInString(wanted)/2) || strings.Contains(folded, wanted)) {
			distances[name] = distance
		}
	}
	names := slices.SortedFunc(maps.Keys(distances), func(a, b string) int {
		return cmp.Or(distances[a]-distances[b], strings.Compare(a, b))
	})
	return names[:min(len(names), 3)]
}
