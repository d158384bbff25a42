package transport

import (
	"crypto/tls"
	"net"
	"net/http"
	"strings"
	"time"
)

func newHTTPClient(config Config) *http.Client {
	return &http.Client{
		CheckRedirect: checkRedirect,
		Transport: &http.Transport{
			Proxy:                  http.ProxyURL(config.Proxy),
			OnProxyConnectResponse: checkTunnel,
			DialContext:            (&net.Dialer{Timeout: config.ConnectTimeout}).DialContext,
			TLSHandshakeTimeout:    config.ConnectTimeout,
			TLSClientConfig:        &tls.Config{RootCAs: config.RootCAs, MinVersion: tls.VersionTLS12},
			ForceAttemptHTTP2:      true,
			// Pings notice a silent connection long before the request's own time-out.
			HTTP2:               &http.HTTP2Config{SendPingTimeout: config.ConnectTimeout, PingTimeout: config.ConnectTimeout},
			MaxIdleConnsPerHost: config.MaxConcurrentRequests,
			IdleConnTimeout:     time.Minute,
		},
	}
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
