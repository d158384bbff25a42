package client

import (
	"fmt"
	"net/http"
	"reflect"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/client/transport"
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
	failure(t, connect(t, server.URL), transport.Throttled, "answered 429 Too Many Requests after 3 attempts: slow down")
	wantRequests(t, server, "/", 3)
}

func TestFinalStatusesAreNotRetried(t *testing.T) {
	for status, kind := range map[int]transport.Kind{
		400: transport.BadRequest, 401: transport.Unauthorized, 403: transport.Forbidden, 204: transport.Unavailable,
		206: transport.Unavailable,
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Always, fake.Reply(status, ""))
		_, err := connect(t, server.URL).Departments(t.Context())
		wantError(t, err, kind, "GET /departments", fmt.Sprint(status))
		wantRequests(t, server, "/", 1)
	}
}
