package client

import (
	"crypto/tls"
	"encoding/base64"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestEveryRequestGoesThroughTheProxy(t *testing.T) {
	for _, signIn := range signInMethods {
		proxy := serve(t, fake.Account{}, fake.Quirks{})
		proxy.Inject(func(r *http.Request) bool { return r.Method == http.MethodConnect && r.Host == "localhost:1" },
			fake.Reply(http.StatusProxyAuthRequired, ""))
		viaProxy := func(c *Config) { c.Proxy = &url.URL{Scheme: "http", Host: proxy.Listener.Addr().String()} }
		failure(t, connect(t, "https://localhost:1", signIn, viaProxy), transport.ProxyRefused, "407")
	}
}

// tunnelTo is a proxy that asks for a password, and then joins every tunnel to one server.
func tunnelTo(server net.Addr, credentials string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Proxy-Authorization") != "Basic "+base64.StdEncoding.EncodeToString([]byte(credentials)) {
			w.WriteHeader(http.StatusProxyAuthRequired)
			return
		}
		upstream, err := new(net.Dialer).DialContext(r.Context(), "tcp", server.String())
		if err != nil {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		defer upstream.Close()
		client, _, err := http.NewResponseController(w).Hijack()
		if err != nil {
			return
		}
		defer client.Close()
		_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
		go func() { _, _ = io.Copy(upstream, client) }()
		_, _ = io.Copy(client, upstream)
	}
}

func TestProxyWithTheRightPasswordCarriesEveryRequest(t *testing.T) {
	for _, scheme := range []string{"http", "https"} {
		t.Run(scheme, func(t *testing.T) {
			server, _, trust := serveHTTP2(t)
			proxy := httptest.NewUnstartedServer(tunnelTo(server.Listener.Addr(), `CORP\ann:a#b`))
			if scheme == "https" {
				proxy.EnableHTTP2, proxy.TLS = true, &tls.Config{NextProtos: []string{"h2", "http/1.1"}}
				proxy.StartTLS()
			} else {
				proxy.Start()
			}
			defer proxy.Close()
			viaProxy := func(c *Config) {
				c.Proxy = &url.URL{Scheme: scheme, Host: proxy.Listener.Addr().String(), User: url.UserPassword(`CORP\ann`, "a#b")}
			}

			for _, signIn := range signInMethods {
				// Nothing listens on this port, so only the tunnel leads to the service.
				if got := everyone(t, connect(t, "https://127.0.0.1:1", signIn, trust, viaProxy)); len(got) != 15 {
					t.Errorf("got %d users", len(got))
				}
			}
		})
	}
}
