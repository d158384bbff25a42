package client

import (
	"crypto/x509"
	"io"
	"log"
	"net/http"
	"testing"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
)

var signInMethods = map[string]func(*Config){"password": func(*Config) {}, "OAuth": oauth}

func TestRedirectToAnotherOriginIsRefused(t *testing.T) {
	for _, signIn := range signInMethods {
		for _, status := range []int{http.StatusFound, http.StatusTemporaryRedirect} {
			server, other := serve(t, sample(), fake.Quirks{}), serve(t, sample(), fake.Quirks{})
			server.Inject(fake.Always, fake.Reply(status, "", "Location", other.URL+"/user"))
			failure(t, connect(t, server.URL, signIn), transport.Redirected, other.URL)
			wantRequests(t, server, "/", 1)
			wantRequests(t, other, "/", 0)
		}
	}
}

func TestRedirectWithinTheOrigin(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Path("/users/v2"), fake.Reply(http.StatusFound, "", "Location", "/api/v2/users/v2"))
	if got := everyone(t, connect(t, server.URL)); len(got) != 15 {
		t.Errorf("got %d users", len(got))
	}
	server.Inject(fake.Always, fake.Reply(http.StatusFound, "", "Location", "/loop"))
	failure(t, connect(t, server.URL), transport.Redirected, "5 redirects")
}

func TestCertificateMustBeTrusted(t *testing.T) {
	server := fake.Unstarted(sample(), fake.Quirks{})
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	t.Cleanup(server.Close)
	roots := x509.NewCertPool()
	roots.AddCert(server.Certificate())

	for _, signIn := range signInMethods {
		if err := failure(t, connect(t, server.URL, signIn), transport.Untrusted); err.Attempts != 1 {
			t.Errorf("made %d attempts", err.Attempts)
		}
		everyone(t, connect(t, server.URL, signIn, func(c *Config) { c.RootCAs = roots }))
	}
}
