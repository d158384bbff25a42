package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestPassingFaultsAreRetried(t *testing.T) {
	want := everyone(t, connect(t, serve(t, sample(), fake.Quirks{}).URL))
	faults := map[string]fake.Fault{
		"reset":               fake.Reset,
		"cut short":           fake.CutShort,
		"time-out":            fake.Stall,
		"cut between records": fake.Rewrite(func(s string) string { return s[:strings.LastIndex(s, "<userProfile>")] }),
		"gzip cut short":      fake.Rewrite(func(s string) string { return gzipped(s)[:100] }, "Content-Encoding", "gzip"),
	}
	for _, status := range []int{408, 429, 500, 502, 503, 504} {
		faults[fmt.Sprint(status)] = fake.Status(status, "busy")
	}
	for name, fault := range faults {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := serve(t, sample(), fake.Quirks{})
			server.Inject(fake.First(2, fake.LaterPage), fault)
			c := connect(t, server.URL, pageSize(10), func(c *Config) { c.RequestTimeout = 2 * time.Second })
			if got := everyone(t, c); !reflect.DeepEqual(got, want) {
				t.Errorf("got %d users that differ from the clean read's %d", len(got), len(want))
			}
			wantRequests(t, server, "/", 4)
		})
	}
}

func TestRetriesRunOut(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Always, fake.Status(http.StatusTooManyRequests, "slow down"))
	failure(t, connect(t, server.URL), Throttled, "answered 429 Too Many Requests after 3 attempts: slow down")
	wantRequests(t, server, "/", 3)
}

func TestFinalStatusesAreNotRetried(t *testing.T) {
	for status, kind := range map[int]Kind{400: BadRequest, 401: Unauthorized, 403: Forbidden, 204: Unavailable, 206: Unavailable} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Always, fake.Reply(status, ""))
		failure(t, connect(t, server.URL), kind, "GET /users/v2", fmt.Sprint(status))
		wantRequests(t, server, "/", 1)
	}
}

func TestBackoff(t *testing.T) {
	c := connect(t, "http://localhost", func(c *Config) { c.FirstRetryWait = time.Second })
	for _, test := range []struct {
		attempt     int
		retryAfter  string
		least, most time.Duration
	}{
		{1, "", time.Second, 1250 * time.Millisecond},
		{3, "", 4 * time.Second, 5 * time.Second},
		{500, "", 30 * time.Second, 38 * time.Second},
		{1, "8", 8 * time.Second, 10 * time.Second},
		{1, "soon", time.Second, 1250 * time.Millisecond},
		{1, "86400", time.Minute, time.Minute},
		{1, "9999999999", time.Minute, time.Minute},
		{1, "Fri, 01 Jan 2100 00:00:00 GMT", time.Minute, time.Minute},
	} {
		waits := map[time.Duration]bool{}
		for range 20 {
			wait := c.backoff(test.attempt, http.Header{"Retry-After": {test.retryAfter}})
			if waits[wait] = true; wait < test.least || wait > test.most {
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

func connectInProcess(t *testing.T, handle inProcess, edits ...func(*Config)) *Client {
	t.Helper()
	c := connect(t, "http://localhost", edits...)
	c.http.Transport = handle
	return c
}

func ping(ctx context.Context, c *Client) error {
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
				if err := ping(t.Context(), c); err != nil {
					t.Error(err)
				}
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
