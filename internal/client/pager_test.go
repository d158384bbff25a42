package client

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

func TestEachUserAppearsOnce(t *testing.T) {
	const size = 5
	services := map[string]fake.Quirks{
		"whole pages": {}, "capped pages": {PageCap: 2}, "repeated rows": {OverlapPages: true},
		"flat envelope": {FlatEnvelope: true},
	}
	for name, quirks := range services {
		for _, count := range []int{0, 1, size - 1, size, size + 1, 3 * size} {
			t.Run(fmt.Sprint(name, "/", count), func(t *testing.T) {
				server := serve(t, fake.Generate(count, 1), quirks)
				var got, want []string
				for _, u := range everyone(t, connect(t, server.URL, pageSize(size))) {
					got = append(got, u.ID)
				}
				for n := range count {
					want = append(want, fake.UserID(n+1))
				}
				if !slices.Equal(got, want) {
					t.Errorf("got %v, want %v", got, want)
				}
				perPage := size
				if quirks.PageCap > 0 {
					perPage = quirks.PageCap
				}
				requests := max(1, (count+perPage-1)/perPage)
				if quirks.OverlapPages && count > size { // It is read again, with three users on each page.
					requests += (count + 2) / 3
				}
				wantRequests(t, server, "/", requests)
			})
		}
	}
}

func TestFailedLaterPageFailsTheRead(t *testing.T) {
	for status, kind := range map[int]transport.Kind{
		400: transport.BadRequest, 403: transport.Forbidden, 404: transport.NoSuchPath, 501: transport.NoSuchPath,
		500: transport.Unavailable,
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.LaterPage, fake.Status(status, "gone"))
		err := failure(t, connect(t, server.URL, pageSize(10)), kind, "GET /users/v2 (page 2)", fmt.Sprint(status))
		if transport.FailedOnFirstPage(&err, kind) {
			t.Errorf("%d on page 2 counts as a refusal", status)
		}
		wantRequests(t, server, "/users/v2", len(server.Requests("/")))
	}
}

// pages serves page(1), page(2) and so on, whatever is asked.
func pages(t *testing.T, page func(n int64) string) *fake.Server {
	t.Helper()
	var served atomic.Int64
	server := serve(t, fake.Account{}, fake.Quirks{})
	server.Inject(fake.Always, func(w http.ResponseWriter, _ *http.Request, _ func() (int, []byte)) {
		fmt.Fprint(w, "<response>"+page(served.Add(1))+"</response>")
	})
	return server
}

func row(id int64) string { return fmt.Sprintf("<userProfile><userId>%d</userId></userProfile>", id) }

func next(token int64) string { return fmt.Sprintf("<nextPageToken>%d</nextPageToken>", token) }

func TestRepeatedPageTokenIsAnError(t *testing.T) {
	server := pages(t, func(n int64) string { return row(n) + next(n%3) })
	failure(t, connect(t, server.URL), transport.BadReply, "page token")
	wantRequests(t, server, "/", 4)
}

func TestPagesWithNothingNewAreLimited(t *testing.T) {
	server := pages(t, func(n int64) string { return row(1) + next(n) })
	if err := failure(t, connect(t, server.URL), transport.OverLimit, "100 pages"); err.Page != 101 {
		t.Errorf("stopped on page %d", err.Page)
	}
}

func TestEmptyPagesDoNotEndTheList(t *testing.T) {
	server := pages(t, func(n int64) string {
		switch n {
		case 100:
			return row(1) + next(n)
		case 200:
			return row(2)
		}
		return next(n)
	})
	if got := everyone(t, connect(t, server.URL)); len(got) != 2 {
		t.Errorf("got %d users, want 2", len(got))
	}
}

func TestOnlyTheRealPageTokenIsFollowed(t *testing.T) {
	decoy := "<nextPageToken>decoy</nextPageToken>"
	for name, edit := range map[string]func(string) string{
		"in a comment":  func(s string) string { return s + "<!--" + decoy + "-->" },
		"after the end": func(s string) string { return s + "<!--" + decoy + "</response>-->" },
		"in an extension": func(s string) string {
			return strings.Replace(s, "</response>", "<x>"+decoy+"</x></response>", 1)
		},
		"in CDATA": strings.NewReplacer("<nextPageToken>", "<nextPageToken><![CDATA[", "</nextPageToken>",
			"]]></nextPageToken>").Replace,
		"escaped": strings.NewReplacer("=</nextPageToken>", "&#61;</nextPageToken>").Replace,
	} {
		t.Run(name, func(t *testing.T) {
			server := serve(t, sample(), fake.Quirks{})
			server.Inject(fake.Always, fake.Rewrite(edit))
			if got := everyone(t, connect(t, server.URL, pageSize(4))); len(got) != 15 {
				t.Errorf("got %d users, want 15", len(got))
			}
		})
	}
}

// A token at the very end of a reply is requested before the reply is decoded. Only the decoded token may count.
func TestWronglyGuessedTokenIsNotFollowed(t *testing.T) {
	for name, test := range map[string]struct{ firstPage, want string }{
		"forbidden characters are replaced": {row(1) + "<nextPageToken>3\x01</nextPageToken>", "1 4"},
		"line ends are normalised":          {row(1) + "<nextPageToken>a\r\nb</nextPageToken>", "1 5"},
	} {
		server := serve(t, fake.Account{}, fake.Quirks{})
		server.Inject(fake.Always, func(w http.ResponseWriter, r *http.Request, _ func() (int, []byte)) {
			byToken := map[string]string{"": test.firstPage, "3\ufffd": row(4), "a\nb": row(5)}
			fmt.Fprint(w, "<response>"+cmp.Or(byToken[r.URL.Query().Get("pageToken")], row(666))+"</response>")
		})
		var got []string
		for _, u := range everyone(t, connect(t, server.URL)) {
			got = append(got, u.ID)
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%s: got the users %v, want %s", name, got, test.want)
		}
	}
}

func TestEndOfListIsDoubtedOnlyWhereMoreMayFollow(t *testing.T) {
	for name, test := range map[string]struct {
		lastPage string
		doubted  bool
	}{
		"full":                             {row(1) + row(2), false},
		"full, with a success code":        {row(1) + row(2) + "<code>200</code>", false},
		"full, with something unknown":     {row(1) + row(2) + "<bookmark>2</bookmark>", true},
		"full, with numbered pages":        {row(1) + row(2) + "<paging><page>1</page></paging>", true},
		"full, with an empty token":        {row(1) + row(2) + "<paging><total>2</total><nextPageToken/></paging>", false},
		"short, with something unknown":    {row(1) + "<total>1</total>", false},
		"short, with a cursor":             {row(1) + "<links><next>2</next></links>", true},
		"short, with no more to come":      {row(1) + "<hasMore>false</hasMore>", false},
		"short, with users somewhere else": {row(1) + "<archived>" + row(2) + "</archived>", true},
	} {
		server := pages(t, func(int64) string { return test.lastPage })
		list, err := connect(t, server.URL, pageSize(2)).Users(t.Context(), nil, nil)
		if err != nil || (len(list.Doubts) > 0) != test.doubted {
			t.Errorf("%s: got the doubts %v, %v", name, list.Doubts, err)
		}
	}
}

func TestBlankTokenEndsTheList(t *testing.T) {
	for _, end := range []string{
		"<nextPageToken/>", "<nextPageToken> </nextPageToken>", "<nextPageToken>null</nextPageToken>",
	} {
		server := serve(t, fake.Account{}, fake.Quirks{})
		server.Inject(fake.Always, fake.Reply(http.StatusOK, "<response>"+row(1)+end+"</response>"))
		everyone(t, connect(t, server.URL))
		wantRequests(t, server, "/", 1)
	}
}

func TestGuessToken(t *testing.T) {
	for end, want := range map[string]string{
		"<nextPageToken> a+b= </nextPageToken>\n</response>\n":    "a+b=",
		"<nextPageToken>a&amp;b</nextPageToken></response>":       "",
		"<nextPageToken><![CDATA[a]]></nextPageToken></response>": "",
		"<nextPageToken>a</nextPageToken><more/></response>":      "",
	} {
		if got := xmlreply.GuessToken([]byte("<response>" + end)); got != want {
			t.Errorf("%q: got %q, want %q", end, got, want)
		}
	}
}

func TestPanicWhileAPageIsDecodedReachesTheReader(t *testing.T) {
	spec := groupList
	spec.convert = func(*parser, *xmlreply.Element) model.Group { panic("boom") }
	c := connect(t, serve(t, sample(), fake.Quirks{}).URL)
	caught := parallel.Catch(func() { _, _ = spec.readAll(t.Context(), c, "/groups", nil) })
	assert.Equal(t, caught.Message, "boom")
}
