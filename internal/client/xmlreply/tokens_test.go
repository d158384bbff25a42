package xmlreply

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var wellFormed = []string{
	`<a>plain</a><a>twice</a><a/><a /><a></a >`,
	"<a>one\r\ntwo\rthree &amp; &#65;&#x42; ] > Соколов</a>",
	`<n:a xmlns:n="u" b='>' c="&lt;/>"><сertificate/></n:a>`,
	"<a\tb = \"one\ntwo\"\n/>",
	`<a><![CDATA[<b>&amp;]]]><![CDATA[]]><!-- <c> --></a>`,
	`<?style href="a" ?><?note a > <b> ?><?empty?><a/>`,
	`<!DOCTYPE a [<!ELEMENT a ANY>]><a/>`,
}

// describeTokens lists tokens up to the first error, which is nil at the end of the text.
func describeTokens(next func() (xml.Token, error)) ([]string, error) {
	// XML counts a tab or a line break in an attribute as a space. Only the lexer does so.
	spaces := regexp.MustCompile(`(\\[tnr]| )+`)
	var tokens []string
	for {
		token, err := next()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		}
		if err != nil {
			return tokens, err
		}
		described := fmt.Sprintf("%T %q", token, token)
		switch token.(type) {
		case xml.CharData, xml.EndElement:
		default:
			described = spaces.ReplaceAllString(described, " ")
		}
		tokens = append(tokens, described)
	}
}

func readBothWays(text []byte) (got, want []string, gotErr, wantErr error) {
	want, wantErr = describeTokens(xml.NewDecoder(bytes.NewReader(text)).RawToken)
	r := newTokenReader(bytes.Clone(text))
	defer r.close()
	got, gotErr = describeTokens(r.next)
	return got, want, gotErr, wantErr
}

func TestTokensAreThoseOfTheStandardLibrary(t *testing.T) {
	var manyTags strings.Builder
	for i := range 2 * maxKnownTags {
		fmt.Fprintf(&manyTags, `<a id="%d"/>`, i)
	}
	for _, text := range append(slices.Clone(wellFormed), manyTags.String()) {
		if got, want, gotErr, wantErr := readBothWays([]byte(text)); gotErr != nil || wantErr != nil ||
			!slices.Equal(got, want) {
			t.Errorf("%.80s:\ngot  %.400s, %v\nwant %.400s, %v", text, got, gotErr, want, wantErr)
		}
	}
}

func TestMalformedPiecesAreRefusedWithTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"<a>\n<b>x &nope; y</b>": "line 2, column 12",
		"<a>AT&T</a>":            "line 1, column 8",
		"<a>1 < 2</a>":           "line 1, column 7",
		"<a>]]></a>":             "line 1, column 7",
		"<a b=c></a>":            "line 1, column 7",
		`<a b="c><d/>`:           "line 1, column 10",
		"<a></a b>":              "line 1, column 9",
		"<a><!-- -- --></a>":     "line 1, column 12",
		"<a><b":                  "cut short",
		`<a><b c="d`:             "cut short",
		"<a></a":                 "cut short",
		"<a>&am":                 "cut short",
		"<a><![CDATA[x":          "cut short",
		"<a><!-- x":              "cut short",
	} {
		if _, _, err, _ := readBothWays([]byte(text)); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	for _, text := range wellFormed {
		f.Add([]byte(text))
	}
	// The two libraries may disagree on where these end. That must give an error, never other tokens.
	declaration := regexp.MustCompile(`<\?|<![^-\[]`)
	f.Fuzz(func(t *testing.T, text []byte) {
		text, _ = replaceForbidden(text)
		got, want, gotErr, wantErr := readBothWays(text)
		switch {
		case gotErr == nil && (wantErr != nil || !slices.Equal(got, want)):
			t.Errorf("got  %s\nwant %s, %v", got, want, wantErr)
		case gotErr != nil && wantErr == nil && !declaration.Match(text):
			t.Errorf("refused %s: %v", want, gotErr)
		}
	})
}
