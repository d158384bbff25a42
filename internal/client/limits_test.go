package client

import (
	"net/http"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestOversizedReplyIsRefusedOnce(t *testing.T) {
	spaces := strings.Repeat(" ", 1<<20)
	for name, fault := range map[string]fake.Fault{
		"endless": fake.Endless([]byte("<response>"), []byte(spaces)),
		"compressed": fake.Reply(http.StatusOK, gzipped("<response>")+strings.Repeat(gzipped(spaces), 257),
			"Content-Encoding", "gzip"),
	} {
		t.Run(name, func(t *testing.T) {
			server := serve(t, fake.Account{}, fake.Quirks{})
			server.Inject(fake.Always, fault)
			failure(t, connect(t, server.URL), transport.OverLimit, "256 MiB")
			wantRequests(t, server, "/", 1)
		})
	}
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(levels int) []byte {
		inner := strings.Repeat("<a>", levels-2) + strings.Repeat("</a>", levels-2)
		return []byte("<response><userProfile><userId>1</userId>" + inner + "</userProfile></response>")
	}
	if _, err := decodeUsers(nested(64)); err != nil {
		t.Errorf("64 levels: %v", err)
	}
	_, err := decodeUsers(nested(65))
	wantLimit(t, err, "64 levels")
}

func TestRecordsInOneReplyAreLimited(t *testing.T) {
	text := "<response>" + strings.Repeat("<i/>", 1_000_001) + "</response>"
	_, err := xmlreply.List{Items: []string{"i"}}.Read([]byte(text), func(*xmlreply.Element) error { return nil })
	wantLimit(t, err, "1,000,000 records")
}

func TestElementsInOneRecordAreLimited(t *testing.T) {
	_, err := decodeUsers([]byte("<response><userProfile>" + strings.Repeat("<i/>", 2_000_002) +
		"</userProfile></response>"))
	wantLimit(t, err, "2,000,000 elements")
}

func TestAttributesAreLimited(t *testing.T) {
	user := func(content string) []byte {
		return []byte("<response><userProfile><userId>1</userId>" + content + "</userProfile></response>")
	}
	tag := func(attributes int) string { return "<i" + strings.Repeat(` a=""`, attributes) + "/>" }
	long := strings.Repeat("x", 1<<20)
	longTexts := "<!--" + long + "--><a><![CDATA[" + long + "]]>&amp;" + long + "</a>"
	if _, err := decodeUsers(user(tag(13_000) + longTexts)); err != nil {
		t.Errorf("within the limit: %v", err)
	}
	_, err := decodeUsers(user(tag(14_000)))
	wantLimit(t, err, "64 KiB")
	_, err = decodeUsers(user(strings.Repeat(tag(100), 20_000)))
	wantLimit(t, err, "2,000,000 elements and attributes")
}

func wantLimit(t *testing.T, err error, mention string) {
	t.Helper()
	if err == nil {
		t.Fatal("got no error")
	}
	wantError(t, connect(t, "http://localhost").transport.Describe("GET /", err), transport.OverLimit, mention)
}

func TestRecordsAcrossPagesAreLimited(t *testing.T) {
	list := newCollector(listSpec[int]{key: strconv.Itoa})
	list.records = make([]int, 999_999)
	if err := list.add(page[int]{records: []int{1}}); err != nil {
		t.Errorf("record 1,000,000: %v", err)
	}
	wantLimit(t, list.add(page[int]{records: []int{2}}), "1,000,000 records")
}
