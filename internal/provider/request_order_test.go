package provider

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// smartCompany has 200 users and 12 groups, of which the first 4 are smart.
func smartCompany() fake.Account {
	account := fake.Generate(200, 12)
	for i := range account.Groups[:4] {
		account.Groups[i].Smart = true
	}
	account.AddCourse()
	account.AddCourse()
	return account
}

// rounds holds each reply back until the next of its sizes is reached. So a read gets through only if it sends that
// many requests without waiting for any of them.
type rounds struct {
	mu      sync.Mutex
	sizes   []int
	waiting []string
	release chan struct{}
	// seen has the requests of each round, sorted.
	seen []string
}

func (r *rounds) hold(w http.ResponseWriter, req *http.Request, clean func() (int, []byte)) {
	r.mu.Lock()
	name, _, _ := strings.Cut(strings.TrimPrefix(req.URL.Path, "/"), "/")
	r.waiting = append(r.waiting, name)
	released := r.release
	if len(r.seen) >= len(r.sizes) || len(r.waiting) == r.sizes[len(r.seen)] {
		slices.Sort(r.waiting)
		r.seen, r.waiting = append(r.seen, strings.Join(r.waiting, " ")), nil
		close(r.release)
		r.release = make(chan struct{})
	}
	r.mu.Unlock()

	select {
	case <-released:
		status, body := clean()
		w.WriteHeader(status)
		_, _ = w.Write(body)
	case <-req.Context().Done():
	}
}

func TestRequestsWaitOnlyForWhatTheyNeed(t *testing.T) {
	const (
		token, lists = "api", "departments groups users"
		lessThree    = `"departments": ["Team 5"], "exclude_groups": ["Group 1", "Group 2", "Group 6"]`
	)
	byID := fmt.Sprintf(`"department_ids": [%q], `, fake.DepartmentID(5))
	for name, c := range map[string]struct {
		source, arguments string
		want              []string
	}{
		"the README's": {
			"users", `"departments": ["Team 1"], "include_subdepartments": true, "groups": ["Group 1"], "key_by": "email"`,
			[]string{token, lists, "group"},
		},
		"less three groups": {"users", lessThree, []string{token, lists, "group group group"}},
		"a policy": {
			"access_policy", lessThree + `, "training": [{"name": "t", "courses": ["Course 1", "Course 2"]}]`,
			[]string{token, "contents " + lists, "group group group learners learners"},
		},
		"a policy's groups, and both kinds of proof": {
			"access_policy", `"groups": ["Group 1", "Group 2"], "all_groups": ["Group 3"], "allow_empty": true, ` +
				`"training": [{"courses": ["Course 1"], "proof": "either"}]`,
			[]string{token, "contents " + lists, "enrollments group group group learners"},
		},
		"by ID": {
			"users", fmt.Sprintf(`"department_ids": [%q], "group_ids": [%q]`, fake.DepartmentID(1), fake.GroupID(1)),
			[]string{token, "groups users"},
		},
		"by ID, where no profile lists a smart group": {
			"users", byID + fmt.Sprintf(`"group_ids": [%q]`, fake.GroupID(5)),
			[]string{token, "groups users", "group group group group"},
		},
		"by ID, with no profiles": {"users", byID + `"include_profiles": false`, []string{token, "users"}},
		"by ID, and keys": {
			"users", byID + `"key_by": "id"`, []string{token, lists, "group group group group users"},
		},
		"a name and a pass": {
			"users", fmt.Sprintf(`"groups": ["Group 1"], "statuses": ["active"], "passed_course_ids": [%q]`, fake.CourseID(1)),
			[]string{token, "groups learners users", "group"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			held := &rounds{release: make(chan struct{})}
			for _, round := range c.want {
				held.sizes = append(held.sizes, len(strings.Fields(round)))
			}
			service := serve(t, smartCompany(), fake.Quirks{})
			service.Inject(fake.Always, held.hold)
			settings := oauthSettings(service)
			settings["max_concurrent_requests"], settings["max_retries"] = integer(5), integer(0)
			settings["request_timeout"] = str("20s") // This only ends a test that has failed.
			p := newPlugin(t, newTestServer())
			wantMentions(t, p.configure(settings, false))
			wantMentions(t, described(p.read("ispring_"+c.source, p.parse(c.source, c.arguments)).Diagnostics))
			assert.Equal(t, held.seen, c.want)
		})
	}
}

// In each case, iSpring creates a user in the excluded group just before it lists the users.
func TestUserWhoIsCreatedInAnExcludedGroupDuringTheRunStaysOut(t *testing.T) {
	const excluded = `"exclude_groups": ["Group 1"], `
	for name, c := range map[string]struct{ source, arguments, output string }{
		"by name":  {"users", excluded + `"departments": ["Team 1"]`, "ids"},
		"by ID":    {"users", excluded + fmt.Sprintf(`"department_ids": [%q]`, fake.DepartmentID(1)), "ids"},
		"with key": {"users", excluded + `"departments": ["Team 1"], "key_by": "id"`, "ids"},
		"a policy": {"access_policy", excluded + `"departments": ["Team 1"], "require_training": false`, "members"},
	} {
		for earlierReads := range 2 {
			t.Run(fmt.Sprint(name, ", after reads of the group: ", earlierReads), func(t *testing.T) {
				t.Parallel()
				service := serve(t, smartCompany(), fake.Quirks{OmitSmartGroups: true})
				firstUsers := fake.First(1, fake.Path("/users/v2"))
				service.Inject(firstUsers, func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
					time.Sleep(100 * time.Millisecond) // Lets a request that should have waited get ahead.
					service.Change(func(a *fake.Account, _ *fake.Quirks) {
						created := a.Users[0]
						created.ID, created.Login, created.Email = fake.UserID(999), "new", "new@example.com"
						a.Users = append(a.Users, created)
					})
					_, body := clean()
					_, _ = w.Write(body)
				})
				p := signedIn(t, newTestServer(), service)
				for range earlierReads {
					p.result("group", `"name": "Group 1"`, "id")
				}
				for range 2 {
					assert.Equal(t, p.result(c.source, c.arguments, c.output), "")
				}
				assert.Equal(t, len(service.Requests("/group/"+fake.GroupID(1))), earlierReads+1)
			})
		}
	}
}

func TestOfSeveralMistakesTheSameOneIsReportedWhicheverReplyIsSlow(t *testing.T) {
	const mistakes = `"departments": ["Typo"], "groups": ["Typo"], "exclude_groups": ["Typo"], `
	for source, arguments := range map[string]string{
		"users":         mistakes + `"user_logins": ["typo"], "key_by": "typo"`,
		"access_policy": mistakes + `"training": [{"courses": ["Typo"]}]`,
	} {
		for _, slow := range []string{"/departments", "/groups", "/users/v2", "/contents"} {
			service := serveSample(t)
			service.Inject(fake.Path(slow), fake.Rewrite(func(body string) string {
				time.Sleep(50 * time.Millisecond)
				return body
			}))
			assert.Equal(t, signedIn(t, newTestServer(), service).result(source, arguments, "id"), "No such department")
		}
	}
}

func TestMainJobTakesTwoRoundsWithNoSmartGroup(t *testing.T) {
	held := &rounds{release: make(chan struct{}), sizes: []int{1, 2}}
	service := serve(t, fake.Generate(200, 12), fake.Quirks{})
	service.Inject(fake.Always, held.hold)
	p := newPlugin(t, newTestServer())
	wantMentions(t, p.configure(with(oauthSettings(service), "request_timeout", str("20s")), false))
	wantMentions(
		t,
		p.result("users", idArgument("department", fake.DepartmentID(5))+idArgument("group", fake.GroupID(5)), "warnings"),
	)
	assert.Equal(t, held.seen, []string{"api", "groups users"})
}

func TestUserWhoIsCreatedAfterASmartGroupWasAskedHasThatGroup(t *testing.T) {
	service := serve(t, smartCompany(), fake.Quirks{OmitSmartGroups: true})
	p := signedIn(t, newTestServer(), service)
	p.result("users", idArgument("department", fake.DepartmentID(2)), "ids")
	service.Change(func(a *fake.Account, _ *fake.Quirks) {
		created := a.Users[0]
		created.ID, created.Login, created.Email = fake.UserID(999), "new", "new@example.com"
		a.Users = append(a.Users, created)
	})
	assert.Equal(t, p.result("users", `"user_logins": ["new"], "key_by": "id"`, "people.groups"), "Group 1")
}

func TestSmartGroupsAreNotAskedAgainForEachBlock(t *testing.T) {
	account := fake.Generate(200, 200)
	for i := range account.Groups[:20] {
		account.Groups[i].Smart = true
	}
	service := serve(t, account, fake.Quirks{OmitSmartGroups: true})
	for _, got := range readMany(signedIn(t, newTestServer(), service)) {
		wantMentions(t, got)
	}
	if got := len(service.Requests("/group/")); got > 2*20 {
		t.Errorf("200 blocks asked 20 groups %d times", got)
	}
}
