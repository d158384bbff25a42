package xmlreply

import (
	"encoding/xml"
	"iter"
	"strings"
)

// Element is one XML element with everything in it. Names have no namespace prefix.
type Element struct {
	Name string
	// Text is the text directly in the element, as it was sent.
	Text       string
	Attributes []xml.Attr
	Children   []Element
}

// All yields the children with this name.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for i := range e.Children {
			if e.Children[i].Name == name && !yield(&e.Children[i]) {
				return
			}
		}
	}
}

// First returns the first child with this name, or nil.
func (e *Element) First(name string) *Element {
	for child := range e.All(name) {
		return child
	}
	return nil
}

// Contains reports whether an element with this name is anywhere below e.
func (e *Element) Contains(name string) bool {
	for i := range e.Children {
		if e.Children[i].Name == name || e.Children[i].Contains(name) {
			return true
		}
	}
	return false
}

// TrimmedText is Text without the spaces around it.
func (e *Element) TrimmedText() string { return strings.TrimSpace(e.Text) }

// AllText joins the text of e and of everything below it.
func (e *Element) AllText() string {
	texts := []string{e.TrimmedText()}
	for i := range e.Children {
		texts = append(texts, e.Children[i].AllText())
	}
	return strings.TrimSpace(strings.Join(texts, " "))
}

// AttributesAsElements lets a caller treat a value alike whether it came as an attribute or a child.
func (e *Element) AttributesAsElements() []Element {
	var elements []Element
	for _, attribute := range e.Attributes {
		// An attribute with a prefix, or xmlns, is about the document and not the data.
		if attribute.Name.Space == "" && attribute.Name.Local != "xmlns" {
			elements = append(elements, Element{Name: attribute.Name.Local, Text: attribute.Value})
		}
	}
	return elements
}
