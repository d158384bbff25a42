package provider

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func withSmartGroups(t *testing.T, count int) *fake.Server {
	t.Helper()
	account := fake.Generate(count, count)
	for i := range account.Groups {
		account.Groups[i].Smart = true
	}
	return serve(t, account, fake.Quirks{OmitSmartGroups: true})
}

func connectWith(t *testing.T, settings values) plugin {
	t.Helper()
	p := newPlugin(t, newTestServer())
	assert.Equal(t, p.configure(settings, false), "")
	return p
}

func retrying(server *fake.Server, retries int) values {
	return with(settingsFor(server), "max_retries", tftypes.NewValue(tftypes.Number, retries))
}

func withToken(server *fake.Server) values {
	return values{"api_url": str(server.URL), "client_id": str(fake.ClientID), "client_secret": str(fake.ClientSecret)}
}

func atMost(t *testing.T, got, most int) {
	t.Helper()
	if got > most {
		t.Errorf("got %d requests, want at most %d", got, most)
	}
}

func isForAGroup(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/group/") }

func TestManyLookUpsFailAsOneDoes(t *testing.T) {
	t.Parallel()
	requestsOf := func(lookUps int) int {
		server := serveSample(t)
		server.Inject(fake.Always, fake.Status(http.StatusServiceUnavailable, ""))
		p := connectWith(t, retrying(server, 1))
		for first := 0; first < lookUps; first += 10 { // The CLI reads ten at a time.
			var reads sync.WaitGroup
			for n := first; n < min(first+10, lookUps); n++ {
				reads.Go(func() {
					assert.Equal(t, p.result("user", fmt.Sprintf(`"login": "user%d"`, n), "id"), "iSpring could not answer")
				})
			}
			reads.Wait()
		}
		return len(server.Requests("/user"))
	}
	assert.Equal(t, requestsOf(100), requestsOf(1))
}

func TestThrottledGroupsDoNotEachUseUpTheirRetries(t *testing.T) {
	t.Parallel()
	server := withSmartGroups(t, 40)
	server.Inject(isForAGroup, fake.Status(http.StatusTooManyRequests, ""))
	p := connectWith(t, retrying(server, 2))
	assert.Equal(t, p.result("users", `"key_by": "login"`, "ids"), "Groups not known")
	atMost(t, len(server.Requests("/group/")), 24)
}

func TestOneGroupThatFailsDoesNotStopTheNext(t *testing.T) {
	server := withSmartGroups(t, 2)
	server.Inject(fake.Path("/group/"+fake.GroupID(1)), fake.Status(http.StatusInternalServerError, ""))
	p := connectWith(t, retrying(server, 0))
	assert.Equal(t, p.result("group", `"name": "Group 1"`, "name"), "iSpring could not answer")
	assert.Equal(t, p.result("group", `"name": "Group 2"`, "name"), "Group 2")
}

// revokeTokens revokes the token at every so many requests for a group, and returns a count of the 401s.
func revokeTokens(server *fake.Server, isDue func(n int64) bool) *atomic.Int64 {
	var asked, refused atomic.Int64
	server.Inject(isForAGroup, func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
		if isDue(asked.Add(1)) {
			server.ExpireToken()
		}
		status, body := clean()
		if status == http.StatusUnauthorized {
			refused.Add(1)
		}
		w.WriteHeader(status)
		_, _ = w.Write(body)
	})
	return &refused
}

func TestRequestsInTheQueueUseTheTokenOfTheirTurn(t *testing.T) {
	server := withSmartGroups(t, 200)
	refused := revokeTokens(server, func(n int64) bool { return n == 10 })
	assert.Equal(t, connectWith(t, withToken(server)).result("users", `"key_by": "login"`, "warnings"), "")
	atMost(t, int(refused.Load()), 12)
}

func TestQueueMayOutlastSeveralTokens(t *testing.T) {
	server := withSmartGroups(t, 200)
	revokeTokens(server, func(n int64) bool { return n%50 == 0 })
	settings := with(withToken(server), "max_concurrent_requests", tftypes.NewValue(tftypes.Number, 1))
	assert.Equal(t, connectWith(t, settings).result("users", `"key_by": "login"`, "warnings"), "")
}

func TestURLsStayUnder2000Characters(t *testing.T) {
	account := fake.Generate(80, 80)
	var departments, groups, courses []string
	for n := 1; n <= 40; n++ {
		account.AddCourse()
		departments, groups = append(departments, fake.DepartmentID(n)), append(groups, fake.GroupID(n))
		courses = append(courses, fake.CourseID(n))
	}
	const roomForAToken = 200
	server := serve(t, account, fake.Quirks{})
	server.Inject(func(r *http.Request) bool { return len(server.URL+r.URL.String())+roomForAToken >= 2000 },
		fake.Status(http.StatusRequestURITooLong, ""))
	for want, config := range map[int][]values{
		40: {
			{"department_ids": strs(departments...)}, {"group_ids": strs(groups...)},
			{"department_ids": strs(departments...), "group_ids": strs(groups...)},
		},
		14: {{"department_ids": strs(departments[:14]...), "group_ids": strs(groups...)}},
		80: {{"passed_course_ids": strs(courses...), "statuses": strs("any")}},
	} {
		for _, given := range config {
			p := signedIn(t, newTestServer(), server)
			resp := p.read("ispring_users", given)
			if assert.Equal(t, described(resp.Diagnostics), ""); !t.Failed() {
				assert.Equal(t, len(strings.Fields(plainly(p.state("ispring_users", resp)["ids"]))), want)
			}
		}
	}
}

func TestGatewayTimeoutAdvisesASmallerPage(t *testing.T) {
	server := serveSample(t)
	server.Inject(fake.Path("/users/v2"), fake.Status(http.StatusGatewayTimeout, ""))
	said := described(signedIn(t, newTestServer(), server).read("ispring_users", nil).Diagnostics)
	assert.Contains(t, said, "lower page_size")
	assert.Equal(t, strings.Contains(said, "page_size = 0"), false)
}

func TestDataSourcesThatWaitForAPathWhichIsDownSendNothing(t *testing.T) {
	server := withSmartGroups(t, 30)
	server.Inject(isForAGroup, fake.Status(http.StatusServiceUnavailable, ""))
	p := connectWith(t, retrying(server, 0))
	for n := 1; n <= 30; n++ {
		assert.Equal(t, p.result("group", fmt.Sprintf(`"name": "Group %d"`, n), "name"), "iSpring could not answer")
	}
	atMost(t, len(server.Requests("/group/")), 2)
}
