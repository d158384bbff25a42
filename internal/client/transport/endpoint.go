package transport

import (
	"errors"
	"net/netip"
	"net/url"
	"regexp"
	"strings"
)

// vendorDomains each serve the API at api-learn.DOMAIN.
var vendorDomains = []string{"ispringlearn.com", "ispringlearn.eu", "ispringlearn.ru", "ispring.com", "ispring.eu"}

var (
	hostName    = regexp.MustCompile(`^[a-z0-9_][a-z0-9_-]*(\.[a-z0-9_][a-z0-9_-]*)*$`)
	leadsScheme = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*://`)
)

// No error in this file repeats its input, which may hold a misplaced secret.

// ParseAccountURL turns an account's URL, as people paste it, into https://host.
func ParseAccountURL(pasted string) (string, error) {
	invalid := errors.New("must be the account's URL, such as https://acme.ispringlearn.com")

	pasted = strings.TrimSpace(pasted)
	if !leadsScheme.MatchString(pasted) {
		pasted = "https://" + strings.TrimPrefix(pasted, "//")
	}
	scheme, rest, _ := strings.Cut(strings.ToLower(pasted), "://")
	// The page's path goes before parsing, since it need not be a valid one.
	if end := strings.IndexAny(rest, "/?#"); end >= 0 {
		rest = rest[:end]
	}
	u, err := url.Parse(scheme + "://" + rest)
	if err != nil || (scheme != "http" && scheme != "https") || strings.HasSuffix(rest, ":") {
		return "", invalid
	}
	if u.User != nil {
		return "", errors.New("must not contain a user name or password")
	}

	host := strings.TrimSuffix(u.Hostname(), ".")
	if addr, err := netip.ParseAddr(host); err == nil && addr.Is6() && addr.Zone() == "" {
		host = "[" + host + "]"
	} else if !hostName.MatchString(host) {
		return "", invalid
	}
	if port := u.Port(); port != "" && port != "443" && (port != "80" || scheme != "http") {
		host += ":" + port
	}
	return "https://" + host, nil
}

// IsBareName reports whether an account's URL is only a word, such as acme, and is not the API's own host.
func IsBareName(pasted string, api *url.URL) bool {
	isHost := isLoopback(pasted) || (api != nil && strings.EqualFold(api.Hostname(), pasted))
	return !strings.ContainsAny(pasted, ".:/") && !isHost
}

// DefaultAPIURL returns the regional API host for a parsed account URL. It
// knows only the vendor's own domains, so as never to guess where a password goes.
func DefaultAPIURL(accountURL string) (*url.URL, bool) {
	for _, domain := range vendorDomains {
		if strings.HasSuffix(accountURL, "."+domain) {
			return &url.URL{Scheme: "https", Host: "api-learn." + domain}, true
		}
	}
	return nil, false
}

// ParseAPIURL checks that credentials may be sent to raw.
func ParseAPIURL(raw string) (*url.URL, error) {
	u, err := url.Parse(strings.TrimRight(strings.TrimSpace(raw), "/"))
	switch {
	case err != nil || u.Hostname() == "":
		return nil, errors.New("must be a URL such as https://api-learn.ispringlearn.com")
	case u.User != nil || strings.ContainsAny(raw, "?#"):
		return nil, errors.New("must not contain a user name, password, query or fragment")
	case u.Scheme != "https" && (u.Scheme != "http" || !isLoopback(u.Hostname())):
		return nil, errors.New("must use https, since credentials are sent to it; http is allowed on loopback only")
	}
	return u, nil
}

func isLoopback(host string) bool {
	addr, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || (err == nil && addr.IsLoopback())
}

// AccountPrefix is the path under which an account's own host serves the API.
const AccountPrefix = "/api/v2"

// HasAccountPrefix reports whether every path is under AccountPrefix already.
func (t *Transport) HasAccountPrefix() bool {
	return strings.HasSuffix(t.config.APIURL.Path, AccountPrefix)
}

// tokenURL allows for an account's own host, which serves tokens beside AccountPrefix and not under it.
func tokenURL(api *url.URL) string {
	return strings.TrimSuffix(api.String(), AccountPrefix) + "/api/v3/token"
}
