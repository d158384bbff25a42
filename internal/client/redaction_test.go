package client

import (
	"net/http"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestNoErrorShowsASecret(t *testing.T) {
	const secret = fake.Password
	for name, fault := range map[string]fake.Fault{
		"XML":  fake.Status(http.StatusUnauthorized, "bad "+secret),
		"JSON": fake.Reply(http.StatusForbidden, `{"message":"`+secret+`"}`),
		"UTF-16": fake.Reply(http.StatusForbidden,
			encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "")(secret)),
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
	got := failure(t, connect(t, server.URL), transport.BadRequest).Detail
	if want := "a[2Jb c" + strings.Repeat("x", 292) + "…"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestNetworkErrorsLeaveOutTheQuery(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Always, fake.Reset)
	_, err := connect(t, server.URL).SearchUsers(t.Context(), "login", "somebody")
	if strings.Contains(wantError(t, err, transport.Unreachable).Detail, "somebody") {
		t.Error(err)
	}
}
