package directory

import (
	"slices"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// withLoop makes Engineering and Platform each other's parent.
func withLoop(a *fake.Account) { a.Departments[1].ParentID = fake.Platform }

const theLoop = `"Engineering" (` + fake.Engineering + `) is below "Platform" (` + fake.Platform +
	`), which is below "Engineering"`

func TestDepartmentInOrBelowALoopHasNoPath(t *testing.T) {
	r := sampleInMemory(withLoop)
	people := peopleOf(t, r, withLogins("bruno", "chloe", "liam"), "login").ByKey
	assert.Equal(t, people["bruno"].DepartmentName, "Platform")
	assert.Equal(t, [][]string{people["bruno"].DepartmentPath, people["chloe"].DepartmentPath}, [][]string{nil, nil})
	assert.Equal(t, people["liam"].DepartmentPath, list("Acme", "Sales"))
	assert.Equal(t, titles(r), list("doubt: Departments in a loop"))
	assert.Contains(t, r.Findings.All()[0].Detail, theLoop, `"bruno"`, `"chloe"`)

	r = sampleInMemory(withLoop)
	department, _, err := r.Department(t.Context(), key("code", "SRE"))
	assert.Equal(t, err, nil)
	assert.Equal(t, department.Path, nil)
	wantWarning(t, r.Findings.All()[:1], "", theLoop)

	r = sampleInMemory(withLoop)
	_, err = r.Departments(t.Context(), fake.Sales)
	assert.Equal(t, err, nil)
	assert.Equal(t, titles(r), list("doubt: Department not in the tree")) // One of the loop's parents may be Sales.
}

func TestDepartmentBelowAGapHasNoPathInPeople(t *testing.T) {
	r := sampleInMemory(withGap)
	chloe := peopleOf(t, r, withLogins("chloe"), "login").ByKey["chloe"]
	assert.Equal(t, append(chloe.DepartmentPath, chloe.DepartmentName), list("Site Reliability"))
	assert.Equal(t, titles(r), list("doubt: Departments not known"))
}

func TestLoopLetsNobodyInOnAParentThatMayBeWrong(t *testing.T) {
	for name, test := range map[string]struct {
		filter         Filter
		want, argument string
	}{
		"in the loop": {
			Filter{Departments: list("Platform"), IncludeSubdepartments: true}, "bruno chloe dmitri farid greta", "departments",
		},
		"excluded": {
			Filter{Groups: list("Managers"), Exclude: ExcludedPlaces{Departments: list("Sales")}}, "olivia",
			"exclude_departments",
		},
		"by ID, which takes the parents as they are": {
			Filter{DepartmentIDs: list(fake.Platform), IncludeSubdepartments: true, GroupIDs: list(fake.Ops)}, "ann chloe",
			"department_ids",
		},
	} {
		t.Run(name, func(t *testing.T) {
			warnings := wantUsers(t, sampleInMemory(withLoop), test.filter, test.want)
			wantWarning(t, warnings, test.argument, theLoop)
			assert.Equal(t, warnings[0].Severity, model.IsDoubt)
		})
	}
}

// withGap hides Platform, which is between Engineering and Site Reliability.
func withGap(a *fake.Account) { a.Departments = slices.Delete(a.Departments, 2, 3) }

func TestNamesAndIDsDoubtABrokenTreeAlike(t *testing.T) {
	for name, test := range map[string]struct {
		edit            func(*fake.Account)
		root, group     string
		want, mentioned string
	}{
		"a gap":              {withGap, fake.Engineering, "", "ann esi hugo ines", `"greta"`},
		"a gap, and a group": {withGap, fake.Engineering, fake.Ops, "ann", `"chloe"`},
		"a loop elsewhere":   {withLoop, fake.Sales, fake.Managers, "kira", `"ann"`},
	} {
		for variant, quirks := range map[string]fake.Quirks{"": {}, ", smart ones skipped": {FilterSkipsSmartGroups: true}} {
			t.Run(name+variant, func(t *testing.T) {
				byName := Filter{Departments: list(test.root), IncludeSubdepartments: true}
				byID := Filter{DepartmentIDs: list(test.root), IncludeSubdepartments: true}
				if test.group != "" {
					byName.Groups, byID.GroupIDs = list(test.group), list(test.group)
				}
				want := wantUsers(t, open(serveSample(t, quirks, test.edit)), byName, test.want)
				wantWarning(t, want, "departments", test.mentioned)
				want[0].Argument = "department_ids"
				assert.Equal(t, wantUsers(t, open(serveSample(t, quirks, test.edit)), byID, test.want), want)
			})
		}
	}
}

func TestWholeTreeNarrowsTheRequestForUsers(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	filter := Filter{DepartmentIDs: list(fake.Platform), IncludeSubdepartments: true}
	assert.Equal(t, wantUsers(t, open(server), filter, "bruno chloe dmitri farid greta"), nil)
	wantRequests(t, server, "/", 2)
	assert.Equal(t, server.Requests("/users")[0].Query["departments[]"], list(fake.Platform, fake.Reliability))
}

func TestBranchOfDepartmentsReportsAGap(t *testing.T) {
	r := sampleInMemory(withGap)
	_, err := r.Departments(t.Context(), fake.Engineering)
	assert.Equal(t, err, nil)
	assert.Equal(t, titles(r), list("doubt: Department not in the tree"))
	wantWarning(t, r.Findings.All(), "root_id", "Site Reliability")

	for code, want := range map[string][]string{"ENG": {"Department not in the tree"}, "SRE": nil} {
		r = sampleInMemory(withGap)
		_, _, err = r.Department(t.Context(), key("code", code))
		assert.Equal(t, err, nil)
		assert.Equal(t, titles(r), want)
	}
}
