package provider

import (
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
)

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
	wantMentions(t, tryRead(t, proxied(t, proxy.URL)), "failed: the proxy answered 403 Forbidden")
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
