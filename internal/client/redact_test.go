package client

import (
	"encoding/base64"
	"html"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	fake "terraform-provider-ispring/internal/ispringtest"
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
		if got := strings.NewReplacer(`"`, "", "=", "").Replace(r.printable("bad " + form + " here")); got != "bad [redacted] here" {
			t.Errorf("%q became %q", form, got)
		}
	}
	if got := r.printable(strings.Repeat("a", maxDetailRunes-5) + secret); strings.Contains(got, "Kx7") {
		t.Errorf("the cap left the start of the secret: %q", got)
	}
}

func TestNoErrorShowsASecret(t *testing.T) {
	const secret = fake.Password
	for name, fault := range map[string]fake.Fault{
		"XML":          fake.Status(http.StatusUnauthorized, "bad "+secret),
		"JSON":         fake.Reply(http.StatusForbidden, `{"message":"`+secret+`"}`),
		"UTF-16":       fake.Reply(http.StatusForbidden, encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "")(secret)),
		"200":          fake.Reply(http.StatusOK, "<response><code>401</code><message>"+secret+"</message></response>"),
		"element name": fake.Reply(http.StatusOK, "<"+secret+"/>"),
		"bad Location": fake.Reply(http.StatusFound, "", "Location", "http://%"+secret),
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Always, fault)
		_, err := connect(t, server.URL).Users(t.Context(), nil, nil)
		if err == nil || strings.Contains(err.Error(), secret) || !strings.Contains(err.Error(), "[redacted]") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMessagesAreCappedAndCannotDriveTheTerminal(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Always, fake.Reply(http.StatusBadRequest, "a\x1b[2Jb\u009b\u202e\r\nc"+strings.Repeat("x", 5000)))
	got := failure(t, connect(t, server.URL), BadRequest).Detail
	if want := "a[2Jb c" + strings.Repeat("x", 292) + "…"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestNetworkErrorsLeaveOutTheQuery(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Always, fake.Reset)
	_, err := connect(t, server.URL).SearchUsers(t.Context(), ByLogin, "somebody")
	if strings.Contains(wantError(t, err, Unreachable).Detail, "somebody") {
		t.Error(err)
	}
}
