package transport

import (
	"crypto/tls"
	"net"
	"net/http"
	"strings"
	"time"
)

func newHTTPClient(config Config) *http.Client {
	dialer := &net.Dialer{Timeout: config.ConnectTimeout}
	tlsConfig := &tls.Config{RootCAs: config.RootCAs, MinVersion: tls.VersionTLS12}
	connections := &http.Transport{
		Proxy:                  http.ProxyURL(config.Proxy),
		OnProxyConnectResponse: checkTunnel,
		DialContext:            dialer.DialContext,
		TLSHandshakeTimeout:    config.ConnectTimeout,
		TLSClientConfig:        tlsConfig.Clone(),
		ForceAttemptHTTP2:      true,
		// Pings notice a silent connection long before the request's own time-out.
		HTTP2:               &http.HTTP2Config{SendPingTimeout: config.ConnectTimeout, PingTimeout: config.ConnectTimeout},
		MaxIdleConnsPerHost: config.MaxConcurrentRequests,
		IdleConnTimeout:     time.Minute,
	}
	if config.Proxy != nil && config.Proxy.Scheme == "https" {
		// Dial the proxy without offering HTTP/2. Go would agree on it, and then ask for the tunnel in HTTP/1.1.
		connections.DialTLSContext = (&tls.Dialer{NetDialer: dialer, Config: tlsConfig}).DialContext
	}
	return &http.Client{CheckRedirect: checkRedirect, Transport: connections}
}

// dropConnections makes later requests open new connections, while those in flight finish on theirs.
// Under HTTP/2 all requests share one connection, so a retry would otherwise get the dead one again.
func (t *Transport) dropConnections(failed *http.Client) {
	t.connections.CompareAndSwap(failed, newHTTPClient(t.config))
	failed.CloseIdleConnections()
}

// checkRedirect refuses a redirect to another origin, because Go would send X-Auth-Password there too.
func checkRedirect(next *http.Request, via []*http.Request) error {
	from, to := via[0].URL, next.URL
	if from.Scheme != to.Scheme || !strings.EqualFold(from.Host, to.Host) {
		return errorf(Redirected, "refused a redirect to another origin, %s://%s", to.Scheme, to.Host)
	}
	if len(via) > maxRedirects {
		return errorf(Redirected, "stopped at the limit of %d redirects", maxRedirects)
	}
	return nil
}
