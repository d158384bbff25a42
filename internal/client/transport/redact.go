package transport

import (
	"encoding/base64"
	"fmt"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// redactor cleans text that came from the service, which may echo credentials.
type redactor struct {
	mu      sync.Mutex
	secrets []string
	// anySecret matches every spelling of every secret. It is nil until it is needed, and after each add.
	anySecret *regexp.Regexp
}

func (r *redactor) add(secret string) {
	if secret == "" {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	inBase64 := base64.RawStdEncoding.EncodeToString([]byte(secret))
	r.secrets, r.anySecret = append(r.secrets, secret, html.UnescapeString(secret), inBase64), nil
}

// printable returns text on one capped line, without secrets or control characters.
func (r *redactor) printable(text string) string {
	text = strings.Map(func(c rune) rune {
		switch {
		case unicode.IsSpace(c):
			return ' '
		case !unicode.IsGraphic(c):
			return -1
		}
		return c
	}, text[:min(len(text), maxErrorBytes)])

	// Redact before cutting, since a cut could leave the start of a secret that no longer matches.
	text = r.redact(text)
	if runes := []rune(text); len(runes) > maxDetailRunes {
		text = string(runes[:maxDetailRunes]) + "…"
	}
	return strings.Join(strings.Fields(text), " ")
}

func (r *redactor) redact(text string) string {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.secrets) == 0 {
		return text
	}
	if r.anySecret == nil {
		var err error
		r.anySecret, err = regexp.Compile(patternOf(r.secrets))
		if err != nil {
			return "[redacted]"
		}
		r.anySecret.Longest()
	}
	return r.anySecret.ReplaceAllLiteralString(text, "[redacted]")
}

func patternOf(secrets []string) string {
	patterns := make([]string, len(secrets))
	for i, secret := range secrets {
		var pattern strings.Builder
		for _, c := range secret {
			pattern.WriteString(spellings(c))
		}
		patterns[i] = pattern.String()
	}
	return "(?i)" + strings.Join(patterns, "|")
}

// spellings matches c as it is, escaped for a URL, XML or JSON, or misread as Latin-1.
func spellings(c rune) string {
	literal := regexp.QuoteMeta(string(c))
	if c < utf8.RuneSelf && (unicode.IsLetter(c) || unicode.IsDigit(c)) {
		return literal
	}
	var percent, escaped, latin1 strings.Builder
	for _, b := range []byte(string(c)) {
		fmt.Fprintf(&percent, "%%%02x", b)
		fmt.Fprintf(&escaped, `\\x%02x`, b)
		if unicode.IsGraphic(rune(b)) && !unicode.IsSpace(rune(b)) {
			fmt.Fprintf(&latin1, `\x{%x}`, b)
		} else {
			latin1.WriteString(".?")
		}
	}
	forms := []string{`\\?` + literal, percent.String(), escaped.String(), latin1.String(), `&#?\w+;`,
		`(?:\\u[0-9a-f]{4}){1,2}`}
	if unicode.IsSpace(c) {
		forms = append(forms, `\\t`, ` +`)
	}
	return "(?:" + strings.Join(forms, "|") + ")"
}
