package client

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// shuffling serves 230 users with a pass each. Whenever a request is picked, two rows change places around the end
// of the first page. So the second page repeats one and skips the other.
func shuffling(t *testing.T, when fake.When, endsOfPage ...int) *fake.Server {
	t.Helper()
	account := fake.Generate(230, 1)
	account.AddCourse()
	server := serve(t, account, fake.Quirks{})
	for _, end := range endsOfPage {
		server.Inject(fake.First(1, when), func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
			_, body := clean()
			server.Change(func(a *fake.Account, _ *fake.Quirks) {
				slices.Reverse(a.Users[end-1 : end+1])
				slices.Reverse(a.Results[end-1 : end+1])
			})
			_, _ = w.Write(body)
		})
	}
	return server
}

func isFirstPage(r *http.Request) bool { return !fake.LaterPage(r) }

func TestListThatMovesIsReadAgain(t *testing.T) {
	server := shuffling(t, isFirstPage, 50)
	users, err := connect(t, server.URL, pageSize(50)).Users(t.Context(), nil, nil)
	assert.Equal(t, err, nil)
	assert.Equal(t, []int{len(users.Items), len(users.Doubts)}, []int{230, 0})
	wantRequests(t, server, "/", 5+8) // The second read has 31 on a page.

	c := connect(t, shuffling(t, isFirstPage, 50).URL, pageSize(50))
	results, err := c.Results(t.Context(), []string{fake.CourseID(1)}, []model.Status{model.Active})
	assert.Equal(t, err, nil)
	assert.Equal(t, []int{len(results.Items), len(results.Doubts)}, []int{230, 0})
}

func TestListThatMovesInBothReadsIsADoubt(t *testing.T) {
	server := shuffling(t, isFirstPage, 50, 31)
	// The service caps the page, so only a size below that cap moves the ends of the pages.
	server.Change(func(_ *fake.Account, q *fake.Quirks) { q.PageCap = 50 })
	users, err := connect(t, server.URL).Users(t.Context(), nil, nil)
	assert.Equal(t, err, nil)
	assert.Equal(t, len(users.Items), 230)
	assert.Equal(t, len(users.Doubts), 1)
	assert.Contains(t, users.Doubts[0].Error(), "The list changed while it was read", "GET /users/v2")
}

func TestRepeatWithinOnePageCostsNoRequest(t *testing.T) {
	server := pages(t, func(n int64) string { return row(n) + row(n) + strings.Repeat(next(n), int(2-n)) })
	assert.Equal(t, len(everyone(t, connect(t, server.URL))), 2)
	wantRequests(t, server, "/", 2)
}

func TestRefusedSecondReadIsNotAMissingList(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{OverlapPages: true})
	server.Inject(func(r *http.Request) bool { return r.URL.Query().Get("pageSize") == "1" },
		fake.Status(http.StatusNotFound, ""))
	_, err := connect(t, server.URL, pageSize(2)).Groups(t.Context())
	wantError(t, err, transport.NoSuchPath)
	assert.Equal(t, errors.Is(err, model.ErrUnavailable), false)
}
