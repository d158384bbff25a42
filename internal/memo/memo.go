// Package memo shares the result of a slow call between concurrent callers.
//
// It differs from singleflight in two ways: the outcome is kept, even a failure, and a call
// runs for as long as anyone waits for it, whoever started it.
package memo

import (
	"context"
	"sync"

	"terraform-provider-ispring/internal/parallel"
)

// Map holds one result per key. The zero value is ready to use.
type Map[K comparable, V any] struct {
	mu    sync.Mutex
	calls map[K]*call[V]
}

type call[V any] struct {
	done    chan struct{}
	cancel  context.CancelFunc
	waiters int
	value   V
	err     error
	crash   *parallel.Panic
}

// Get returns the result for key, calling load unless a call is under way or
// has ended. Every caller receives the same value and must not change it.
// If load panics, so does every caller.
func (m *Map[K, V]) Get(ctx context.Context, key K, load func(context.Context) (V, error)) (V, error) {
	var zero V
	if err := ctx.Err(); err != nil {
		return zero, err
	}
	c := m.join(ctx, key, load)
	select {
	case <-c.done:
		c.crash.Raise()
		return c.value, c.err
	case <-ctx.Done():
		m.leave(key, c)
		return zero, ctx.Err()
	}
}

// Has reports whether a call for key is under way or has ended.
func (m *Map[K, V]) Has(key K) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.calls[key] != nil
}

func (m *Map[K, V]) join(ctx context.Context, key K, load func(context.Context) (V, error)) *call[V] {
	m.mu.Lock()
	defer m.mu.Unlock()
	if c := m.calls[key]; c != nil {
		c.waiters++
		return c
	}

	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	c := &call[V]{done: make(chan struct{}), cancel: cancel, waiters: 1}
	if m.calls == nil {
		m.calls = map[K]*call[V]{}
	}
	m.calls[key] = c

	go func() {
		defer cancel()
		c.crash = parallel.Catch(func() { c.value, c.err = load(ctx) })
		m.mu.Lock()
		defer m.mu.Unlock()
		close(c.done)
	}()
	return c
}

// leave cancels an unfinished call once its last waiter has gone.
func (m *Map[K, V]) leave(key K, c *call[V]) {
	m.mu.Lock()
	defer m.mu.Unlock()
	select {
	case <-c.done:
		return
	default:
	}
	c.waiters--
	if c.waiters == 0 {
		c.cancel()
		delete(m.calls, key)
	}
}

// Value is a Map with a single result.
type Value[V any] struct{ calls Map[struct{}, V] }

// Get returns the result, calling load unless a call is under way or has ended.
func (v *Value[V]) Get(ctx context.Context, load func(context.Context) (V, error)) (V, error) {
	return v.calls.Get(ctx, struct{}{}, load)
}
