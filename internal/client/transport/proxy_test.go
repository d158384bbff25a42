package transport

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
)

// These go to the parser alone, since Go would find another host in some of them.
func TestProxyFor(t *testing.T) {
	const invalid = "an error"
	for value, want := range map[string]string{
		"":                                     "<nil>",
		"proxy.test:8080":                      "http://proxy.test:8080",
		"https://proxy.test/":                  "https://proxy.test/",
		"ann:hunter2@proxy.test":               "http://ann:hunter2@proxy.test",
		"http://CORP%5Cann:a%23b@proxy.test":   "http://CORP%5Cann:a%23b@proxy.test",
		"http://ann:hunter2@x@proxy.test":      "http://ann:hunter2%40x@proxy.test",
		"http://ann:hunter2%@proxy.test:8080":  invalid,
		"http://ann:hunter2#x@proxy.test:8080": invalid,
		"http://ann:1#hunter2@proxy.test:8080": invalid,
		"http://ann:1/hunter2@proxy.test:8080": invalid,
		"http://ann:1?hunter2@proxy.test:8080": invalid,
		`http://CORP\ann:hunter2@proxy.test`:   invalid,
		`CORP\ann:hunter2@proxy.test`:          invalid,
		"SOCKS5://proxy.test":                  "socks5://proxy.test",
		"socks5h://proxy.test":                 "socks5h://proxy.test",
		"socks4://ann:hunter2@proxy.test":      invalid,
		"htp://proxy.test":                     invalid,
		"http://ann:hunter2@":                  invalid,
	} {
		for _, variable := range []string{"HTTPS_PROXY", "https_proxy"} {
			t.Run(variable+"="+value, func(t *testing.T) {
				for _, other := range []string{"HTTPS_PROXY", "https_proxy", "no_proxy"} {
					t.Setenv(other, "")
				}
				t.Setenv("NO_PROXY", "exempt.test")
				t.Setenv(variable, value+"\n") // A value from a file may end in a line break.
				proxy, err := ProxyFor(&url.URL{Scheme: "https", Host: "api.test"})
				got := fmt.Sprint(proxy)
				if err != nil && strings.Contains(err.Error(), variable) && !strings.Contains(err.Error(), "hunter2") {
					got = invalid
				}
				if got != want {
					t.Errorf("got %s and %v, want %s", got, err, want)
				}
				if proxy, err := ProxyFor(&url.URL{Scheme: "https", Host: "exempt.test"}); proxy != nil {
					t.Errorf("got %v and %v for a host in NO_PROXY, want no proxy", proxy, err)
				}
			})
		}
	}
}
