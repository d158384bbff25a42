package provider

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

// randomCompany is mostly a tree. Some have a gap, a loop or a name that two things share.
func randomCompany(random *rand.Rand) fake.Account {
	const teams = 5
	a := fake.Generate(12, teams)
	for i := range teams {
		a.Groups[i].Smart = random.IntN(2) == 0
		if i > 0 {
			a.Departments[i].ParentID = a.Departments[random.IntN(i)].ID
		}
	}
	switch random.IntN(8) {
	case 0:
		a.Departments[2].ParentID = "hidden"
	case 1:
		a.Departments[1].ParentID, a.Departments[2].ParentID = a.Departments[2].ID, a.Departments[1].ID
	case 2:
		a.Departments[4].Name, a.Groups[4].Name = a.Departments[3].Name, a.Groups[3].Name
	}
	for i := range a.Users {
		u := &a.Users[i]
		u.DepartmentID = a.Departments[random.IntN(teams)].ID
		u.GroupIDs = []string{a.Groups[random.IntN(teams)].ID, a.Groups[random.IntN(teams)].ID}
		u.Status = []int{fake.Active, fake.Active, fake.Active, fake.Inactive, fake.EmploymentEnded}[random.IntN(5)]
	}
	return a
}

// randomPlaces writes each place as its ID, its name, its name in lower case, or now and then wrongly.
func randomPlaces(random *rand.Rand) values {
	some := func(noun string, idOf func(int) string, count int) (written []string) {
		for range count {
			n := 1 + random.IntN(5)
			name := fmt.Sprint(noun, " ", n)
			written = append(written, []string{idOf(n), name, strings.ToLower(name)}[random.IntN(3)])
		}
		if count > 0 && random.IntN(30) == 0 {
			written[0] = "typo"
		}
		return written
	}
	places := values{"include_subdepartments": boolean(random.IntN(2) == 0)}
	if random.IntN(2) == 0 {
		places["departments"] = strs(some("Team", fake.DepartmentID, 1+random.IntN(3))...)
	}
	if random.IntN(2) == 0 {
		places["groups"] = strs(some("Group", fake.GroupID, 1+random.IntN(3))...)
	}
	places["exclude_departments"] = strs(some("Team", fake.DepartmentID, random.IntN(2))...)
	places["exclude_groups"] = strs(some("Group", fake.GroupID, random.IntN(3))...)
	return places
}

func TestUsersAndPolicySelectTheSamePeople(t *testing.T) {
	variants := fake.Variants()
	variants["narrow credentials"] = fake.Quirks{OnlyDepartment: fake.DepartmentID(2)}
	variants["smart groups withheld"] = fake.Quirks{OmitSmartGroups: true, HideMembers: true}
	var withUsers, withDoubts, withErrors int
	for seed, name := range slices.Sorted(maps.Keys(variants)) {
		random := rand.New(rand.NewPCG(1, uint64(seed))) //nolint:gosec // The same companies each time are the point.
		for range 6 {
			server := serve(t, randomCompany(random), variants[name])
			for range 5 {
				places := randomPlaces(random)
				byUsers, byPolicy := selectWithBoth(t, server, places)
				// Of several mistakes, a policy reports the one that it meets first.
				if byUsers.HasFailed && byPolicy.HasFailed && byUsers.Problems != byPolicy.Problems {
					byUsers, byPolicy = withFirstMistakeAlone(t, server, places)
				}
				assert.Equal(t, byUsers, byPolicy)
				if t.Failed() {
					t.Fatal(name, places)
				}
				switch {
				case byUsers.HasFailed:
					withErrors++
				case byUsers.Problems != "":
					withDoubts++
				case len(byUsers.IDs) > 0:
					withUsers++
				}
			}
		}
	}
	if min(withUsers, withDoubts, withErrors) < 20 {
		t.Errorf("%d reads had users, %d doubts and %d errors; want 20 of each", withUsers, withDoubts, withErrors)
	}
}

// withFirstMistakeAlone compares the two on the first argument that fails by itself.
func withFirstMistakeAlone(t *testing.T, server *fake.Server, places values) (byUsers, byPolicy selected) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(places)) {
		byUsers, byPolicy = selectWithBoth(t, server, values{name: places[name]})
		if byUsers.HasFailed {
			return byUsers, byPolicy
		}
	}
	t.Fatal("no argument fails by itself:", places)
	return byUsers, byPolicy
}

// selected is what one data source made of some places.
type selected struct {
	IDs       []string
	Problems  string
	HasFailed bool
}

// selectWithBoth asks for the active users in these places, and lets no doubt fail the read.
func selectWithBoth(t *testing.T, server *fake.Server, places values) (byUsers, byPolicy selected) {
	t.Helper()
	t.Setenv("ISPRING_STRICT", "false")
	p := signedIn(t, newTestServer(), server)
	read := func(source string, config values) (selected, values) {
		maps.Copy(config, places)
		resp := p.read(source, config)
		aboutUsers := slices.DeleteFunc(resp.Diagnostics, func(d *tfprotov6.Diagnostic) bool {
			return d.Summary == "Managers not known"
		})
		got := selected{Problems: described(aboutUsers)}
		if got.HasFailed = strings.HasPrefix(got.Problems, "ERROR"); got.HasFailed {
			return got, nil
		}
		return got, p.state(source, resp)
	}

	byUsers, state := read("ispring_users", values{"include_profiles": boolean(false)})
	if state != nil {
		byUsers.IDs = slices.Sorted(slices.Values(tfvalue.Texts(state["ids"])))
	}
	_, hasDepartments := places["departments"]
	_, hasGroups := places["groups"]
	byPolicy, state = read("ispring_access_policy", values{
		"everyone": boolean(!hasDepartments && !hasGroups), "require_training": boolean(false),
		"allow_empty": boolean(true),
	})
	if state != nil {
		byPolicy.IDs = slices.Sorted(maps.Keys(tfvalue.TextMap(state["members"])))
	}
	return byUsers, byPolicy
}
