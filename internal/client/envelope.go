package client

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// listing describes one kind of list, whose items have the wire form W and
// become records of type T.
type listing[W, T any] struct {
	// wrapper holds the items on paged paths; on others they sit in <response>.
	wrapper string
	// items are the names that an item may have.
	items []string
	// id is a child that every item has, which betrays an item under another name.
	id      string
	convert func(W) (T, error)
	// key tells a repeated record from a new one.
	key func(T) string
}

type page[T any] struct {
	records   []T
	nextToken string
}

// pageToken returns "" for each way of saying that there is no next page.
func pageToken(text string) string {
	if text = strings.TrimSpace(text); text != "null" {
		return text
	}
	return ""
}

// decode reads one reply, an item at a time. Whatever is not plainly a list is
// an error, since a list misread as empty would revoke everyone's access.
func (l listing[W, T]) decode(text []byte) (page[T], error) {
	e := envelope[W, T]{listing: l}
	if err := readResponse(text, func(d *xml.Decoder) error { return e.readChildren(d, false) }); err != nil {
		return page[T]{}, err
	}

	codeIsFailure := e.code != "" && e.code != "0" && !strings.HasPrefix(e.code, "2")
	noList := len(e.records) == 0 && !e.wrapped
	switch {
	case codeIsFailure || e.failure != "" || (noList && e.message != ""):
		return page[T]{}, fmt.Errorf("the reply is an error body, not a list: %s %s", e.code, cmp.Or(e.message, e.failure))
	case len(e.records) == 0 && e.suspect != "":
		return page[T]{}, l.unknownItem(e.suspect)
	case noList && e.unknown != "":
		return page[T]{}, l.unknownItem(e.unknown)
	}
	return e.page, nil
}

func (l listing[W, T]) unknownItem(name string) error {
	return fmt.Errorf("the reply has items of the unknown name <%s> where <%s> was expected", name, l.items[0])
}

// envelope gathers what stands in and around the items of one reply.
type envelope[W, T any] struct {
	listing[W, T]
	page[T]
	wrapped                bool
	code, message, failure string
	// unknown names an element that is none of ours, and suspect one that may
	// be or hold the items.
	unknown, suspect string
}

func (e *envelope[W, T]) readChildren(d *xml.Decoder, inWrapper bool) error {
	for {
		token, err := d.Token()
		if err != nil {
			return err
		}
		if isText(token) {
			return errors.New("the reply has text where a list was expected")
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := e.readChild(d, token, inWrapper); err != nil {
				return err
			}
		}
	}
}

func (e *envelope[W, T]) readChild(d *xml.Decoder, start xml.StartElement, inWrapper bool) error {
	name := start.Name.Local
	if slices.Contains(e.items, name) {
		return e.readItem(d, start)
	}
	if name == e.wrapper {
		e.wrapped = true
		return e.readChildren(d, true)
	}

	text, idDepth, err := skim(d, e.id)
	switch {
	case err != nil:
		return err
	case idDepth == 1:
		return e.unknownItem(name)
	case name == "nextPageToken":
		e.nextToken = cmp.Or(pageToken(text), e.nextToken)
		return nil
	case name == "code":
		e.code = text
	case name == "message":
		e.message = text
	case name == "error" && text != "0" && text != "false":
		e.failure = text
		for _, attr := range start.Attr {
			e.failure += " " + attr.Value
		}
	}
	e.unknown = name
	if inWrapper || idDepth > 1 {
		e.suspect = name
	}
	return nil
}

func (e *envelope[W, T]) readItem(d *xml.Decoder, start xml.StartElement) error {
	if len(e.records) == maxRecords {
		return tooManyRecords()
	}
	var wire W
	if err := d.DecodeElement(&wire, &start); err != nil {
		return err
	}
	record, err := e.convert(wire)
	if err != nil {
		return fmt.Errorf("<%s> number %d: %w", start.Name.Local, len(e.records)+1, err)
	}
	e.records = append(e.records, record)
	return nil
}

// skim consumes an element. It returns its text, and the least depth at which
// it holds an element called id, or zero.
func skim(d *xml.Decoder, id string) (text string, idDepth int, err error) {
	var content strings.Builder
	for depth := 0; depth >= 0; {
		token, err := d.Token()
		if err != nil {
			return "", 0, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; token.Name.Local == id && (idDepth == 0 || depth < idDepth) {
				idDepth = depth
			}
		case xml.EndElement:
			depth--
		case xml.CharData:
			content.Write(token)
		}
	}
	return strings.TrimSpace(content.String()), idDepth, nil
}
