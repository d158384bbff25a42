package client

import (
	"errors"
	"fmt"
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

func TestBothReadsCount(t *testing.T) {
	nothing := func(*busyList) {}
	add := func(user int) func(*busyList) { return func(b *busyList) { b.put(user, 0) } }
	drop := func(user int) func(*busyList) { return func(b *busyList) { b.remove(user) } }
	toTheEnd := func(user int) func(*busyList) { return func(b *busyList) { b.put(user, 99) } }
	for name, c := range map[string]struct {
		users    []int
		pageSize int
		changes  []func(*busyList)
		want     string
		doubts   int
	}{
		"added during the first read, and deleted during the second": {
			[]int{2, 3, 4, 5, 6, 7, 8, 9}, 4, []func(*busyList){add(1), nothing, nothing, drop(1)},
			"map[1:[0] 2:[0] 3:[0] 4:[0] 5:[0] 6:[0] 7:[0] 8:[0] 9:[0]]", 0,
		},
		"a row changes, and moves to the end": {
			[]int{1, 2, 3, 4}, 2, []func(*busyList){toTheEnd(1)}, "map[1:[1] 2:[0] 3:[0] 4:[0]]", 0,
		},
		"both move, and only the first is short": {
			[]int{1, 2, 3, 4}, 2, []func(*busyList){toTheEnd(1), nothing, add(5)}, "map[1:[1] 2:[0] 3:[0] 4:[0]]", 1,
		},
		"both move, and only the second is short": {
			[]int{1, 2, 3, 4}, 2, []func(*busyList){add(5), nothing, drop(5), toTheEnd(1)},
			"map[1:[0 1] 2:[0] 3:[0] 4:[0]]", 1,
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := busyListOf(c.users...)
			b.changes = c.changes
			scores, doubts := b.read(t, c.pageSize)
			assert.Equal(t, fmt.Sprint(scores), c.want)
			assert.Equal(t, doubts, c.doubts)
		})
	}
}

// The service always repeats a row, so it is read twice.
func TestLaterReadReplacesARowAndKeepsTwoAttempts(t *testing.T) {
	account := fake.Generate(230, 1)
	account.AddCourse()
	firstAttempt := account.Results[9]
	firstAttempt.Status = "failed"
	account.Results = append(account.Results, firstAttempt)
	server := serve(t, account, fake.Quirks{OverlapPages: true})
	isSecondRead := func(r *http.Request) bool { return r.URL.Query().Get("pageSize") != "50" }
	server.Inject(fake.First(1, isSecondRead), func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
		server.Change(func(a *fake.Account, _ *fake.Quirks) { a.Results[0].Status, a.Results[1].Progress = "failed", "50" })
		_, body := clean()
		_, _ = w.Write(body)
	})
	results, err := connect(t, server.URL, pageSize(50)).Results(t.Context(), []string{fake.CourseID(1)}, nil)
	assert.Equal(t, err, nil)
	statuses := map[string]string{}
	for _, result := range results.Items {
		statuses[result.UserID] += result.Status + " "
	}
	assert.Equal(t, []int{len(results.Items), len(results.Doubts)}, []int{231, 0})
	assert.Equal(t, []string{statuses[fake.UserID(1)], statuses[fake.UserID(10)]}, []string{"failed ", "passed failed "})
}

func TestDoubtOfEitherReadIsKept(t *testing.T) {
	for _, size := range []string{"5", "3"} {
		server := serve(t, sample(), fake.Quirks{OverlapPages: true})
		server.Inject(func(r *http.Request) bool { return r.URL.Query().Get("pageSize") == size },
			fake.Rewrite(strings.NewReplacer("</response>", "<more>1</more></response>").Replace))
		users, err := connect(t, server.URL, pageSize(5)).Users(t.Context(), nil, nil)
		assert.Equal(t, err, nil)
		assert.Contains(t, fmt.Sprint(users.Doubts), "The list may have more pages")
	}
}

func TestSecondReadGoesByTheLargestPage(t *testing.T) {
	server := serve(t, fake.Generate(600, 1), fake.Quirks{OverlapPages: true, PageCap: 3})
	server.Inject(fake.First(1, fake.Always), func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
		_, body := clean()
		server.Change(func(_ *fake.Account, q *fake.Quirks) { q.PageCap = 0 })
		_, _ = w.Write(body)
	})
	assert.Equal(t, len(everyone(t, connect(t, server.URL))), 600)
	wantRequests(t, server, "/", 2+2)

	for size := 1; size <= 1000; size++ {
		if other := otherPageSize(size); other == size || other*2 <= size {
			t.Errorf("pages of %d are read again as pages of %d", size, other)
		}
	}
}

func TestRepeatWithinOnePageCostsNoRequest(t *testing.T) {
	server := pages(t, func(n int64) string { return row(n) + row(n) + strings.Repeat(next(n), int(2-n)) })
	assert.Equal(t, len(everyone(t, connect(t, server.URL))), 2)
	wantRequests(t, server, "/", 2)
}

func TestRefusedSecondReadIsNotAMissingList(t *testing.T) {
	server := serve(t, sample(), fake.Quirks{OverlapPages: true})
	server.Inject(func(r *http.Request) bool { return r.URL.Query().Get("pageSize") == "3" },
		fake.Status(http.StatusNotFound, ""))
	_, err := connect(t, server.URL, pageSize(2)).Groups(t.Context())
	wantError(t, err, transport.NoSuchPath)
	assert.Equal(t, errors.Is(err, model.ErrUnavailable), false)
}
