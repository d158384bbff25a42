package transport

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/net/http/httpproxy"
)

// ProxyFor returns the proxy that the environment gives for the API, or nil. Go itself ignores a value that it cannot
// parse, or finds another host in it, which would send credentials the wrong way. No error repeats the value.
func ProxyFor(api *url.URL) (*url.URL, error) {
	variable, value := proxyVariable("https_proxy")
	// A proxy would see the credentials in plain HTTP.
	if api.Scheme != "https" || value == "" || isExemptFromProxy(api) {
		return nil, nil
	}

	if !leadsScheme.MatchString(value) {
		value = "http://" + value
	}
	proxy, err := url.Parse(value)
	// A /, ? or # in the credentials ends the host early, and leaves the @ behind it.
	if err != nil || proxy.Hostname() == "" || strings.Contains(proxy.Path+proxy.RawQuery+proxy.Fragment, "@") {
		return nil, fmt.Errorf(`%s must be a URL such as http://user:password@proxy.example.com:8080. Use `+
			`percent-encoding in its user name and password: %%25 for %%, %%23 for #, %%2F for / and %%5C for \`, variable)
	}
	if !slices.Contains([]string{"http", "https", "socks5", "socks5h"}, proxy.Scheme) { // Go would speak HTTP to it.
		return nil, fmt.Errorf("%s must start with http://, https://, socks5:// or socks5h://", variable)
	}
	return proxy, nil
}

// proxyVariable returns the variable with this lower-case name, or the upper-case one if that is empty.
func proxyVariable(name string) (variable, value string) {
	if os.Getenv(name) == "" {
		name = strings.ToUpper(name)
	}
	return name, strings.TrimSpace(os.Getenv(name))
}

// isExemptFromProxy reports whether the API is on loopback, or in NO_PROXY.
func isExemptFromProxy(api *url.URL) bool {
	_, exempt := proxyVariable("no_proxy")
	config := httpproxy.Config{HTTPSProxy: "http://any.invalid", NoProxy: exempt}
	proxy, _ := config.ProxyFunc()(api)
	return proxy == nil
}

// checkTunnel turns a proxy's refusal to open a tunnel into an error that keeps its status.
func checkTunnel(_ context.Context, _ *url.URL, _ *http.Request, resp *http.Response) error {
	status := resp.StatusCode
	if status == http.StatusOK {
		return nil
	}
	failure := errorf(Unreachable, "the proxy answered %d %s", status, http.StatusText(status))
	failure.temporary = status >= 500 || status == http.StatusRequestTimeout || status == http.StatusTooManyRequests
	if status == http.StatusProxyAuthRequired {
		failure.Kind, failure.OffersNoBasic = ProxyRefused, offersNoBasic(resp.Header)
	}
	return failure
}

var basicChallenge = regexp.MustCompile(`(?i)(^|,)\s*basic\b`)

// offersNoBasic reports whether a proxy names the ways to sign in to it, and Basic is not among them.
func offersNoBasic(header http.Header) bool {
	challenges := header.Values("Proxy-Authenticate")
	return len(challenges) > 0 && !slices.ContainsFunc(challenges, basicChallenge.MatchString)
}

// aloneUntilProxyAccepts sends one request at a time until one has got through, so a wrong password is sent only once.
func (t *Transport) aloneUntilProxyAccepts(next sender) sender {
	if t.config.Proxy == nil || t.config.Proxy.User == nil {
		return next
	}
	trial, accepted := make(chan struct{}, 1), make(chan struct{})
	accept := sync.OnceFunc(func() { close(accepted) })
	return func(req request) (reply, error) {
		select {
		case <-accepted:
		case trial <- struct{}{}:
			defer func() { <-trial }()
		case <-req.Context().Done():
			return reply{}, req.Context().Err()
		}
		r, err := next(req)
		if r.status != 0 {
			accept()
		}
		return r, err
	}
}
