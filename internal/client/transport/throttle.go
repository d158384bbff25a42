package transport

import (
	"context"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
)

// place is a request's turn among those in flight. It is kept from one attempt to the next, so that a request
// finishes its retries before those behind it start.
type place struct {
	places *semaphore.Weighted
	isHeld bool
}

func (p *place) take(ctx context.Context) error {
	if p.isHeld {
		return nil
	}
	err := p.places.Acquire(ctx, 1)
	p.isHeld = err == nil
	return err
}

func (p *place) leave() {
	if p.isHeld {
		p.isHeld = false
		p.places.Release(1)
	}
}

func (t *Transport) keepingItsPlace(next sender) sender {
	return func(req request) (reply, error) {
		req.place = &place{places: t.throttle.places}
		defer req.place.leave()
		return next(req)
	}
}

// queued waits for a place, and leaves it as soon as a whole reply has arrived.
func (t *Transport) queued(next sender) sender {
	return func(req request) (reply, error) {
		if err := req.place.take(req.Context()); err != nil {
			return reply{}, err
		}
		r, err := next(req)
		if err == nil {
			req.place.leave()
		}
		return r, err
	}
}

// pausedAfter429 holds every request back for as long as one that got a 429 waits.
func (t *Transport) pausedAfter429(next sender) sender {
	return func(req request) (reply, error) {
		// Another 429 may extend the pause while this one is waited out.
		for wait := t.throttle.pauseLeft(); wait > 0; wait = t.throttle.pauseLeft() {
			if err := sleep(req.Context(), wait); err != nil {
				return reply{}, err
			}
		}
		r, err := next(req)
		if r.status == http.StatusTooManyRequests {
			t.throttle.pause(t.backoff(req.attempt, r.header))
		}
		return r, err
	}
}

// throttle caps the requests in flight, and holds all of them back after a 429.
type throttle struct {
	places *semaphore.Weighted

	mu       sync.Mutex
	resumeAt time.Time
}

func newThrottle(concurrent int) *throttle {
	return &throttle{places: semaphore.NewWeighted(int64(concurrent))}
}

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
