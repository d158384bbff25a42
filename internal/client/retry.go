package client

import (
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// send repeats req until handle accepts a 200 reply or the failure is final.
// It borrows retryablehttp's policy and backoff but not its client, whose
// retries end when the headers arrive.
func (c *Client) send(req *http.Request, handle func(reply) error) error {
	ctx := req.Context()
	ctx = tflog.SetField(ctx, "method", req.Method)
	ctx = tflog.SetField(ctx, "path", req.URL.EscapedPath())

	for attempt := 1; ; attempt++ {
		if err := c.throttle.acquire(ctx); err != nil {
			return err
		}
		started := time.Now()
		r, err := c.roundTrip(req)
		wait := c.backoff(attempt, r.header)
		if r.status == http.StatusTooManyRequests {
			c.throttle.pause(wait)
		}
		c.throttle.release()
		tflog.Debug(ctx, "iSpring request", map[string]any{
			"status": r.status, "attempt": attempt, "duration_ms": time.Since(started).Milliseconds(),
		})

		if err == nil {
			err = handle(r)
		}
		if err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		failure := c.describe(req.Method+" "+req.URL.EscapedPath(), err)
		if !failure.transient || attempt > c.config.MaxRetries {
			failure.Attempts = attempt
			return failure
		}

		tflog.Debug(ctx, "iSpring retry", map[string]any{"attempt": attempt, "wait_ms": wait.Milliseconds()})
		if err := sleep(ctx, wait); err != nil {
			return err
		}
	}
}

// backoff is the wait after a failed attempt, counted from 1.
func (c *Client) backoff(attempt int, header http.Header) time.Duration {
	// The library reads Retry-After on 429 and 503 only; gateways send it with others too.
	asUnavailable := &http.Response{StatusCode: http.StatusServiceUnavailable, Header: header}
	wait := retryablehttp.DefaultBackoff(c.config.FirstRetryWait, maxBackoff, attempt-1, asUnavailable)
	if wait < 0 || wait > maxRetryAfter { // A huge Retry-After overflows.
		return maxRetryAfter
	}
	jitter := rand.N(wait/4 + 1) //nolint:gosec // Spreads retries; guards nothing.
	return min(wait+jitter, maxRetryAfter)
}
