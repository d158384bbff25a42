package transport

import (
	"context"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
)

// throttled frees its slot only after it has noted a 429, or the next request would go out unwarned.
func (t *Transport) throttled(next sender) sender {
	return func(req request) (reply, error) {
		if err := t.throttle.acquire(req.Context()); err != nil {
			return reply{}, err
		}
		defer t.throttle.release()

		r, err := next(req)
		if r.status == http.StatusTooManyRequests {
			t.throttle.pause(t.backoff(req.attempt, r.header))
		}
		return r, err
	}
}

// throttle caps the requests in flight, and holds all of them back after a 429.
type throttle struct {
	slots *semaphore.Weighted

	mu       sync.Mutex
	resumeAt time.Time
}

func newThrottle(concurrent int) *throttle {
	return &throttle{slots: semaphore.NewWeighted(int64(concurrent))}
}

func (t *throttle) acquire(ctx context.Context) error {
	if err := t.slots.Acquire(ctx, 1); err != nil {
		return err
	}
	// Another 429 may extend the pause while this one is waited out.
	for wait := t.pauseLeft(); wait > 0; wait = t.pauseLeft() {
		if err := sleep(ctx, wait); err != nil {
			t.release()
			return err
		}
	}
	return nil
}

func (t *throttle) release() { t.slots.Release(1) }

func (t *throttle) pause(wait time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if until := time.Now().Add(wait); until.After(t.resumeAt) {
		t.resumeAt = until
	}
}

func (t *throttle) pauseLeft() time.Duration {
	t.mu.Lock()
	defer t.mu.Unlock()
	return time.Until(t.resumeAt)
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-time.After(wait):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
