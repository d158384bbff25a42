package transport

import (
	"net/url"
	"slices"
	"strings"
	"testing"
)

// accountURLs maps what people paste to what is sent, or to "" for an error.
var accountURLs = map[string]string{
	"acme.ispringlearn.com":                            "https://acme.ispringlearn.com",
	" HTTP://Acme.iSpringLearn.com/ \n":                "https://acme.ispringlearn.com",
	"https://acme.ispringlearn.com/app/100%?a=b c#top": "https://acme.ispringlearn.com",
	"acme.ispringlearn.com/login?next=https://a.b":     "https://acme.ispringlearn.com",
	"//acme.ispringlearn.com.:443":                     "https://acme.ispringlearn.com",
	"http://acme.ispringlearn.com:80":                  "https://acme.ispringlearn.com",
	"learn.example.com:8443":                           "https://learn.example.com:8443",
	"http://[::1]:8080":                                "https://[::1]:8080",
	"":                                                 "",
	"https://":                                         "",
	"https:/acme.ispringlearn.com":                     "",
	"ftp://acme.ispringlearn.com":                      "",
	"acme ispringlearn.com":                            "",
	"acme..ispringlearn.com":                           "",
	"acme.ispringlearn.com\r\nx-injected: 1":           "",
	"https://user:hunter2@acme.ispringlearn.com":       "",
	"https://acme.ispringlearn.com@example.com":        "",
	`https://example.com\.ispringlearn.com`:            "",
}

func TestParseAccountURL(t *testing.T) {
	for pasted, want := range accountURLs {
		got, err := ParseAccountURL(pasted)
		if got != want || (err == nil) != (want != "") || (err != nil && strings.Contains(err.Error(), "hunter2")) {
			t.Errorf("ParseAccountURL(%q) = %q, %v; want %q", pasted, got, err, want)
		}
	}
}

func TestDefaultAPIURL(t *testing.T) {
	for host, want := range map[string]string{
		"acme.ispringlearn.com":             "https://api-learn.ispringlearn.com",
		"acme.ispringlearn.eu":              "https://api-learn.ispringlearn.eu",
		"acme.ispringlearn.ru":              "https://api-learn.ispringlearn.ru",
		"acme.ispring.com":                  "https://api-learn.ispring.com",
		"acme.ispring.eu":                   "https://api-learn.ispring.eu",
		"acme.notispringlearn.com":          "",
		"acme.ispringlearn.com.example.com": "",
		"acme.ispringlearn.jp":              "",
		"ispringlearn.com":                  "",
	} {
		got := ""
		if api, known := DefaultAPIURL("https://" + host); known {
			got = api.String()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", host, got, want)
		}
	}
}

func TestParseAPIURL(t *testing.T) {
	for raw, allowed := range map[string]bool{
		"https://api.example.com/api/v2/": true, "http://127.0.0.1:8080": true, "http://[::1]": true,
		"http://LOCALHOST":       true,
		"http://api.example.com": false, "http://127.0.0.1.example.com": false, "http://localhost.example.com": false,
		"api.example.com": false, "ftp://localhost": false, "https://u:p@example.com": false, "https://example.com?a": false,
		"https://:1": false,
	} {
		if _, err := ParseAPIURL(raw); (err == nil) != allowed {
			t.Errorf("ParseAPIURL(%q): %v", raw, err)
		}
	}
}

func FuzzAccountURL(f *testing.F) {
	for pasted := range accountURLs {
		f.Add(pasted)
	}
	f.Fuzz(func(t *testing.T, pasted string) {
		account, err := ParseAccountURL(pasted)
		if err != nil {
			return
		}
		u, err := url.Parse(account)
		if err != nil || account != "https://"+u.Host {
			t.Fatalf("%q is not https://host: %v", account, err)
		}
		if again, err := ParseAccountURL(account); again != account {
			t.Errorf("%q parses again as %q, %v", account, again, err)
		}
		if api, known := DefaultAPIURL(account); known {
			labels := strings.Split(u.Hostname(), ".")
			if domain := strings.Join(labels[len(labels)-2:], "."); !slices.Contains(vendorDomains, domain) ||
				api.Host != "api-learn."+domain {
				t.Errorf("%q sends credentials to %s", account, api)
			}
		}
	})
}
