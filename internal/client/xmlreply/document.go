// Package xmlreply turns the bytes of a reply into records. It handles encodings,
// well-formedness and the envelope around a list, and knows nothing of HTTP.
package xmlreply

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

const htmlDoctype = "<!doctype html"

var errHTML = errors.New("the reply is an HTML page, not XML")

// ErrCutShort is worth a retry. Where closing the connection ends the body, only the XML shows that it broke off.
var ErrCutShort = errors.New("the reply is malformed XML: it was cut short")

// document walks the tokens of one reply. It builds Elements itself, because
// decoding into structs spends more time on reflection than on the XML.
type document struct {
	tokens *tokenReader
	// open is the elements that have started and not ended, outermost first.
	open []xml.Name
	// unfinished holds the children of open elements, and finished those of ended ones.
	// Both are reused for every record, which saves most allocations.
	unfinished, finished []Element
	// attributes counts those in the record that is being read.
	attributes int
}

// readResponse checks that text is one <response> element, and has read consume its content.
func readResponse(text []byte, read func(*document, xml.StartElement) error) error {
	trimmed := bytes.TrimSpace(text)
	switch {
	case len(trimmed) == 0:
		return errors.New("the reply is empty")
	case trimmed[0] == '{' || trimmed[0] == '[':
		return errors.New("the reply is JSON, not XML")
	case trimmed[0] != '<':
		return errors.New("the reply is plain text, not XML")
	case strings.EqualFold(string(trimmed[:min(len(trimmed), len(htmlDoctype))]), htmlDoctype):
		return errHTML
	}

	text, err := replaceForbidden(text)
	if err != nil {
		return err
	}
	d := &document{tokens: newTokenReader(text)}
	defer d.tokens.close()
	for seenRoot := false; ; {
		token, err := d.token()
		switch {
		case errors.Is(err, io.EOF) && seenRoot:
			return nil
		case errors.Is(err, io.EOF):
			return ErrCutShort
		case err != nil:
			return err
		case isText(token):
			return errors.New("the reply is malformed XML: it has text outside <response>")
		}
		root, isStart := token.(xml.StartElement)
		switch {
		case !isStart:
			continue
		case seenRoot:
			return errors.New("the reply is malformed XML: it goes on after </response>")
		case strings.EqualFold(root.Name.Local, "html"):
			return errHTML
		case root.Name.Local != "response":
			return fmt.Errorf("the reply is <%s>, not <response>", root.Name.Local)
		}
		if err := read(d, root); err != nil {
			return err
		}
		seenRoot = true
	}
}

// token returns the next token, having checked the nesting. It returns io.EOF only outside every element.
func (d *document) token() (xml.Token, error) {
	token, err := d.tokens.next()
	if errors.Is(err, io.EOF) && len(d.open) > 0 {
		return nil, ErrCutShort
	}
	if err != nil {
		return nil, err
	}
	switch token := token.(type) {
	case xml.StartElement:
		d.open = append(d.open, token.Name)
		if len(d.open) > maxDepth {
			return nil, LimitError(fmt.Sprintf("the reply is nested over the limit of %d levels", maxDepth))
		}
	case xml.EndElement:
		if len(d.open) == 0 || d.open[len(d.open)-1] != token.Name {
			return nil, d.tokens.malformed()
		}
		d.open = d.open[:len(d.open)-1]
	}
	return token, nil
}

// element reads the rest of the element that has just started. The result is valid until the next call.
func (d *document) element(start xml.StartElement) (*Element, error) {
	d.finished, d.attributes = d.finished[:0], 0
	if err := d.readElement(start); err != nil {
		return nil, err
	}
	element := &d.unfinished[0]
	d.unfinished = d.unfinished[:0]
	return element, nil
}

// readElement appends the element to d.unfinished.
func (d *document) readElement(start xml.StartElement) error {
	firstChild := len(d.unfinished)
	d.attributes += len(start.Attr)
	if firstChild+len(d.finished)+d.attributes > maxElements {
		return LimitError("a record is over the limit of 2,000,000 elements and attributes")
	}
	var text strings.Builder
	for {
		token, err := d.token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.StartElement:
			if err := d.readElement(token); err != nil {
				return err
			}
		case xml.EndElement:
			movedTo := len(d.finished)
			d.finished = append(d.finished, d.unfinished[firstChild:]...)
			children := d.finished[movedTo:len(d.finished):len(d.finished)]
			d.unfinished = append(d.unfinished[:firstChild], Element{start.Name.Local, text.String(), start.Attr, children})
			return nil
		}
	}
}

func isText(token xml.Token) bool {
	text, ok := token.(xml.CharData)
	return ok && len(bytes.TrimSpace(text)) > 0
}
