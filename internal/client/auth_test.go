package client

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestTokenIsRequestedBesideTheResourcePrefix(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	everyone(t, connect(t, server.URL+"/api/v2/", oauth))
	wantRequests(t, server, fake.TokenPath, 1)
	if header := server.Requests("/api/v2/users/v2")[0].Header; header.Get("X-Auth-Account-Url") != "" {
		t.Errorf("a token came with %v", header)
	}
}

func TestExpiryUnderParallelReadsCostsOneToken(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.First(1, fake.LaterPage), func(w http.ResponseWriter, r *http.Request, clean func() (int, []byte)) {
		server.ExpireToken()
		fake.Rewrite(strings.Clone)(w, r, clean)
	})
	c := connect(t, server.URL, oauth, pageSize(2))
	var readers sync.WaitGroup
	for range 10 {
		readers.Go(func() {
			if list, err := c.Users(t.Context(), nil, nil); err != nil || len(list.Items) != 15 {
				t.Errorf("got %d users, %v", len(list.Items), err)
			}
		})
	}
	readers.Wait()
	wantRequests(t, server, fake.TokenPath, 2)
}

func TestSecond401IsFinal(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	server.Inject(fake.Path("/users/v2"), fake.Status(http.StatusUnauthorized, "no"))
	failure(t, connect(t, server.URL, oauth), transport.Unauthorized)
	wantRequests(t, server, fake.TokenPath, 2)
	wantRequests(t, server, "/users/v2", 2)
}

func TestTokenRequestIsRetriedWithItsBody(t *testing.T) {
	for _, fault := range []fake.Fault{fake.Status(http.StatusBadGateway, ""), fake.CutShort, fake.Stall} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.First(1, fake.Path(fake.TokenPath)), fault)
		everyone(t, connect(t, server.URL, oauth, func(c *Config) { c.RequestTimeout = 2 * time.Second }))
		wantRequests(t, server, fake.TokenPath, 2)
	}
}

func TestNoTokenMeansNoRead(t *testing.T) {
	for mention, fault := range map[string]fake.Fault{
		"400 Bad Request: bad secret": fake.Reply(http.StatusBadRequest,
			`{"error":"invalid_client","error_description":"bad secret"}`),
		"404":                 fake.Reply(http.StatusNotFound, ""),
		"not JSON":            fake.Reply(http.StatusOK, "<ok/>"),
		"a web page":          fake.Reply(http.StatusOK, "<html>"),
		"usable access_token": fake.Reply(http.StatusOK, `{"access_token":"a\nb"}`),
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Path(fake.TokenPath), fault)
		failure(t, connect(t, server.URL, oauth), transport.NoToken, "POST /api/v3/token", mention)
		wantRequests(t, server, "/", 1)
	}
}
