package xmlreply

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	reference      = regexp.MustCompile(`&#(?:x[0-9a-fA-F]+|[0-9]+);`)
	referenceOrRaw = regexp.MustCompile(`(?s)<!\[CDATA\[.*?]]>|<!--.*?-->|` + reference.String())
)

// replaceForbidden turns each character that XML forbids, raw or as a
// reference, into U+FFFD: one learner's pasted text must not break every plan.
func replaceForbidden(text []byte) ([]byte, error) {
	if !allAllowed(text) {
		if hasTooManyForbidden(text) {
			return nil, LimitError("the reply is over the limit of 1,000,000 characters that XML forbids")
		}
		text = bytes.Map(func(c rune) rune {
			if allowedInXML(c) {
				return c
			}
			return utf8.RuneError
		}, text)
	}
	// Look for a forbidden reference first: replacing them is far slower, and seldom needed.
	for rest := text; ; {
		at := reference.FindIndex(rest)
		if at == nil {
			return text, nil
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
	}), nil
}

func hasTooManyForbidden(text []byte) bool {
	count := 0
	return bytes.ContainsFunc(text, func(c rune) bool {
		if c == utf8.RuneError || !allowedInXML(c) {
			count++
		}
		return count > maxForbidden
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
