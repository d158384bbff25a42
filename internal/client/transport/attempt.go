package transport

import (
	"context"
	"crypto/tls"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/hashicorp/go-retryablehttp"
)

// attempt sends req once. Its error says whether another attempt is worth making.
func (t *Transport) attempt(req request) (reply, error) {
	ctx, cancel := context.WithTimeout(req.Context(), t.config.RequestTimeout)
	defer cancel()

	timed := req.Clone(ctx)
	timed.Header.Set("User-Agent", t.config.UserAgent)
	if req.GetBody != nil {
		var err error
		timed.Body, err = req.GetBody()
		if err != nil {
			return reply{}, err
		}
	}

	connections := t.connections.Load()
	failed := func(err error) *Error {
		failure := networkError(req.Context(), err)
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			failure.Detail = "timed out with no whole reply in " + t.config.RequestTimeout.String()
		}
		if failure.temporary {
			t.dropConnections(connections)
		}
		return failure
	}

	resp, err := connections.Do(timed)
	if err != nil {
		return reply{}, failed(err)
	}
	defer resp.Body.Close()

	r := reply{status: resp.StatusCode, header: resp.Header}
	if r.status != http.StatusOK {
		r.body = readErrorBody(resp.Body)
		failure := errorFromReply(r, req.isForToken)
		retry, _ := retryablehttp.DefaultRetryPolicy(req.Context(), resp, nil)
		failure.temporary = retry || r.status == http.StatusRequestTimeout
		return r, failure
	}
	r.body, err = t.readBody(ctx, resp.Body)
	if err != nil {
		return r, failed(err)
	}
	return r, nil
}

func networkError(ctx context.Context, err error) *Error {
	if ours, ok := errors.AsType[*Error](err); ok {
		return ours
	}
	retry, _ := retryablehttp.DefaultRetryPolicy(ctx, nil, err)
	if withURL, ok := errors.AsType[*url.Error](err); ok {
		err = withURL.Err // Leaves out the URL, whose query may hold someone's email.
	}

	failure := &Error{Kind: Unreachable, Detail: err.Error(), temporary: retry}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		failure.Kind = Untrusted
	}
	if strings.HasSuffix(failure.Detail, "username/password authentication failed") { // Go's words for a SOCKS proxy.
		failure.Kind, failure.temporary = ProxyRefused, false
	}
	return failure
}
