package client

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func encoded(enc encoding.Encoding, label string) func(string) string {
	return func(text string) string {
		out, err := encoding.HTMLEscapeUnsupported(enc.NewEncoder()).String(strings.Replace(text, "UTF-8", label, 1))
		if err != nil {
			panic(err)
		}
		return out
	}
}

func replacing(pattern, with string) func(string) string {
	re := regexp.MustCompile(pattern)
	return func(text string) string { return re.ReplaceAllString(text, with) }
}

func TestEveryFormGivesTheCleanResult(t *testing.T) {
	want := everyone(t, connect(t, serve(t, sample(), fake.Quirks{}).URL))
	forms := map[string]fake.Fault{
		"unknown elements in a record": fake.Rewrite(replacing(`<(status|field|id|userRole)>`,
			"<extra><status>9</status></extra>$0")),
		"unknown elements in the list":   fake.Rewrite(replacing(`<userProfiles?>`, `<total unit="rows">15</total>$0`)),
		"a success code beside the list": fake.Rewrite(replacing(`<response>`, "$0<code>200</code><message>OK</message>")),
		"ID last":                        fake.Rewrite(replacing(`(<userId>.*?</userId>)(.*?)(</userProfile>)`, "$2$1$3")),
		"value before name":              fake.Rewrite(replacing(`(<name>.*?</name>)(<value>.*?</value>)`, "$2$1")),
		"token first": fake.Rewrite(replacing(`(<userProfiles>.*)(<nextPageToken>.*</nextPageToken>)`,
			"$2$1")),
		"default namespace": fake.Rewrite(replacing(`<response>`, `<response xmlns="urn:example">`)),
		"prefixed namespace": fake.Rewrite(func(s string) string {
			return strings.Replace(replacing(`<(/?)(\w)`, "<${1}a:$2")(s), "<a:response", `<a:response xmlns:a="urn:example"`, 1)
		}),
		"CDATA":               fake.Rewrite(replacing(`>([^<\n]+)</`, "><![CDATA[$1]]></")),
		"comments":            fake.Rewrite(replacing(`><`, "><!-- c --><")),
		"indented, with CRLF": fake.Rewrite(replacing(`>\n?<`, ">\r\n  <")),
		"padded upper-case IDs": fake.Rewrite(func(s string) string {
			return regexp.MustCompile(`[0-9a-f-]{36}`).ReplaceAllStringFunc(s, func(id string) string {
				return " " + strings.ToUpper(id) + "\n"
			})
		}),
		"decomposed accents":         fake.Rewrite(replacing("è", "e\u0300")),
		"timestamps for dates":       fake.Rewrite(replacing(`(\d{4}-\d\d-\d\d)<`, "${1}T00:30:00+03:00<")),
		"no declaration":             fake.Rewrite(replacing(`<\?xml.*\n`, "")),
		"XML 1.1 after a blank line": fake.Rewrite(replacing(`<\?xml version="1.0"`, "\n<?xml version=\"1.1\"")),
		"BOM":                        fake.Rewrite(func(s string) string { return "\ufeff" + s }),
		"UTF-16LE": fake.Rewrite(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			"UTF-16")),
		"UTF-16BE": fake.Rewrite(encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
			"UTF-16")),
		"UTF-8 declared as UTF-16": fake.Rewrite(replacing("UTF-8", "utf-16")),
		"wrong default header":     fake.Rewrite(strings.Clone, "Content-Type", "text/html; charset=iso-8859-1"),
		"gzip":                     fake.Rewrite(gzipped, "Content-Encoding", "gzip"),
		"flat envelope":            fake.Rewrite(replacing(`</?userProfiles>`, "")),
		"other item name":          fake.Rewrite(replacing(`userProfile>`, "userProfileV2>")),
		"lower-case field names": fake.Rewrite(strings.NewReplacer(">EMAIL<", ">email<", ">COUNTRY<",
			">country_id<").Replace),
	}
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			server := serve(t, sample(), fake.Quirks{})
			server.Inject(fake.Always, form)
			if got := everyone(t, connect(t, server.URL, pageSize(10))); !reflect.DeepEqual(got, want) {
				t.Errorf("got %d users that differ from the clean reply's %d", len(got), len(want))
			}
		})
	}
}

const oneUser = "<userProfile><userId>1</userId></userProfile>"

// notLists holds replies that must never pass for a list, and what their errors say.
var notLists = []struct{ body, mention string }{
	{"", "empty"},
	{`<?xml version="1.0"?>` + "\n", "empty"},
	{"<!DOCTYPE html><p>Sign in<br>", "HTML"},
	{"<HTML><body>Sign in</body></HTML>", "HTML"},
	{`{"userProfiles":[]}`, "JSON"},
	{"[]", "JSON"},
	{"null", "plain text"},
	{"<error>denied</error>", "<error>, not <response>"},
	{"<response>Access denied</response>", "text where a list"},
	{"<?xml version='1.0' encoding='x-none'?><response>\xe9</response>", `charset "x-none"`},
	{"<response><code>403</code><message>No plan</message></response>", "error body, not a list: 403 No plan"},
	{"<response><message>No plan</message></response>", "error body"},
	{"<response><userProfiles/><code>500</code></response>", "error body"},
	{"<response><userProfiles/><error><text>Busy</text></error></response>", "error body"},
	{`<response><userProfiles/><error reason="Busy"/></response>`, "error body"},
	{"<response><userProfile><userId>1</userId><userId>2</userId></userProfile></response>", "more than one <userId>"},
	{"<response/><response/>", "goes on after"},
	{"<response>" + oneUser + "</response>Fatal error", "text outside"},
	{"<response>" + oneUser + "</userProfile></response>", "malformed XML at line 1"},
	{"<response>" + oneUser, "cut short"},
	{"<response><person><id>1</id></person></response>", "unknown name <person>"},
	{"<response><userProfiles><person/></userProfiles></response>", "unknown name <person>"},
	{"<response><userProfiles/><people>" + oneUser + "</people></response>", "unknown name <people>"},
	{"<response>" + oneUser + "<person><userId>2</userId></person></response>", "unknown name <person>"},
	{
		"<response>" + oneUser + "<userProfile><userId> </userId></userProfile></response>",
		"number 2: the record is without its ID",
	},
	{"<response><userProfile><userId>1\x01</userId></userProfile></response>", "garbled"},
	{`<!DOCTYPE r [<!ENTITY e "1">]><response><userProfile><userId>&e;</userId></userProfile></response>`, "malformed"},
}

func TestWhatIsNotAListIsAnError(t *testing.T) {
	for _, test := range notLists {
		t.Run(test.mention, func(t *testing.T) {
			server := serve(t, fake.Account{}, fake.Quirks{})
			server.Inject(fake.Always, fake.Reply(http.StatusOK, test.body))
			failure(t, connect(t, server.URL), transport.BadReply, "GET /users/v2", test.mention)
		})
	}
}

func TestEmptyLists(t *testing.T) {
	for _, body := range []string{
		"<response/>", "<response>\n</response>", "<response><userProfiles/></response>",
		"<response><userProfiles>\n</userProfiles><total>0</total><nextPageToken/></response>",
	} {
		if p, err := decodeUsers([]byte(body)); err != nil || len(p.records) > 0 {
			t.Errorf("%s: got %d users, %v", body, len(p.records), err)
		}
	}
}

func FuzzReply(f *testing.F) {
	for _, test := range notLists {
		f.Add([]byte(test.body))
	}
	f.Add([]byte(profileWith("<field><name>email</name><value><![CDATA[&#1;]]>&#x1;</value></field>")))
	f.Add([]byte(encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"")("<response>" + oneUser + next(1) + "</response>")))

	f.Fuzz(func(t *testing.T, body []byte) {
		text, err := xmlreply.ToUTF8(body, "")
		if err != nil {
			return
		}
		p, err := decodeUsers(text)
		if err != nil {
			return
		}
		for _, u := range p.records {
			if u.ID == "" || u.ID != model.CleanID(u.ID) {
				t.Errorf("the ID %q is not clean", u.ID)
			}
		}
		// A reply that loses its end must fail or say the same, never say less.
		if cut, err := decodeUsers(text[:len(text)*3/4]); err == nil && !reflect.DeepEqual(cut, p) {
			t.Errorf("cut short, the reply gave %d users instead of %d", len(cut.records), len(p.records))
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	sparse := fake.Generate(1000, 10)
	for i, u := range sparse.Users {
		sparse.Users[i] = fake.User{ID: u.ID, DepartmentID: u.DepartmentID, Status: u.Status, Login: u.Login}
	}
	for name, account := range map[string]fake.Account{"full": fake.Generate(1000, 10), "sparse": sparse} {
		b.Run(name, func(b *testing.B) {
			var page []byte
			if err := connect(b, serve(b, account, fake.Quirks{}).URL).transport.Get(b.Context(), "/users/v2", nil,
				func(text []byte) error {
					page = text
					return nil
				}); err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(len(page)))
			b.ReportAllocs()
			for b.Loop() {
				if p, err := decodeUsers(page); err != nil || len(p.records) != 1000 {
					b.Fatal(len(p.records), err)
				}
			}
		})
	}
}

func TestReplyInAnotherCharsetIsRefusedByName(t *testing.T) {
	for label, form := range map[string]fake.Fault{
		"windows-1251": fake.Rewrite(encoded(charmap.Windows1251, "windows-1251")),
		"ISO-8859-1":   fake.Rewrite(encoded(charmap.ISO8859_1, "ISO-8859-1"), "Content-Type", "text/xml; charset=utf-8"),
		"koi8-r":       fake.Rewrite(encoded(charmap.KOI8R, "UTF-8"), "Content-Type", "text/xml; charset=koi8-r"),
	} {
		server := serve(t, sample(), fake.Quirks{})
		server.Inject(fake.Always, form)
		failure(t, connect(t, server.URL), transport.BadReply, label)
	}
}
