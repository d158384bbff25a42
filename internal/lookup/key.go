// Package lookup finds records by name or ID, suggests what a mistyped name may mean, and knows how departments nest.
// It makes no request.
package lookup

import (
	"fmt"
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
	// prefersCurrentUser is set by UserKey.
	prefersCurrentUser bool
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

// In returns the key for a value that was written in another argument.
func (k Key) In(argument string) Key {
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

// UserKey returns the key of a user who is named by login, email or ID.
// With allowsRehires, a user who has left gives way to one with the same email.
func UserKey(argument, value string, allowsRehires bool) Key {
	key := NameOrID(argument, value, "login", "email")
	key.prefersCurrentUser = allowsRehires
	return key
}

// Argument is where the user wrote the key.
func (k Key) Argument() string { return k.argument }

// Attribute is the first of those that are searched.
func (k Key) Attribute() string { return k.attributes[0] }

// Value is what is searched for.
func (k Key) Value() string { return k.value }
