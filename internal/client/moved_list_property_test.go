package client

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

// busyList is a service whose results in the course c change between requests. A user has one row.
type busyList struct {
	// rows is in the order of their rank.
	rows []busyRow
	// hasKeyTokens makes a token the rank of a page's last row, and not an offset.
	hasKeyTokens bool
	// changes has one function to call after each request.
	changes []func(*busyList)

	// requests counts those of each read. sent has, for each read, the scores that it sent of each user.
	requests []int
	sent     []map[string][]int
}

type busyRow struct {
	user  string
	rank  float64
	score int
}

func busyListOf(users ...int) *busyList {
	b := &busyList{}
	for _, n := range users {
		b.put(n, float64(n))
	}
	return b
}

// put adds a user's row, or moves it. Either way it gets a new score.
func (b *busyList) put(user int, rank float64) {
	row := busyRow{user: strconv.Itoa(user), rank: rank}
	if at := slices.IndexFunc(b.rows, func(r busyRow) bool { return r.user == row.user }); at >= 0 {
		row.score = b.rows[at].score + 1
	}
	b.remove(user)
	b.rows = append(b.rows, row)
	slices.SortFunc(b.rows, func(a, b busyRow) int { return cmp.Compare(a.rank, b.rank) })
}

func (b *busyList) remove(user int) {
	b.rows = slices.DeleteFunc(b.rows, func(r busyRow) bool { return r.user == strconv.Itoa(user) })
}

func (b *busyList) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	size, _ := strconv.Atoi(r.FormValue("pageSize"))
	token, err := strconv.ParseFloat(r.FormValue("pageToken"), 64)
	start := min(int(token), len(b.rows))
	if err != nil {
		b.requests, b.sent = append(b.requests, 0), append(b.sent, map[string][]int{})
	} else if b.hasKeyTokens {
		start = len(slices.DeleteFunc(slices.Clone(b.rows), func(row busyRow) bool { return row.rank > token }))
	}
	end, read := min(start+size, len(b.rows)), len(b.sent)-1
	b.requests[read]++

	var body strings.Builder
	for _, row := range b.rows[start:end] {
		b.sent[read][row.user] = append(b.sent[read][row.user], row.score)
		fmt.Fprintf(&body, "<result><userId>%s</userId><courseId>c</courseId><awardedScore>%d</awardedScore></result>",
			row.user, row.score)
	}
	if end < len(b.rows) && b.hasKeyTokens {
		fmt.Fprintf(&body, "<nextPageToken>%v</nextPageToken>", b.rows[end-1].rank)
	} else if end < len(b.rows) {
		fmt.Fprintf(&body, "<nextPageToken>%d</nextPageToken>", end)
	}
	if len(b.changes) > 0 {
		b.changes[0](b)
		b.changes = b.changes[1:]
	}
	fmt.Fprint(w, "<response>"+body.String()+"</response>")
}

// read returns the scores that the client got of each user, and how many doubts it has.
func (b *busyList) read(t *testing.T, size int) (scores map[string][]int, doubts int) {
	server := httptest.NewServer(b)
	list, err := connect(t, server.URL, pageSize(size)).Results(t.Context(), []string{"c"}, []model.Status{model.Active})
	server.Close()
	assert.Equal(t, err, nil)
	scores = map[string][]int{}
	for _, result := range list.Items {
		scores[result.UserID] = append(scores[result.UserID], int(result.Score.Value))
	}
	return scores, len(list.Doubts)
}

func TestListThatChangesBetweenRequests(t *testing.T) {
	assert.Equal(t, cmp.Or(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500")), nil)
	assert.Equal(t, flag.Set("rapid.nofailfile", "true"), nil)
	secondReads := map[bool]int{}
	rapid.Check(t, func(rt *rapid.T) {
		b, count := busyListOf(), rapid.IntRange(1, 30).Draw(rt, "users")
		for n := range count {
			b.put(n, float64(n))
		}
		b.hasKeyTokens = rapid.Bool().Draw(rt, "key tokens")
		onlyInserts := rapid.Bool().Draw(rt, "only insertions")
		for i := range 20 {
			b.changes = append(b.changes, drawChange(rt, count, i, onlyInserts))
		}
		got, doubts := b.read(t, rapid.IntRange(1, 10).Draw(rt, "page size"))

		want := map[string][]int{}
		for _, sent := range b.sent {
			maps.Copy(want, sent)
		}
		if !maps.EqualFunc(got, want, func(got, sent []int) bool { return slices.Equal(got, slices.Compact(sent)) }) {
			rt.Fatalf("got %v, want everyone who was sent, as the last read had them: %v", got, b.sent)
		}
		for n := range count {
			if onlyInserts && got[strconv.Itoa(n)] == nil {
				rt.Fatalf("user %d was lost", n)
			}
		}
		if len(b.sent) > 2 || (doubts > 0 && len(b.sent) == 1) {
			rt.Fatalf("%d reads gave %d doubts", len(b.sent), doubts)
		}
		secondReads[b.hasKeyTokens] += len(b.sent) - 1
	})
	if !testing.Short() && min(secondReads[true], secondReads[false]) < 10 {
		t.Errorf("too few lists moved: %v", secondReads)
	}
}

// drawChange inserts, deletes, edits or moves a row, or does nothing. No two steps give the same rank.
func drawChange(t *rapid.T, users, step int, onlyInserts bool) func(*busyList) {
	kinds := []string{"insert", "nothing", "delete", "edit", "move"}
	if onlyInserts {
		kinds = kinds[:2]
	}
	kind, user := rapid.SampledFrom(kinds).Draw(t, "change"), rapid.IntRange(0, users-1).Draw(t, "user")
	rank := float64(rapid.OneOf(rapid.Just(users), rapid.IntRange(-1, users)).Draw(t, "place")) + float64(step+1)/100
	return func(b *busyList) {
		at := slices.IndexFunc(b.rows, func(r busyRow) bool { return r.user == strconv.Itoa(user) })
		switch {
		case kind == "insert":
			b.put(users+step, rank)
		case kind == "delete":
			b.remove(user)
		case kind == "edit" && at >= 0:
			b.rows[at].score++
		case kind == "move" && at >= 0:
			b.put(user, rank)
		}
	}
}
