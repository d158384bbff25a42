package transport

import (
	"context"
	"net/http"
	"time"

	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// takeTurn waits until a request may go out. Once the service has refused the credentials, none may.
func (t *Transport) takeTurn(ctx context.Context) error {
	if err := t.throttle.acquire(ctx); err != nil {
		return err
	}
	if failure := t.signInFailure.Load(); failure != nil {
		t.throttle.release()
		return failure
	}
	return nil
}

// useTurn makes one attempt, and says how long to wait before another. It ends the turn
// only after it has noted a 429 or a 401, or the next request would go out unwarned.
func (t *Transport) useTurn(ctx context.Context, req request, attempt int) (reply, time.Duration, error) {
	defer t.throttle.release()

	started := time.Now()
	r, err := t.attempt(req.Request)
	tflog.Debug(ctx, "iSpring request", map[string]any{
		"status": r.status, "attempt": attempt, "duration_ms": time.Since(started).Milliseconds(),
	})

	wait := t.backoff(attempt, r.header)
	if r.status == http.StatusTooManyRequests {
		t.throttle.pause(wait)
	}
	if r.status == http.StatusUnauthorized && req.lastSignIn {
		t.signInFailure.Store(t.Describe(req.name(), err))
	}
	return r, wait, err
}
