package transport

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpproxy"
)

// ProxyFor returns the proxy that the environment gives for the API, or nil. No error repeats the value.
func ProxyFor(api *url.URL) (*url.URL, error) {
	config := httpproxy.FromEnvironment()
	config.HTTPSProxy = strings.TrimSpace(config.HTTPSProxy)
	if api.Scheme != "https" || config.HTTPSProxy == "" { // A proxy would see the credentials in plain HTTP.
		return nil, nil
	}
	if !leadsScheme.MatchString(config.HTTPSProxy) {
		config.HTTPSProxy = "http://" + config.HTTPSProxy
	}
	// Go ignores a value that it cannot parse, or finds another host in it.
	// A /, ? or # in the password ends the host early, and leaves the @ behind it.
	proxy, err := url.Parse(config.HTTPSProxy)
	if err != nil || proxy.Hostname() == "" || strings.Contains(proxy.Path+proxy.RawQuery+proxy.Fragment, "@") ||
		!slices.Contains([]string{"http", "https", "socks5", "socks5h"}, proxy.Scheme) {
		return nil, errors.New(`HTTPS_PROXY (or https_proxy) must be a URL such as ` +
			`http://user:password@proxy.example.com:8080, or start with https:// or socks5://. ` +
			`Use percent-encoding in its user name and password: %25 for %, %23 for #, %2F for / and %5C for \`)
	}
	return config.ProxyFunc()(api)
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
		failure.Kind = ProxyRefused
	}
	return failure
}
