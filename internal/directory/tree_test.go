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
	wantWarning(t, r.Findings.All(), "", theLoop)

	r = sampleInMemory(withLoop)
	_, err = r.Departments(t.Context(), fake.Sales)
	assert.Equal(t, err, nil)
	assert.Equal(t, titles(r), nil)
}

func TestDepartmentBelowAGapHasNoPathInPeople(t *testing.T) {
	r := sampleInMemory(func(a *fake.Account) { a.Departments = slices.Delete(a.Departments, 2, 3) })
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
