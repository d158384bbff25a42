package client

import (
	"bytes"
	"fmt"
	"mime"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

var (
	declaration     = regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`)
	declaredCharset = regexp.MustCompile(`encoding\s*=\s*["']([^"']*)["']`)
	reference       = regexp.MustCompile(`&#(?:x[0-9a-fA-F]+|[0-9]+);`)
	referenceOrRaw  = regexp.MustCompile(`(?s)<!\[CDATA\[.*?]]>|<!--.*?-->|` + reference.String())
)

// toUTF8 decodes a reply, and drops its byte-order mark and XML declaration.
func toUTF8(body []byte, contentType string) ([]byte, error) {
	enc, err := detectEncoding(body, contentType)
	if err == nil && enc != nil {
		body, err = enc.NewDecoder().Bytes(body)
	}
	if err != nil {
		return nil, err
	}
	body = bytes.TrimPrefix(body, []byte("\ufeff"))
	return body[len(declaration.Find(body)):], nil
}

// detectEncoding returns nil for UTF-8. Proxies transcode without updating the
// declaration and servers send a default header, so neither label simply wins.
func detectEncoding(body []byte, contentType string) (encoding.Encoding, error) {
	switch {
	case len(body) < 2, bytes.HasPrefix(body, []byte("\ufeff")):
		return nil, nil
	case body[0] == 0xff && body[1] == 0xfe, body[0] != 0 && body[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case body[0] == 0xfe && body[1] == 0xff, body[0] == 0 && body[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}

	var declared, header string
	if match := declaredCharset.FindSubmatch(declaration.Find(body)); match != nil {
		declared = string(match[1])
	}
	if _, params, err := mime.ParseMediaType(contentType); err == nil {
		header = params["charset"]
	}
	if (!isLegacy(declared) || (header != "" && !isLegacy(header))) && mostlyUTF8(body) {
		return nil, nil
	}
	for _, label := range []string{declared, header} {
		if isLegacy(label) {
			if enc, _ := charset.Lookup(label); enc != nil {
				return enc, nil
			}
			return nil, fmt.Errorf("the reply is in the unknown charset %q", label)
		}
	}
	return nil, nil
}

// mostlyUTF8 lets a stray byte pass, so that it does not garble every other name in the reply.
func mostlyUTF8(body []byte) bool {
	if utf8.Valid(body) {
		return true
	}
	balance := 0
	for len(body) > 0 {
		c, size := utf8.DecodeRune(body)
		if size > 1 {
			balance++
		} else if c == utf8.RuneError {
			balance--
		}
		body = body[size:]
	}
	return balance > 0
}

func isLegacy(label string) bool {
	return label != "" && !strings.HasPrefix(strings.ToLower(label), "utf")
}

// replaceForbidden turns each character that XML forbids, raw or as a
// reference, into U+FFFD: one learner's pasted text must not break every plan.
func replaceForbidden(text []byte) []byte {
	if !allAllowed(text) {
		text = bytes.Map(func(c rune) rune {
			if allowedInXML(c) {
				return c
			}
			return utf8.RuneError
		}, text)
	}
	// The second pattern is far slower than the first, and seldom needed.
	for rest := text; ; {
		at := reference.FindIndex(rest)
		if at == nil {
			return text
		}
		if isForbiddenReference(rest[at[0]:at[1]]) {
			break
		}
		rest = rest[at[1]:]
	}
	return referenceOrRaw.ReplaceAllFunc(text, func(match []byte) []byte {
		if match[0] == '&' && isForbiddenReference(match) {
			return []byte("\ufffd")
		}
		return match
	})
}

func allAllowed(text []byte) bool {
	for _, b := range text {
		if b < ' ' && !allowedInXML(rune(b)) {
			return false
		}
	}
	return utf8.Valid(text) && !bytes.Contains(text, []byte("\ufffe")) && !bytes.Contains(text, []byte("\uffff"))
}

func isForbiddenReference(ref []byte) bool {
	digits, base := string(ref[len("&#"):len(ref)-1]), 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(digits, base, 32)
	return err != nil || !allowedInXML(rune(code))
}

func allowedInXML(c rune) bool {
	if c < ' ' {
		return c == '\t' || c == '\n' || c == '\r'
	}
	return utf8.ValidRune(c) && c != 0xfffe && c != 0xffff
}
