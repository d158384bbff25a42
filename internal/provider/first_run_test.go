package provider

import (
	"encoding/base64"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
)

// proxied points the provider at an API on this machine, which Go takes for another host because of its capitals.
func proxied(t *testing.T, scheme, proxy string) values {
	t.Helper()
	t.Setenv(scheme+"_proxy", "")
	t.Setenv("no_proxy", "other.test")
	t.Setenv(strings.ToUpper(scheme)+"_PROXY", proxy)
	return values{
		"account_url": str(fake.AccountURL), "api_url": str(scheme + "://LOCALHOST:1"),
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
	got := newPlugin(t, newTestServer()).configure(proxied(t, "https", `http://CORP\ann:hunter2@127.0.0.1:1`), false)
	wantMentions(t, got, "ERROR: Invalid proxy: HTTPS_PROXY", "percent-encoding")
	if strings.Contains(got, "hunter2") {
		t.Errorf("the password shows in %q", got)
	}
}

func TestRefusedProxyPasswordIsSentOnce(t *testing.T) {
	for _, scheme := range []string{"https", "http"} {
		t.Run(scheme, func(t *testing.T) {
			var tries atomic.Int64
			proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
				tries.Add(1)
				http.Error(w, "hunter2 is wrong", http.StatusProxyAuthRequired)
			}))
			defer proxy.Close()
			got := readPolicy(t, proxied(t, scheme, "ann:hunter2@"+proxy.Listener.Addr().String()))
			wantMentions(t, got, "The proxy refused to sign in", "407")
			if tries.Load() != 1 || strings.Contains(got, "hunter2") {
				t.Errorf("sent %d times, want once and never shown: %s", tries.Load(), got)
			}
		})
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
	got := readPolicy(t, proxied(t, "https", "socks5://ann:hunter2@"+listener.Addr().String()))
	wantMentions(t, got, "The proxy refused to sign in")
	if tries.Load() != 1 {
		t.Errorf("sent %d times, want once", tries.Load())
	}
}

func TestProxyWithTheRightPasswordCarriesEveryRequest(t *testing.T) {
	service, _ := url.Parse(serveSample(t).URL)
	forward := httputil.NewSingleHostReverseProxy(service)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Proxy-Authorization") != "Basic "+base64.StdEncoding.EncodeToString([]byte(`CORP\ann:a#b`)) {
			w.WriteHeader(http.StatusProxyAuthRequired)
			return
		}
		forward.ServeHTTP(w, r)
	}))
	defer proxy.Close()
	wantMentions(t, readPolicy(t, proxied(t, "http", "http://CORP%5Cann:a%23b@"+proxy.Listener.Addr().String())))
}

func TestWebFilterIsNotTakenForWrongCredentials(t *testing.T) {
	const page = "<!DOCTYPE html>\n<html><body>Blocked<br></body></html>"
	for _, status := range []int{http.StatusForbidden, http.StatusUnauthorized, http.StatusOK} {
		server := serveSample(t)
		server.Inject(fake.Always, fake.Reply(status, page))
		oauth := values{"api_url": str(server.URL), "client_id": str(fake.ClientID), "client_secret": str(fake.ClientSecret)}
		wantMentions(t, tryRead(t, oauth), "A web page answered", "perhaps from a proxy or firewall")
		if status != http.StatusOK {
			wantMentions(t, tryRead(t, settingsFor(server)), "A web page answered")
		}
	}

	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		http.Error(w, page, http.StatusForbidden)
	}))
	defer proxy.Close()
	wantMentions(t, tryRead(t, proxied(t, "https", proxy.URL)), "failed: the proxy answered 403 Forbidden")
}

func TestNameInPlaceOfAnIDGivesTheID(t *testing.T) {
	p := signedIn(t, newTestServer(), serveSample(t))
	for _, c := range []struct {
		source string
		given  values
		want   []string
	}{
		{"users", values{"department_ids": strs("Engineering")}, []string{`"Engineering" is the name`, fake.Engineering}},
		{"users", values{"department_ids": strs("SAL")}, []string{`"SAL" is the code`, fake.Sales}},
		{"users", values{"group_ids": strs("On-call")}, []string{`"On-call" is the name`, fake.OnCall}},
		{"users", values{"passed_course_ids": strs("Security Basics")}, []string{"is the title", fake.SecurityBasics}},
		{"certificates", values{"course_ids": strs("Security Basics")}, []string{"is the title", fake.SecurityBasics}},
		{"departments", values{"root_id": str("Support")}, []string{fake.SalesSupport, fake.EngineeringSupport}},
		{"group", values{"id": str("On-call")}, []string{"is the name", fake.OnCall}},
		{"user", values{"id": str("ann")}, []string{"is the login", fake.UserID(2)}},
	} {
		wantMentions(t, described(p.read("ispring_"+c.source, c.given).Diagnostics), c.want...)
	}
}

func TestContentInPlaceOfAPathOrAURL(t *testing.T) {
	const pem = "-----BEGIN CERTIFICATE-----\nMIIB\n-----END CERTIFICATE-----\n"
	server := serveSample(t)
	for _, c := range []struct{ setting, value, want string }{
		{"ca_cert_file", pem, "takes the path of a PEM file"},
		{"ca_cert_file", base64.StdEncoding.EncodeToString([]byte(pem)), "takes the path of a PEM file"},
		{"account_url", "acme", "takes the account's whole URL"},
		{"account_url", "localhost", "rejected the credentials"},
	} {
		configured := settingsFor(server)
		configured[c.setting] = str(c.value)
		wantMentions(t, tryRead(t, configured), c.want)
	}
	for _, content := range []string{"users:\n  - login: ann\n", `{"users":[]}`} {
		wantMentions(t, tryRead(t, values{"fixture_file": str(content)}), "takes the path of a file")
	}
}

func TestTwoAddressesInOneEmailAreANotice(t *testing.T) {
	server := serveSample(t)
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("ann").Email = "ann@example.com; ann@example.net" })
	wantMentions(t, tryRead(t, settingsFor(server)), "WARNING: Several addresses in one email", "1 case", fake.UserID(2))
}

func TestFixtureWarnsOfADroppedWord(t *testing.T) {
	settings := writeFixture(t, "users:\n  - login: ann\n    first_name: !!urgent matters")
	wantMentions(t, tryRead(t, settings), "First word of a value left out", "line 3: !!urgent")
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}
