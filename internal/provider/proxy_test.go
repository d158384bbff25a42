package provider

import (
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// proxied points the provider at an API on this machine, which Go takes for another host because of its capitals.
func proxied(t *testing.T, proxy string) values {
	t.Helper()
	t.Setenv("https_proxy", "")
	t.Setenv("no_proxy", "other.test")
	t.Setenv("HTTPS_PROXY", proxy)
	return values{
		"account_url": str(fake.AccountURL), "api_url": str("https://LOCALHOST:1"),
		"email": str(fake.Email), "password": str(fake.Password),
	}
}

// readPolicy makes several requests at once.
func readPolicy(t *testing.T, configured values) string {
	t.Helper()
	p := newPlugin(t, newTestServer())
	wantMentions(t, p.configure(configured, false))
	return described(p.read("ispring_access_policy", values{
		"groups": strs("On-call"), "training": p.blocks("training", values{"courses": strs("Security Basics")}),
	}).Diagnostics)
}

func TestProxyThatCannotBeParsedIsAnError(t *testing.T) {
	got := newPlugin(t, newTestServer()).configure(proxied(t, `http://CORP\ann:hunter2@127.0.0.1:1`), false)
	wantMentions(t, got, "ERROR: Invalid proxy: HTTPS_PROXY", "percent-encoding")
	if strings.Contains(got, "hunter2") {
		t.Errorf("the password shows in %q", got)
	}
}

func TestRefusedProxyPasswordIsSentOnce(t *testing.T) {
	var tries atomic.Int64
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		tries.Add(1)
		http.Error(w, "hunter2 is wrong", http.StatusProxyAuthRequired)
	}))
	defer proxy.Close()
	got := readPolicy(t, proxied(t, "ann:hunter2@"+proxy.Listener.Addr().String()))
	wantMentions(t, got, "The proxy refused to sign in", "407")
	if tries.Load() != 1 || strings.Contains(got, "hunter2") {
		t.Errorf("sent %d times, want once and never shown: %s", tries.Load(), got)
	}
}

func TestRefusedSOCKSPasswordIsSentOnce(t *testing.T) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	var tries atomic.Int64
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			tries.Add(1)
			_, _ = conn.Write([]byte{5, 2, 1, 1}) // It asks for a password, and then refuses it.
			_, _ = io.Copy(io.Discard, conn)
			_ = conn.Close()
		}
	}()
	got := readPolicy(t, proxied(t, "socks5://ann:hunter2@"+listener.Addr().String()))
	wantMentions(t, got, "The proxy refused to sign in")
	if tries.Load() != 1 {
		t.Errorf("sent %d times, want once", tries.Load())
	}
}

func TestPlainHTTPNeverGoesThroughAProxy(t *testing.T) {
	proxy := serveSample(t)
	for _, variable := range []string{"http_proxy", "HTTP_PROXY", "https_proxy", "HTTPS_PROXY"} {
		t.Setenv(variable, proxy.URL)
	}
	t.Setenv("no_proxy", "other.test")
	service := serveSample(t)
	settings := settingsFor(service)
	settings["api_url"] = str(strings.Replace(service.URL, "127.0.0.1", "LOCALHOST", 1))
	assert.Equal(t, readPolicy(t, settings), "")
	assert.Equal(t, len(proxy.Requests("")), 0)
}

func TestProxyOfAnotherKindIsRefused(t *testing.T) {
	got := newPlugin(t, newTestServer()).configure(proxied(t, "socks4://ann:hunter2@127.0.0.1:1"), false)
	wantMentions(t, got, "ERROR: Invalid proxy: HTTPS_PROXY", "http://", "socks5://")
	assert.Equal(t, strings.Contains(got, "hunter2"), false)
}
