package client

import (
	"context"
	"crypto/tls"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"
	"golang.org/x/net/http/httpproxy"
)

// reply is a response whose body has been read to the end.
type reply struct {
	status int
	header http.Header
	body   []byte
}

func newHTTPClient(config Config) *http.Client {
	proxyFor := httpproxy.FromEnvironment().ProxyFunc()
	return &http.Client{
		CheckRedirect: checkRedirect,
		Transport: &http.Transport{
			Proxy:               func(req *http.Request) (*url.URL, error) { return proxyFor(req.URL) },
			TLSClientConfig:     &tls.Config{RootCAs: config.RootCAs, MinVersion: tls.VersionTLS12},
			ForceAttemptHTTP2:   true,
			MaxIdleConnsPerHost: config.MaxConcurrentRequests,
			IdleConnTimeout:     time.Minute,
		},
	}
}

// checkRedirect keeps to one origin: Go would forward X-Auth-Password anywhere.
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

// roundTrip makes one attempt. Its error says whether another is worth making.
func (c *Client) roundTrip(req *http.Request) (reply, error) {
	ctx, cancel := context.WithTimeout(req.Context(), c.config.RequestTimeout)
	defer cancel()

	attempt := req.Clone(ctx)
	attempt.Header.Set("User-Agent", c.config.UserAgent)
	if req.GetBody != nil {
		var err error
		if attempt.Body, err = req.GetBody(); err != nil {
			return reply{}, err
		}
	}

	resp, err := c.http.Do(attempt) //nolint:gosec // The host is the one that the user configured.
	if err != nil {
		return reply{}, c.networkError(req.Context(), err)
	}
	defer resp.Body.Close()

	r := reply{status: resp.StatusCode, header: resp.Header}
	if r.status != http.StatusOK {
		r.body = readErrorBody(resp.Body)
		failure := statusError(r)
		retry, _ := retryablehttp.DefaultRetryPolicy(req.Context(), resp, nil)
		failure.transient = retry || r.status == http.StatusRequestTimeout
		return r, failure
	}
	if r.body, err = c.readBody(ctx, resp.Body); err != nil {
		return r, c.networkError(req.Context(), err)
	}
	return r, nil
}

func (c *Client) networkError(ctx context.Context, err error) *Error {
	if ours, ok := errors.AsType[*Error](err); ok {
		return ours
	}
	retry, _ := retryablehttp.DefaultRetryPolicy(ctx, nil, err)
	if withURL, ok := errors.AsType[*url.Error](err); ok {
		err = withURL.Err // The URL's query may hold someone's address.
	}

	failure := &Error{Kind: Unreachable, Detail: err.Error(), transient: retry}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		failure.Kind = Untrusted
	}
	if errors.Is(err, context.DeadlineExceeded) {
		failure.Detail = "timed out with no whole reply in " + c.config.RequestTimeout.String()
	}
	return failure
}
