package xmlreply

import (
	"cmp"
	"fmt"
	"mime"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"golang.org/x/text/encoding/unicode"
)

var (
	declaration     = regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`)
	declaredCharset = regexp.MustCompile(`encoding\s*=\s*["']([^"']*)["']`)
)

// ToUTF8 decodes a reply, and drops its byte-order mark and XML declaration.
func ToUTF8(body []byte, contentType string) ([]byte, error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), body)
	if err != nil {
		return nil, err
	}
	declared := declaration.Find(text)
	if !utf8.Valid(text) { // Servers label UTF-8 wrongly, but no other charset is valid UTF-8 by chance.
		if label := otherCharset(declared, contentType); label != "" {
			return nil, fmt.Errorf("the reply is in the charset %q, and iSpring sends UTF-8", label)
		}
	}
	return text[len(declared):], nil
}

// otherCharset returns the charset that the declaration or the header names, unless that is one of Unicode's.
func otherCharset(declared []byte, contentType string) string {
	_, parameters, _ := mime.ParseMediaType(contentType)
	labels := []string{parameters["charset"]}
	if match := declaredCharset.FindSubmatch(declared); match != nil {
		labels = append(labels, string(match[1]))
	}
	return cmp.Or(slices.DeleteFunc(labels, func(label string) bool {
		return strings.HasPrefix(strings.ToLower(label), "utf")
	})...)
}
