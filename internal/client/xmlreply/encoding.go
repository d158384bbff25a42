package xmlreply

import (
	"bytes"
	"fmt"
	"mime"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

var (
	declaration     = regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`)
	declaredCharset = regexp.MustCompile(`encoding\s*=\s*["']([^"']*)["']`)
)

// ToUTF8 decodes a reply, and drops its byte-order mark and XML declaration.
func ToUTF8(body []byte, contentType string) ([]byte, error) {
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

// detectEncoding returns nil for UTF-8. It trusts neither label alone: proxies change the
// encoding without updating the XML declaration, and servers send a default Content-Type.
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

// mostlyUTF8 reports whether body has more valid multi-byte characters than invalid bytes.
// One stray byte must not make every other name in the reply be read in a legacy charset.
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
