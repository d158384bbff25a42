package transport

import (
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// request is an HTTP request and what to do with its reply.
type request struct {
	*http.Request
	// handle reads a 200 reply.
	handle func(reply) error
	// lastSignIn is set if a 401 means that the credentials are wrong, and not just that a token is old.
	lastSignIn bool
}

func (r request) name() string { return r.Method + " " + r.URL.EscapedPath() }

// send repeats req until it is handled or the failure is final. It uses retryablehttp's
// policy and backoff but not its client, which stops retrying once the headers have arrived.
func (t *Transport) send(req request) error {
	ctx := req.Context()
	ctx = tflog.SetField(ctx, "method", req.Method)
	ctx = tflog.SetField(ctx, "path", req.URL.EscapedPath())

	for attempt := 1; ; attempt++ {
		if err := t.takeTurn(ctx); err != nil {
			return err
		}
		r, wait, err := t.useTurn(ctx, req, attempt)
		if err == nil {
			err = req.handle(r)
		}
		if err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		failure := t.Describe(req.name(), err)
		if !failure.temporary || attempt > t.config.MaxRetries {
			failure.Attempts = attempt
			return failure
		}

		tflog.Debug(ctx, "iSpring retry", map[string]any{"attempt": attempt, "wait_ms": wait.Milliseconds()})
		if err := sleep(ctx, wait); err != nil {
			return err
		}
	}
}

// backoff is the wait after a failed attempt, counted from 1. Retry-After can lengthen it, but never shorten it.
func (t *Transport) backoff(attempt int, header http.Header) time.Duration {
	// The library reads Retry-After on 429 and 503 only; gateways send it with others too.
	asUnavailable := &http.Response{StatusCode: http.StatusServiceUnavailable, Header: header}
	askedFor := retryablehttp.DefaultBackoff(t.config.FirstRetryWait, maxBackoff, attempt-1, asUnavailable)
	if askedFor < 0 || askedFor > maxRetryAfter { // A huge Retry-After overflows.
		return maxRetryAfter
	}
	wait := max(askedFor, retryablehttp.DefaultBackoff(t.config.FirstRetryWait, maxBackoff, attempt-1, nil))
	jitter := rand.N(wait/4 + 1) //nolint:gosec // Spreads retries; guards nothing.
	return min(wait+jitter, maxRetryAfter)
}
