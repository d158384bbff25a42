package directory

import (
	"fmt"
	"maps"
	"slices"
	"strings"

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

// in returns the key for a value that was written in another argument.
func (k Key) in(argument string) Key {
	k.argument = argument
	return k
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

// match returns the items that a key names. Failing any, it tries again without invisible characters, since the
// first entry of a file may start with a byte-order mark.
func (ix *index[T]) match(key Key) matches[T] {
	if found := ix.matchAsWritten(key); len(found.loose) > 0 {
		return found
	}
	key.value = model.CleanName(model.WithoutInvisible(key.value))
	return ix.matchAsWritten(key)
}

func (ix *index[T]) matchAsWritten(key Key) matches[T] {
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
		detail += ix.suggestion(key)
		if key.attributes[0] == "id" {
			detail = strings.TrimSpace(detail + " " + ix.nameHint(key.value))
		}
		return none, model.Error(key.argument, "No such "+ix.noun,
			detail+"\n\nCheck the spelling, and that it was not renamed or deleted in iSpring.")
	}

	others := slices.DeleteFunc(slices.Sorted(maps.Keys(ix.keys)), func(attribute string) bool {
		return slices.Contains(key.attributes, attribute) || (key.orID && attribute != "id")
	})
	return none, model.Error(key.argument, "Several "+ix.noun+"s match",
		fmt.Sprintf("%d %ss have the %s:\n\n%s\n\nChoose one by %s.",
			len(found), ix.noun, key, ix.labels(found), strings.Join(others, " or ")))
}

const mostLabelsShown = 20

func (k kind[T]) labels(items []T) string {
	labels := make([]string, len(items))
	for i, item := range items {
		labels[i] = "  - " + k.label(item)
	}
	slices.Sort(labels)
	if len(labels) > mostLabelsShown {
		labels = append(labels[:mostLabelsShown], fmt.Sprintf("  - and %d more", len(items)-mostLabelsShown))
	}
	return strings.Join(labels, "\n")
}
