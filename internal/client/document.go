package client

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// document reads the tokens of one XML reply, within the nesting limit.
type document struct {
	raw   *xml.Decoder
	depth int
}

// Token implements xml.TokenReader. The decoder on top checks that tags match.
func (d *document) Token() (xml.Token, error) {
	token, err := d.raw.RawToken()
	switch token.(type) {
	case xml.StartElement:
		if d.depth++; d.depth > maxDepth {
			return nil, errorf(OverLimit, "the reply is nested over the limit of %d levels", maxDepth)
		}
	case xml.EndElement:
		d.depth--
	}
	return token, err
}

// readResponse checks that text is one <response> element, and has read consume its content.
func readResponse(text []byte, read func(*xml.Decoder) error) error {
	switch trimmed := bytes.TrimSpace(text); {
	case len(trimmed) == 0:
		return errors.New("the reply is empty")
	case trimmed[0] == '{' || trimmed[0] == '[':
		return errors.New("the reply is JSON, not XML")
	case trimmed[0] != '<':
		return errors.New("the reply is plain text, not XML")
	case strings.EqualFold(string(trimmed[:min(len(trimmed), len(htmlDoctype))]), htmlDoctype):
		return errHTML
	}

	doc := &document{raw: xml.NewDecoder(bytes.NewReader(replaceForbidden(text)))}
	err := readRoot(xml.NewTokenDecoder(doc), read)
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return cutShort()
	}
	// The parser's message is left out, since it quotes the reply.
	line, column := doc.raw.InputPos()
	return fmt.Errorf("the reply is malformed XML at line %d, column %d", line, column)
}

const htmlDoctype = "<!doctype html"

var errHTML = errors.New("the reply is an HTML page, not XML")

// cutShort is worth a retry: where closing the connection ends the body, only
// the XML shows that it broke off.
func cutShort() *Error {
	return &Error{Kind: BadReply, Detail: "the reply is malformed XML: it was cut short", transient: true}
}

func readRoot(decoder *xml.Decoder, read func(*xml.Decoder) error) error {
	for seen := false; ; {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && seen:
			return nil
		case errors.Is(err, io.EOF):
			return cutShort()
		case err != nil:
			return err
		case isText(token):
			return errors.New("the reply is malformed XML: it has text outside <response>")
		}
		root, ok := token.(xml.StartElement)
		switch {
		case !ok:
			continue
		case seen:
			return errors.New("the reply is malformed XML: it goes on after </response>")
		case strings.EqualFold(root.Name.Local, "html"):
			return errHTML
		case root.Name.Local != "response":
			return fmt.Errorf("the reply is <%s>, not <response>", root.Name.Local)
		}
		if err := read(decoder); err != nil {
			return err
		}
		seen = true
	}
}

func isText(token xml.Token) bool {
	text, ok := token.(xml.CharData)
	return ok && len(bytes.TrimSpace(text)) > 0
}
