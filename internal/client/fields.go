package client

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Field is one entry of a profile. A blank value is "".
type Field struct {
	Name  string `xml:"name"`
	Value string `xml:"value"`
}

type fieldsWire struct {
	Fields []Field    `xml:"field"`
	Stray  *strayWire `xml:",any"`
}

var builtInFields = []string{"LOGIN", "EMAIL", "FIRST_NAME", "LAST_NAME", "PHONE", "JOB_TITLE", "COUNTRY", "ABOUT_ME"}

// FieldName gives a built-in field's name in upper case, and leaves others as
// they are. Some accounts send the built-in ones in lower case.
func FieldName(name string) string {
	if strings.EqualFold(name, "country_id") {
		return "COUNTRY"
	}
	for _, builtIn := range builtInFields {
		if len(name) == len(builtIn) && strings.EqualFold(name, builtIn) {
			return builtIn
		}
	}
	return name
}

func (p *parser) fields(wire fieldsWire) []Field {
	p.checkItems("fields", len(wire.Fields), wire.Stray)
	sent := wire.Fields
	for i, field := range sent {
		sent[i] = Field{Name: common(CleanName(field.Name)), Value: norm.NFC.String(field.Value)}
		if strings.TrimSpace(field.Value) == "" {
			sent[i].Value = ""
		}
	}
	slices.SortFunc(sent, compareFields)

	fields := make([]Field, 0, len(sent))
	for _, field := range sent {
		// A custom field coded "email" must not pass for the real EMAIL beside it.
		if name := FieldName(field.Name); name != field.Name && fieldIndex(sent, name) < 0 {
			field.Name = name
		}
		if field.Name != "" {
			fields = append(fields, field)
		}
	}
	slices.SortFunc(fields, compareFields)

	return slices.CompactFunc(fields, func(a, b Field) bool {
		if a.Name == b.Name && a.Value != b.Value && a.Value != "" && b.Value != "" {
			p.failf("the field %q has two different values", a.Name)
		}
		return a.Name == b.Name
	})
}

// compareFields sorts by name, and puts a blank repeat of a field last.
func compareFields(a, b Field) int {
	return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(b.Value, a.Value))
}

func fieldIndex(sorted []Field, name string) int {
	at, found := slices.BinarySearchFunc(sorted, name, func(f Field, name string) int { return strings.Compare(f.Name, name) })
	if !found {
		return -1
	}
	return at
}

func fieldValue(sorted []Field, name string) string {
	if at := fieldIndex(sorted, name); at >= 0 {
		return sorted[at].Value
	}
	return ""
}
