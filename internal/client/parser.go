package client

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unique"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// parser reads the values of one record. It collects what goes wrong, so that a conversion can be
// one struct literal. A value that cannot be read is a flaw, which the record keeps. Only a record
// that cannot be identified is an error, which fails the list.
type parser struct {
	printable func(string) string
	flaws     model.Flaws
	err       error
}

func (p *parser) fail(reason string) { p.err = cmp.Or(p.err, fmt.Errorf("the record %s", reason)) }

func (p *parser) addFlaw(part model.Part, detail string) {
	p.flaws = append(p.flaws, model.Flaw{Part: part, Detail: p.printable(detail)})
}

// takeFlaws returns the flaws found since it was last called.
func (p *parser) takeFlaws() model.Flaws {
	flaws := p.flaws
	p.flaws = nil
	return flaws
}

// requireOrFlag adds a flaw if a value that every record should have is not there.
func (p *parser) requireOrFlag(part model.Part, isThere bool) {
	if !isThere && !p.flaws.Has(part) {
		detail := fmt.Sprintf("the record is without <%s>", part)
		p.flaws = append(p.flaws, model.Flaw{Part: part, Detail: detail, Absent: true})
	}
}

// soleText returns the untrimmed text of the child with this name, or says why it has no one text.
func soleText(parent *xmlreply.Element, name string) (text, problem string) {
	for child := range parent.All(name) {
		trimmed := child.TrimmedText()
		switch {
		case trimmed == "" && len(child.Children) > 0:
			return "", fmt.Sprintf("<%s> has items of the unknown name <%s>", name, child.Children[0].Name)
		case trimmed == "":
		case text != "" && trimmed != strings.TrimSpace(text):
			return "", fmt.Sprintf("there is more than one <%s>", name)
		default:
			text = child.Text
		}
	}
	return text, ""
}

// text returns a child's text, trimmed and composed, or "" if there is none.
func (p *parser) text(parent *xmlreply.Element, name string) string {
	text, problem := soleText(parent, name)
	if problem != "" {
		p.addFlaw(model.Part(name), problem)
	}
	return model.CleanName(text)
}

// id returns an ID that refers to another record.
func (p *parser) id(parent *xmlreply.Element, name string) string {
	id := p.text(parent, name)
	if model.IsGarbled(id) {
		p.addFlaw(model.Part(name), fmt.Sprintf("the ID in <%s> is garbled", name))
		return ""
	}
	return intern(model.CleanID(id))
}

// strictID returns an ID that places the record, so that it cannot be used if the ID is unreadable.
func (p *parser) strictID(parent *xmlreply.Element, name string) string {
	id, problem := soleText(parent, name)
	if problem != "" {
		p.fail("cannot be identified: " + problem)
	} else if model.IsGarbled(id) {
		p.fail(fmt.Sprintf("has a garbled ID in <%s>", name))
	}
	return model.CleanID(id)
}

// requiredID is a strictID that must be there.
func (p *parser) requiredID(parent *xmlreply.Element, name string) string {
	id := p.strictID(parent, name)
	if id == "" {
		p.fail(fmt.Sprintf("is without its ID, <%s>", name))
	}
	return id
}

// items returns the entries of a nested list. A list that has content, but no entry of this name, is a flaw.
func (p *parser) items(parent *xmlreply.Element, listName, itemName string) []*xmlreply.Element {
	var items []*xmlreply.Element
	for list := range parent.All(listName) {
		before := len(items)
		items = slices.AppendSeq(slices.Grow(items, len(list.Children)), list.All(itemName))
		switch {
		case len(items) > before:
		case len(list.Children) > 0:
			p.addFlaw(model.Part(listName),
				fmt.Sprintf("<%s> has items of the unknown name <%s>", listName, list.Children[0].Name))
		case list.TrimmedText() != "":
			p.addFlaw(model.Part(listName), fmt.Sprintf("<%s> has text where a list was expected", listName))
		}
	}
	return items
}

// ids returns a nested list of IDs, sorted.
func (p *parser) ids(parent *xmlreply.Element, name string) []string {
	var ids []string
	for _, item := range p.items(parent, name, "id") {
		id := model.CleanID(item.Text)
		switch {
		case model.IsGarbled(id) || (id == "" && len(item.Children) > 0):
			p.addFlaw(model.Part(name), fmt.Sprintf("an ID in <%s> is garbled", name))
		case id != "":
			ids = append(ids, intern(id))
		}
	}
	return model.SortedOnce(ids)
}

// value converts a child's text. Text that parse refuses is a flaw, and expected says what it should have been.
func value[T any](
	p *parser, parent *xmlreply.Element, name, expected string, parse func(string) model.Optional[T],
) model.Optional[T] {
	text := p.text(parent, name)
	if text == "" {
		return model.Optional[T]{}
	}
	parsed := parse(text)
	if !parsed.Present {
		p.addFlaw(model.Part(name), fmt.Sprintf("<%s> holds %q, which is not %s", name, text, expected))
	}
	return parsed
}

func (p *parser) flag(parent *xmlreply.Element, name string) model.Optional[bool] {
	return value(p, parent, name, "true or false", func(text string) model.Optional[bool] {
		flag, err := strconv.ParseBool(strings.ToLower(text))
		return model.Optional[bool]{Value: flag, Present: err == nil}
	})
}

func (p *parser) integer(parent *xmlreply.Element, name string) model.Optional[int64] {
	return value(p, parent, name, "a whole number", func(text string) model.Optional[int64] {
		if number, err := strconv.ParseInt(text, 10, 64); err == nil {
			return model.Some(number)
		}
		return model.Optional[int64]{}
	})
}

func (p *parser) number(parent *xmlreply.Element, name string) model.Optional[float64] {
	return value(p, parent, name, "a number", func(text string) model.Optional[float64] {
		if number, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return model.Some(number)
		}
		return model.Optional[float64]{}
	})
}

func (p *parser) moment(parent *xmlreply.Element, name string) model.Optional[time.Time] {
	return value(p, parent, name, "a date", model.ParseMoment)
}

// day gives YYYY-MM-DD as the service wrote it, whatever time and offset follow, or "".
func (p *parser) day(parent *xmlreply.Element, name string) string {
	return value(p, parent, name, "a date", func(text string) model.Optional[string] {
		if !model.ParseMoment(text).Present {
			return model.Optional[string]{}
		}
		return model.Some(intern(text[:len(time.DateOnly)]))
	}).Value
}

// intern lets the many records that repeat a value share one copy of it.
func intern(value string) string { return unique.Make(value).Value() }
