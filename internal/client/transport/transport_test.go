package transport

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// connect signs in with a password, and retries twice with next to no wait.
func connect(t *testing.T, edits ...func(*Config)) *Transport {
	t.Helper()
	config := Config{
		APIURL: &url.URL{Scheme: "http", Host: "localhost"}, Email: fake.Email, Password: fake.Password,
		RequestTimeout: 2 * time.Minute, MaxRetries: 2, MaxConcurrentRequests: 4, FirstRetryWait: time.Millisecond,
	}
	for _, edit := range edits {
		edit(&config)
	}
	return New(config)
}

func oauth(c *Config) {
	c.Email, c.Password, c.ClientID, c.ClientSecret = "", "", fake.ClientID, fake.ClientSecret
}

func TestBackoff(t *testing.T) {
	c := connect(t, func(c *Config) { c.FirstRetryWait = time.Second })
	for _, test := range []struct {
		attempt     int
		retryAfter  string
		least, most time.Duration
	}{
		{1, "", time.Second, 1250 * time.Millisecond},
		{3, "", 4 * time.Second, 5 * time.Second},
		{500, "", 30 * time.Second, 38 * time.Second},
		{1, "8", 8 * time.Second, 10 * time.Second},
		{1, "0", time.Second, 1250 * time.Millisecond},
		{3, "1", 4 * time.Second, 5 * time.Second},
		{2, "Mon, 01 Jan 2001 00:00:00 GMT", 2 * time.Second, 2500 * time.Millisecond},
		{1, "soon", time.Second, 1250 * time.Millisecond},
		{1, "86400", time.Minute, time.Minute},
		{1, "9999999999", time.Minute, time.Minute},
		{1, "Fri, 01 Jan 2100 00:00:00 GMT", time.Minute, time.Minute},
	} {
		waits := map[time.Duration]bool{}
		for range 20 {
			wait := c.backoff(test.attempt, http.Header{"Retry-After": {test.retryAfter}})
			waits[wait] = true
			if wait < test.least || wait > test.most {
				t.Errorf("%+v: waited %s", test, wait)
			}
		}
		if test.least != test.most && len(waits) == 1 {
			t.Errorf("%+v: no jitter", test)
		}
	}
}

// inProcess answers without a socket, so that a test can run on synctest's clock.
type inProcess http.HandlerFunc

func (handle inProcess) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	handle(w, r)
	return w.Result(), r.Context().Err()
}

func connectInProcess(t *testing.T, handle inProcess, edits ...func(*Config)) *Transport {
	t.Helper()
	c := connect(t, edits...)
	c.connections.Load().Transport = handle
	return c
}

func ping(ctx context.Context, c *Transport) error {
	return c.Get(ctx, "/ping", url.Values{}, func([]byte) error { return nil })
}

func TestAfter429EveryReaderWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		var requests atomic.Int64
		c := connectInProcess(t, func(w http.ResponseWriter, _ *http.Request) {
			if requests.Add(1) == 1 {
				w.Header().Set("Retry-After", "20")
				w.WriteHeader(http.StatusTooManyRequests)
			} else if waited := time.Since(start); waited < 20*time.Second {
				t.Errorf("a request came after %s", waited)
			}
		})
		var readers sync.WaitGroup
		for range 3 {
			readers.Go(func() {
				assert.Equal(t, ping(t.Context(), c), nil)
			})
			time.Sleep(time.Second)
		}
		readers.Wait()
	})
}

func TestRequestsInFlightAreCapped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		c := connectInProcess(t, func(http.ResponseWriter, *http.Request) {
			started.Add(1)
			time.Sleep(time.Second)
		})
		var readers sync.WaitGroup
		for range 10 {
			readers.Go(func() { _ = ping(t.Context(), c) })
		}
		synctest.Wait()
		if got := started.Load(); got != 4 {
			t.Errorf("%d requests in flight, want 4", got)
		}
		readers.Wait()
	})
}

func TestCancellingEndsARetryWaitAtOnce(t *testing.T) {
	for name, signIn := range map[string]func(*Config){"for a page": func(*Config) {}, "for a token": oauth} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				c := connectInProcess(t, func(w http.ResponseWriter, _ *http.Request) {
					w.Header().Set("Retry-After", "50")
					w.WriteHeader(http.StatusServiceUnavailable)
				}, signIn)
				ctx, cancel := context.WithCancel(t.Context())
				time.AfterFunc(time.Second, cancel)
				start := time.Now()
				if err := ping(ctx, c); !errors.Is(err, context.Canceled) || time.Since(start) != time.Second {
					t.Errorf("got %v after %s", err, time.Since(start))
				}
			})
		})
	}
}

func TestTokenIsRenewedBeforeItExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tokens := 0
		c := connectInProcess(t, func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == fake.TokenPath {
				tokens++
				fmt.Fprint(w, `{"access_token":"t","expires_in":1800}`)
			}
		}, oauth)
		for _, want := range []int{1, 1, 2, 2, 3} {
			if err := ping(t.Context(), c); err != nil || tokens != want {
				t.Errorf("got %d tokens, %v; want %d", tokens, err, want)
			}
			time.Sleep(14 * time.Minute)
		}
	})
}

func TestLargeReplyArrivesWhole(t *testing.T) {
	want := bytes.Repeat([]byte("0123456"), 2*largeReplyBytes/7+1)
	got, err := connect(t).readBody(t.Context(), bytes.NewReader(want))
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes, %v; want %d", len(got), err, len(want))
	}
}

// A pause is carried from the request that met a 429 to all the others, and only ever grows.
func TestPauseLastsUntilTheLatestRetryAfter(t *testing.T) {
	for name, second := range map[string]time.Duration{"then a shorter": time.Second, "then a longer": time.Minute} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				const first, between = 20 * time.Second, 5 * time.Second
				start, paused := time.Now(), newThrottle(2)
				send := (&Transport{throttle: paused}).pausedAfter429(func(request) (reply, error) { return reply{}, nil })
				paused.pause(first)
				time.AfterFunc(between, func() { paused.pause(second) })
				var readers sync.WaitGroup
				for _, arrives := range []time.Duration{0, 2 * between} {
					readers.Go(func() {
						time.Sleep(arrives)
						_, err := send(request{Request: &http.Request{}})
						assert.Equal(t, err, nil)
						assert.Equal(t, time.Since(start), max(first, between+second))
					})
				}
				readers.Wait()
			})
		})
	}
}

// The count of attempts and Retry-After are carried from each attempt to the wait after it.
func TestWaitsGrowFromOneAttemptToTheNext(t *testing.T) {
	for retryAfter, want := range map[string][]time.Duration{"": {1, 2, 4}, "3": {3, 3, 4}} {
		synctest.Test(t, func(t *testing.T) {
			var sent []time.Time
			c := connectInProcess(t, func(w http.ResponseWriter, _ *http.Request) {
				sent = append(sent, time.Now())
				w.Header().Set("Retry-After", retryAfter)
				w.WriteHeader(http.StatusBadGateway)
			}, func(c *Config) { c.FirstRetryWait, c.MaxRetries = time.Second, 3 })
			_ = ping(t.Context(), c)
			for i, seconds := range want {
				if waited, least := sent[i+1].Sub(sent[i]), seconds*time.Second; waited < least || waited > least*5/4 {
					t.Errorf("with Retry-After %q, wait %d was %s, want about %s", retryAfter, i+1, waited, least)
				}
			}
		})
	}
}

func TestPauseGrowsWithEach429OfARequest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := connectInProcess(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) },
			func(c *Config) { c.FirstRetryWait = time.Second })
		_ = ping(t.Context(), c)
		if left := c.throttle.pauseLeft(); left < 4*time.Second || left > 5*time.Second {
			t.Errorf("after three attempts, other requests wait %s, want about 4s", left)
		}
	})
}

func TestEachAttemptHasTheWholeTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		attempts := 0
		c := connectInProcess(t, func(w http.ResponseWriter, _ *http.Request) {
			time.Sleep(90 * time.Second)
			attempts++
			if attempts < 3 {
				w.WriteHeader(http.StatusBadGateway)
			}
		})
		assert.Equal(t, ping(t.Context(), c), nil)
	})
}
