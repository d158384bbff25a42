package provider

import (
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

// world is a company as it really is, and how well its service shows it.
type world struct {
	company fake.Account
	quirks  fake.Quirks
	// lostParents is the departments whose parent the service gives wrongly, and what it gives instead.
	lostParents map[string]string
	// isHealthy is set if nothing keeps a read from being right.
	isHealthy bool
}

func oneIn(random *rand.Rand, n int) bool { return random.IntN(n) == 0 }

func randomWorld(random *rand.Rand) world {
	const teams = 5
	a := fake.Generate(14, teams)
	a.Departments[0].ParentID = []string{"", "above"}[random.IntN(2)]
	for i := range teams {
		a.Groups[i].Smart = oneIn(random, 3)
		if i > 0 {
			a.Departments[i].ParentID = a.Departments[random.IntN(i)].ID
		}
	}
	for i := range a.Users {
		u := &a.Users[i]
		u.DepartmentID = a.Departments[random.IntN(teams)].ID
		u.GroupIDs = slices.Compact([]string{a.Groups[random.IntN(2)].ID, a.Groups[1+random.IntN(teams-1)].ID})
		u.Status = []int{fake.Active, fake.Active, fake.Active, fake.Inactive, fake.EmploymentEnded, 4}[random.IntN(6)]
		u.JobTitle = []string{"Engineer", "Pilot", ""}[random.IntN(3)]
		u.Email = []string{u.Email, u.Email, strings.ToUpper(u.Email), "", u.Email + ";"}[random.IntN(5)]
	}
	w := world{company: a, isHealthy: true, lostParents: map[string]string{}, quirks: fake.Quirks{
		FiltersAsOR: oneIn(random, 2), ReachSubdepartments: oneIn(random, 2), IgnoreFilters: oneIn(random, 4),
		FilterSkipsSmartGroups: oneIn(random, 2), OmitSmartGroups: oneIn(random, 2), NoUsersV2: oneIn(random, 3),
		PageCap: random.IntN(2) * 4, NewRoleNames: oneIn(random, 2), Reverse: oneIn(random, 2),
	}}
	if oneIn(random, 3) {
		w.isHealthy = false
		w.damage(random)
	}
	return w
}

// damage hides a part of the truth, in a way that leaves some sign.
func (w *world) damage(random *rand.Rand) {
	a := &w.company
	switch random.IntN(4) {
	case 0:
		w.quirks.HideMembers = true
	case 1:
		w.lostParents[a.Departments[1+random.IntN(4)].ID] = "lost"
	case 2:
		for _, department := range a.Departments {
			w.lostParents[department.ID] = ""
		}
	case 3:
		managed := a.Departments[1+random.IntN(4)].ID
		w.quirks.OnlyDepartment = managed
		a.Users[0].Login, a.Users[0].DepartmentID = fake.Email, managed
		a.Users[0].Roles = []fake.Role{{ID: "r", Type: "custom", ManageableDepartmentIDs: []string{managed}}}
	}
}

// serve starts the service. One of its first requests may meet a fault, which makes the world unhealthy.
func (w *world) serve(random *rand.Rand) *fake.Server {
	shown := w.company
	shown.Departments = slices.Clone(shown.Departments)
	for i, department := range shown.Departments {
		if parent, isLost := w.lostParents[department.ID]; isLost {
			shown.Departments[i].ParentID = parent
		}
	}
	server := fake.Start(shown, w.quirks)
	if oneIn(random, 3) {
		w.isHealthy = false
		path := []string{"/users", "/groups", "/group/", "/departments", "/user/profile"}[random.IntN(5)]
		faults := []fake.Fault{fake.Status(http.StatusServiceUnavailable, ""), fake.Reset, fake.CutShort}
		if path == "/users" {
			faults = append(faults, fake.Reply(http.StatusOK, "<response><userProfiles/></response>"))
		}
		server.Inject(
			func(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, path) },
			faults[random.IntN(len(faults))],
		)
	}
	return server
}

// plainQuery has at most one entry in each filter. "" asks nothing.
type plainQuery struct {
	department, group, excludedDepartment, excludedGroup, title string
	andBelow, byName                                            bool
}

func randomQuery(random *rand.Rand) plainQuery {
	maybe := func(n int, value string) string { return map[bool]string{true: value}[oneIn(random, n)] }
	number := func() int { return 1 + random.IntN(5) }
	return plainQuery{
		department: maybe(2, fake.DepartmentID(number())), group: maybe(2, fake.GroupID(number())),
		excludedDepartment: maybe(4, fake.DepartmentID(number())), excludedGroup: maybe(4, fake.GroupID(number())),
		title: maybe(4, "Pilot"), andBelow: oneIn(random, 2), byName: oneIn(random, 2),
	}
}

func (q plainQuery) config() values {
	department, group := "department_ids", "group_ids"
	if q.byName {
		department, group = "departments", "groups"
	}
	config := values{"include_subdepartments": boolean(q.andBelow)}
	for name, id := range (texts{
		department: q.department, group: q.group,
		"exclude_departments": q.excludedDepartment, "exclude_groups": q.excludedGroup,
	}) {
		if id != "" {
			config[name] = strs(id)
		}
	}
	if q.title != "" {
		maps.Copy(config, fieldIs("JOB_TITLE", q.title))
	}
	return config
}

// keeps is the oracle: the filter written the plain way, on the company as it really is.
func (q plainQuery) keeps(a fake.Account, u fake.User) bool {
	above := []string{u.DepartmentID}
	for _, department := range slices.Backward(a.Departments) { // Each one's parent comes before it.
		if slices.Contains(above, department.ID) && department.ParentID != "" {
			above = append(above, department.ParentID)
		}
	}
	inDepartment := q.department == "" || q.department == u.DepartmentID ||
		(q.andBelow && slices.Contains(above, q.department))
	isExcluded := slices.Contains(above, q.excludedDepartment) || slices.Contains(u.GroupIDs, q.excludedGroup)
	return u.Status == fake.Active && inDepartment && !isExcluded &&
		(q.group == "" || slices.Contains(u.GroupIDs, q.group)) && (q.title == "" || u.JobTitle == q.title)
}

func TestReadWithNoOptionIsRightOrFails(t *testing.T) {
	var healthy, healthyFailures, rightAnyway, failures int
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(2, seed)) //nolint:gosec // The same companies each time are the point.
		w, q := randomWorld(random), randomQuery(random)
		server := w.serve(random)
		p := signedIn(t, newTestServer(), server)
		resp := p.read("ispring_users", q.config())
		server.Close()

		hasFailed := strings.Contains(described(resp.Diagnostics), "ERROR")
		if !hasFailed {
			w.checkResult(t, q, p.state("ispring_users", resp))
		}
		if t.Failed() {
			t.Fatalf("seed %d: %+v from %+v", seed, q, w)
		}
		switch {
		case w.isHealthy && hasFailed:
			healthyFailures++
		case w.isHealthy:
			healthy++
		case hasFailed:
			failures++
		default:
			rightAnyway++
		}
	}
	if healthyFailures > 0 || min(healthy, rightAnyway, failures) < 50 {
		t.Errorf("of the healthy reads, %d passed and %d failed; of the others, %d and %d",
			healthy, healthyFailures, rightAnyway, failures)
	}
}

func (w *world) checkResult(t *testing.T, q plainQuery, state values) {
	t.Helper()
	wantGroups, wantEmails := map[string][]string{}, []string{}
	for _, u := range w.company.Users {
		if q.keeps(w.company, u) {
			wantGroups[u.ID] = u.GroupIDs
			if strings.HasSuffix(strings.ToLower(u.Email), ".com") {
				wantEmails = append(wantEmails, strings.ToLower(u.Email))
			}
		}
	}
	gotGroups := map[string][]string{}
	for _, user := range tfvalue.Elements(state["users"]) {
		id, groups := tfvalue.As[string](tfvalue.Attribute(user, "id")), tfvalue.Attribute(user, "group_ids")
		gotGroups[id] = tfvalue.Texts(groups)
		if groups.IsNull() && !w.isHealthy {
			gotGroups[id] = wantGroups[id]
		}
	}
	assert.Equal(t, gotGroups, wantGroups)
	slices.Sort(wantEmails)
	assert.Equal(t, tfvalue.Texts(state["emails"]), wantEmails)
}
