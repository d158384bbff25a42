package client

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

func sample() fake.Account { return fake.SampleCompany(time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)) }

func serve(t testing.TB, account fake.Account, quirks fake.Quirks) *fake.Server {
	t.Helper()
	server := fake.Start(account, quirks)
	t.Cleanup(server.Close)
	return server
}

// connect signs in with a password, and retries twice with next to no wait.
func connect(t testing.TB, address string, edits ...func(*Config)) *Client {
	t.Helper()
	api, err := transport.ParseAPIURL(address)
	if err != nil {
		t.Fatal(err)
	}
	config := Config{PageSize: 1000, Config: transport.Config{
		APIURL: api, AccountURL: fake.AccountURL, Email: fake.Email, Password: fake.Password,
		RequestTimeout: 2 * time.Minute, MaxRetries: 2, MaxConcurrentRequests: 4, FirstRetryWait: time.Millisecond,
	}}
	for _, edit := range edits {
		edit(&config)
	}
	return New(config)
}

func decodeUsers(text []byte) (page[*model.User], error) {
	return userListSpec.decode(text, strings.Clone, func() {})
}

func pageSize(n int) func(*Config) { return func(c *Config) { c.PageSize = n } }

func oauth(c *Config) {
	c.Email, c.Password, c.ClientID, c.ClientSecret = "", "", fake.ClientID, fake.ClientSecret
}

func everyone(t *testing.T, c *Client) []*model.User {
	t.Helper()
	list, err := c.Users(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return list.Items
}

// failure reads everyone, and checks that it fails in this way and returns nobody.
func failure(t *testing.T, c *Client, kind transport.Kind, mentions ...string) transport.Error {
	t.Helper()
	list, err := c.Users(t.Context(), nil, nil)
	if len(list.Items) > 0 {
		t.Errorf("got %d users beside the error %v", len(list.Items), err)
	}
	return wantError(t, err, kind, mentions...)
}

func wantError(t *testing.T, err error, kind transport.Kind, mentions ...string) transport.Error {
	t.Helper()
	e, ok := errors.AsType[*transport.Error](err)
	if !ok || e.Kind != kind {
		t.Fatalf("got %#v, want an error of kind %d", err, kind)
	}
	for _, mention := range mentions {
		if !strings.Contains(e.Error(), mention) {
			t.Errorf("%q does not mention %q", e, mention)
		}
	}
	return *e
}

func wantRequests(t *testing.T, server *fake.Server, prefix string, want int) {
	t.Helper()
	if got := len(server.Requests(prefix)); got != want {
		t.Errorf("got %d requests for %s, want %d", got, prefix, want)
	}
}

func TestUsersRequestIsAsTheVendorDocumentsIt(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	if _, err := connect(t, server.URL, pageSize(0)).Users(t.Context(), []string{"d1", "d2"}, []string{"g1"}); err != nil {
		t.Fatal(err)
	}
	wantRequests(t, server, "/", 2) // The second checks that the account is not empty.
	r := server.Requests("/")[0]
	if got, want := r.Path+"?"+r.Query.Encode(),
		"/user?departments%5B%5D=d1&departments%5B%5D=d2&groups%5B%5D=g1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if accept := r.Header.Get("Accept"); accept != "application/xml" {
		t.Errorf("Accept = %q", accept)
	}
}

func TestMissingPagedPathFallsBackToGetUser(t *testing.T) {
	for _, status := range []int{http.StatusNotFound, http.StatusMethodNotAllowed, http.StatusNotImplemented} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Path("/users/v2"), fake.Status(status, "no"))
		server.Inject(fake.Path("/users"), fake.Status(status, "no"))
		list, err := connect(t, server.URL).Users(t.Context(), nil, nil)
		if err != nil || !list.EndedAsInactive || len(list.Items) != 15 {
			t.Errorf("%d: got %d users, unpaged %t, %v", status, len(list.Items), list.EndedAsInactive, err)
		}
		wantRequests(t, server, "/", 3)
	}
}

func TestRetiredPagedPathFallsBackToGetUser(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{NoUsersV2: true})
	server.Inject(fake.Path("/users"), fake.Status(http.StatusGone, "no"))
	if got := everyone(t, connect(t, server.URL)); len(got) != 15 {
		t.Errorf("got %d users", len(got))
	}
}

func TestTextCannotChangeAPathOrQuery(t *testing.T) {
	for _, text := range []string{
		"a/b", "a?b=c", "a&groups[]=b", "a#b", "a+b", "a b", "a\r\nx-injected: 1", "%2e%2e", "..a",
	} {
		account := fake.Account{Groups: []fake.Group{{ID: text}}}
		server := serve(t, account, fake.Quirks{})
		c := connect(t, server.URL)

		if m, err := c.Membership(t.Context(), text); err != nil || m.GroupID != text {
			t.Errorf("Membership(%q) = %+v, %v", text, m, err)
		}
		if _, err := c.Users(t.Context(), []string{text}, nil); err != nil {
			t.Fatal(err)
		}
		group, users := server.Requests("/")[0], server.Requests("/")[1]
		if strings.Count(group.Path, "/") != 2 || len(group.Query) > 0 || group.Header.Get("X-Injected") != "" {
			t.Errorf("%q changed the request to %+v", text, group)
		}
		if !slices.Equal(users.Query["departments[]"], []string{text}) || len(users.Query) != 2 {
			t.Errorf("%q changed the query to %v", text, users.Query)
		}
	}
}

func TestDotSegmentsAreNeverSent(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{})
	for _, id := range []string{"", ".", "..", "../user", `..\user`, "a/../../user", "..;"} {
		_, err := connect(t, server.URL).Membership(t.Context(), id)
		wantError(t, err, transport.BadRequest, "not a group ID")
	}
	wantRequests(t, server, "/", 0)
}

func TestMembershipMustBeTheGroupAskedFor(t *testing.T) {
	for _, body := range []string{
		`<response/>`,
		`<response><group><groupId>other</groupId><usersCount>0</usersCount></group></response>`,
		`<response><group><groupId>g</groupId></group></response>`,
		`<response><group><groupId>g</groupId><userIds><member>u</member></userIds></group></response>`,
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Always, fake.Reply(http.StatusOK, body))
		_, err := connect(t, server.URL).Membership(t.Context(), "g")
		wantError(t, err, transport.BadReply)
	}
}
