package client

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// fields reads the entries of a profile. A field whose value cannot be told is left out, with a flaw.
func (p *parser) fields(profile *xmlreply.Element) model.Fields {
	items := p.items(profile, "fields", "field")
	sent := make(model.Fields, 0, len(items))
	for _, item := range items {
		code, _ := soleText(item, "name")
		value, problem := soleText(item, "value")
		code = model.CleanName(code)
		switch {
		case code == "" && value == "":
		case code == "":
			p.addFlaw(model.FieldPart(""), "a field has a value and no <name>")
		case problem != "":
			p.addFlaw(model.FieldPart(model.FieldCode(code)), fmt.Sprintf("in the field %q, %s", code, problem))
		default:
			sent = append(sent, model.Field{Code: intern(code), Value: norm.NFC.String(value)})
		}
	}
	spellBuiltInCodes(sent)
	sent.Sort()
	return p.mergeRepeats(sent)
}

// spellBuiltInCodes puts built-in codes in upper case. It leaves a custom field with
// the code "email" alone, so that it cannot pass for the real EMAIL beside it.
func spellBuiltInCodes(fields model.Fields) {
	var taken []string
	for _, field := range fields {
		if code := model.FieldCode(field.Code); code != field.Code &&
			slices.ContainsFunc(fields, func(other model.Field) bool { return other.Code == code }) {
			taken = append(taken, code)
		}
	}
	for i, field := range fields {
		if code := model.FieldCode(field.Code); !slices.Contains(taken, code) {
			fields[i].Code = code
		}
	}
}

// mergeRepeats keeps one entry for each code of the sorted fields. Two different values are a flaw.
func (p *parser) mergeRepeats(sorted model.Fields) model.Fields {
	merged := sorted[:0]
	for len(sorted) > 0 {
		field, count := sorted[0], 1
		for count < len(sorted) && sorted[count].Code == field.Code {
			count++
		}
		repeats := sorted[:count]
		sorted = sorted[count:]

		if count > 1 {
			values := distinctValues(repeats)
			if len(values) > 1 {
				p.addFlaw(model.FieldPart(field.Code), fmt.Sprintf("the field %q has two different values", field.Code))
				p.flaws[len(p.flaws)-1].Values = values
				continue
			}
			field.Value = strings.Join(values, "")
		}
		merged = append(merged, field)
	}
	return merged
}

// distinctValues leaves out blanks.
func distinctValues(fields model.Fields) []string {
	values := model.Set{}
	for _, field := range fields {
		values.Add(field.Value)
	}
	delete(values, "")
	return values.Sorted()
}
