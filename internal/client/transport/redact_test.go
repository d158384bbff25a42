package transport

import (
	"encoding/base64"
	"html"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestEchoedSecretsAreRedacted(t *testing.T) {
	const secret = `Kx7 pä&ß/"<я+  Qz9`
	misread, err := charmap.ISO8859_1.NewDecoder().String(secret)
	if err != nil {
		t.Fatal(err)
	}
	forms := []string{
		secret, url.QueryEscape(secret), url.PathEscape(secret), html.EscapeString(secret), misread,
		strconv.Quote(secret), strconv.QuoteToASCII(secret), strings.ToUpper(secret), strings.ReplaceAll(secret, "/", `\/`),
		strings.Replace(secret, "x", "x\x1b", 1), base64.StdEncoding.EncodeToString([]byte(secret)),
	}
	var r redactor
	r.add(secret)
	for _, form := range forms {
		if got := strings.NewReplacer(`"`, "", "=",
			"").Replace(r.printable("bad " + form + " here")); got != "bad [redacted] here" {
			t.Errorf("%q became %q", form, got)
		}
	}
	if got := r.printable(strings.Repeat("a", maxDetailRunes-5) + secret); strings.Contains(got, "Kx7") {
		t.Errorf("the cap left the start of the secret: %q", got)
	}
}
