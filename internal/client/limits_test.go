package client

import (
	"bytes"
	"net/http"
	"strconv"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestOversizedReplyIsRefusedOnce(t *testing.T) {
	spaces := strings.Repeat(" ", 1<<20)
	for name, fault := range map[string]fake.Fault{
		"endless":    fake.Endless([]byte("<response>"), []byte(spaces)),
		"compressed": fake.Reply(http.StatusOK, gzipped("<response>")+strings.Repeat(gzipped(spaces), 257), "Content-Encoding", "gzip"),
	} {
		t.Run(name, func(t *testing.T) {
			server := serve(t, fake.Account{}, fake.Quirks{})
			server.Inject(fake.Always, fault)
			failure(t, connect(t, server.URL), OverLimit, "256 MiB")
			wantRequests(t, server, "/", 1)
		})
	}
}

func TestLargeReplyArrivesWhole(t *testing.T) {
	want := bytes.Repeat([]byte("0123456"), 2*largeReplyBytes/7+1)
	got, err := connect(t, "http://localhost").readBody(t.Context(), bytes.NewReader(want))
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes, %v; want %d", len(got), err, len(want))
	}
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(levels int) []byte {
		inner := strings.Repeat("<a>", levels-2) + strings.Repeat("</a>", levels-2)
		return []byte("<response><userProfile><userId>1</userId>" + inner + "</userProfile></response>")
	}
	if _, err := userListing.decode(nested(64)); err != nil {
		t.Errorf("64 levels: %v", err)
	}
	_, err := userListing.decode(nested(65))
	wantError(t, err, OverLimit, "64 levels")
}

func TestRecordsInOneReplyAreLimited(t *testing.T) {
	empty := listing[struct{}, struct{}]{items: []string{"i"}, convert: func(struct{}) (struct{}, error) { return struct{}{}, nil }}
	_, err := empty.decode([]byte("<response>" + strings.Repeat("<i/>", 1_000_001) + "</response>"))
	wantError(t, err, OverLimit, "1,000,000 records")
}

func TestRecordsAcrossPagesAreLimited(t *testing.T) {
	list := collector[int]{key: strconv.Itoa, records: make([]int, 999_999), position: map[string]int{}}
	if err := list.add(page[int]{records: []int{1}}); err != nil {
		t.Errorf("record 1,000,000: %v", err)
	}
	wantError(t, list.add(page[int]{records: []int{2}}), OverLimit, "1,000,000 records")
}
