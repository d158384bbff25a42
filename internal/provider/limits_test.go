package provider

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func profileWith(id, value string) string {
	return "<userProfile><userId>" + id + "</userId><fields><field><name>A</name><value>" + value +
		"</value></field></fields></userProfile>"
}

func refusalOf(t *testing.T, server *fake.Server, source, arguments string) string {
	t.Helper()
	p := signedIn(t, newTestServer(), server)
	return described(p.read("ispring_"+source, p.parse(source, arguments)).Diagnostics)
}

func TestEndlessLargePagesAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 512 MiB")
	}
	server, large := serveSample(t), strings.Repeat("x", 4<<20)
	var pages atomic.Int64
	server.Inject(fake.Path("/users/v2"), func(w http.ResponseWriter, _ *http.Request, _ func() (int, []byte)) {
		n := pages.Add(1)
		if n > 200 {
			return
		}
		fmt.Fprintf(w, "<response><userProfiles>%s</userProfiles><nextPageToken>%d</nextPageToken></response>",
			profileWith(fmt.Sprint(n), large), n)
	})
	assert.Contains(t, refusalOf(t, server, "users", ""), "the list is over the limit of 512 MiB")
}

func TestReplyFullOfNULsIsRefused(t *testing.T) {
	server := serveSample(t)
	server.Inject(fake.Path("/users/v2"), fake.Reply(http.StatusOK,
		"<response><userProfiles>"+profileWith("1", strings.Repeat("\x00", 2<<20))+"</userProfiles></response>"))
	assert.Contains(t, refusalOf(t, server, "users", ""), "limit of 1,000,000 characters that XML forbids")
}

func TestFixtureOfTooManyValuesIsRefused(t *testing.T) {
	file := writeFixture(t, "users: ["+strings.Repeat("a,", 1_990_000)+"a]")
	assert.Contains(t, newPlugin(t, newTestServer()).configure(file, false), "limit of 1,000,000 keys and values")
}

func TestLongChainOrLoopOfDepartmentsGetsAShortRefusal(t *testing.T) {
	for _, test := range []struct {
		length       int
		parentOfLast string
		want         string
	}{
		{5000, "", "nested too deeply"}, {2000, "d0", "nested too deeply"}, {100, "d0", "in a loop of 100 departments"},
		{100, "", ""},
	} {
		account := fake.Generate(1, 1)
		account.Departments = nil
		for n := range test.length {
			account.Departments = append(account.Departments,
				fake.Department{ID: fmt.Sprint("d", n), Name: fmt.Sprint("D", n), ParentID: fmt.Sprint("d", n+1)})
		}
		account.Departments[test.length-1].ParentID = test.parentOfLast
		said := refusalOf(t, serve(t, account, fake.Quirks{}), "departments", "")
		if !strings.Contains(said, test.want) || len(said) > 1000 || (said == "") != (test.want == "") {
			t.Errorf("for %d departments, want %q in %d bytes: %.300s", test.length, test.want, len(said), said)
		}
	}
}

func TestTracksThatShareTracksAreRefusedBeforeTheyMultiply(t *testing.T) {
	account := fake.Generate(1, 1)
	account.AddCourse()
	below := []string{fake.CourseID(1)}
	for level := range 16 {
		pair := []string{fmt.Sprint("a", level), fmt.Sprint("b", level)}
		for _, id := range pair {
			account.Courses = append(account.Courses, fake.Course{ID: id, Title: id, Type: "Learning Track", CourseIDs: below})
		}
		below = pair
	}
	server := serve(t, account, fake.Quirks{})
	assert.Contains(t, refusalOf(t, server, "users", `"passed_course_ids": ["a15"]`), "Learning track too large")
	assert.Equal(t, refusalOf(t, server, "users", `"passed_course_ids": ["a5"]`), "")
}

func TestEachKindOfProblemIsOneMessage(t *testing.T) {
	account := fake.Generate(60, 1)
	var nearMisses []string
	for i, u := range account.Users {
		account.Users[i].Email += ";"
		nearMisses = append(nearMisses, u.Email)
	}
	p := signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
	resp := p.read("ispring_users", values{"user_emails": strs(nearMisses...), "ignore_missing": boolean(true)})
	assert.Equal(t, len(resp.Diagnostics), 1)

	blanks := p.validate("ispring_users", values{"user_emails": strs(make([]string, 100)...)})
	assert.Equal(t, strings.Count(blanks, "ERROR"), 1)
	assert.Contains(t, blanks, "The first 5 of 100 cases", "must not be blank")
}
