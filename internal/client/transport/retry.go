package transport

import (
	"errors"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// retried repeats a request until it is handled or the failure is final. It uses retryablehttp's
// policy and backoff but not its client, which stops retrying once the headers have arrived.
func (t *Transport) retried(next sender) sender {
	return func(req request) (reply, error) {
		ctx := req.Context()
		for req.attempt = 1; ; req.attempt++ {
			r, err := next(req)
			if err == nil || errors.Is(err, t.refusal.Load()) || hasGivenUp(err) {
				return r, err // The failure of an earlier request, or of that for a token, names its own request.
			}
			if ctx.Err() != nil {
				return r, ctx.Err()
			}
			failure := t.Describe(req.name(), err)
			if !failure.temporary || req.attempt > t.config.MaxRetries {
				failure.Attempts = req.attempt
				return r, failure
			}

			wait := t.backoff(req.attempt, r.header)
			tflog.Debug(tflog.SetField(req.logContext(), "wait_ms", wait.Milliseconds()), "iSpring retry")
			if err := sleep(ctx, wait); err != nil {
				return r, err
			}
		}
	}
}

func hasGivenUp(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && failure.Attempts > 0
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
