package model

import (
	"slices"
	"strings"
)

// The codes of the built-in fields that have an attribute of their own.
const (
	LoginField     = "LOGIN"
	EmailField     = "EMAIL"
	FirstNameField = "FIRST_NAME"
	LastNameField  = "LAST_NAME"
	JobTitleField  = "JOB_TITLE"
)

var builtInFields = []string{
	LoginField, EmailField, FirstNameField, LastNameField, JobTitleField, "PHONE", "COUNTRY", "ABOUT_ME",
}

// FieldCode gives a built-in field's code in upper case, and leaves others as
// they are. Some accounts send the built-in ones in lower case.
func FieldCode(code string) string {
	if slices.Contains(builtInFields, code) {
		return code
	}
	folded := Fold(code)
	if folded == "country_id" {
		return "COUNTRY"
	}
	for _, builtIn := range builtInFields {
		if len(folded) == len(builtIn) && folded == Fold(builtIn) {
			return builtIn
		}
	}
	return code
}

// Field is one entry of a profile. A blank value is "".
type Field struct{ Code, Value string }

// Fields is the entries of a profile, sorted by code.
type Fields []Field

// Sort puts the fields in order.
func (f Fields) Sort() {
	slices.SortFunc(f, func(a, b Field) int { return strings.Compare(a.Code, b.Code) })
}

// Value returns the value of the field with exactly this code, or "".
func (f Fields) Value(code string) string {
	for _, field := range f {
		if field.Code == code {
			return field.Value
		}
	}
	return ""
}

// Find returns the field with a code as someone typed it. The built-in or
// exact spelling wins over one that differs in case.
func (f Fields) Find(typed string) (Field, bool) {
	code := FieldCode(typed)
	at := slices.IndexFunc(f, func(field Field) bool { return field.Code == code })
	if at < 0 {
		at = slices.IndexFunc(f, func(field Field) bool { return SameName(field.Code, code) })
	}
	if at < 0 {
		return Field{}, false
	}
	return f[at], true
}

// ProfileField describes a field that the account's profiles have.
type ProfileField struct {
	Code, Label, Type string
	// OtherCode is the field's ID. The vendor does not say whether profiles use that or Code.
	OtherCode string
	Choices   []Choice
}

// HasCode reports whether this is the field that someone means by a code as they typed it.
func (f ProfileField) HasCode(typed string) bool {
	return ContainsName([]string{f.Code, f.OtherCode}, FieldCode(typed))
}

// Choice is one entry of a drop-down field.
type Choice struct{ Name, Value string }
