package model

import (
	"fmt"
	"reflect"
	"testing"
)

const unreadable = "Unreadable value"

func flawIn(part Part) Flaws { return Flaws{{Part: part}} }

func TestStatuses(t *testing.T) {
	for code, status := range map[int64]Status{1: Active, 2: UnknownStatus, 3: Inactive, 5: EmploymentEnded} {
		u := User{Status: StatusOf(code)}
		want(t, u.Status, status)
		want(t, u.Status.HasLeft(), code == 3 || code == 5)
		want(t, u.HasUnknownStatus(), code == 2)
	}
	want(t, (&User{Status: UnknownStatus, Flaws: flawIn(StatusPart)}).HasUnknownStatus(), false)
	want(t, (&User{}).LeftOutForUnknownStatus("", IsDoubt).problem.Severity, IsDoubt)
}

func TestFieldFlaw(t *testing.T) {
	for part, hidesEmail := range map[Part]bool{FieldsPart: true, FieldPart("EMAIL"): true, FieldPart("LOGIN"): false} {
		_, found := (&User{Flaws: flawIn(part)}).FieldFlaw("email")
		want(t, found, hidesEmail)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	build := func() *User {
		return &User{
			Fields: Fields{{"a", "b"}}, GroupIDs: []string{"g"}, ManageableDepartmentIDs: []string{"d"},
			Roles: []UserRole{{ManageableDepartmentIDs: []string{"d"}}}, Flaws: Flaws{{Values: []string{"v"}}},
		}
	}
	original := build()
	c := original.Clone()
	c.Fields[0].Value, c.GroupIDs[0], c.ManageableDepartmentIDs[0] = "", "", ""
	c.Roles[0].ManageableDepartmentIDs[0], c.Flaws[0].Values[0] = "", ""
	want(t, reflect.DeepEqual(original, build()), true)
}

func TestWhoIsInAnArea(t *testing.T) {
	exact := DepartmentSet{IDs: Set{"in": true}}
	withBelow := DepartmentSet{IDs: exact.IDs, Placed: Set{"in": true, "out": true}}
	for _, test := range []struct {
		area DepartmentSet
		user User
		want string
	}{
		{withBelow, User{DepartmentID: "in"}, "yes"},
		{withBelow, User{DepartmentID: "out"}, "no"},
		{withBelow, User{}, "no"},
		{withBelow, User{DepartmentID: "lost"}, "Department not in the tree"},
		{exact, User{DepartmentID: "lost"}, "no"},
		{exact, User{Flaws: flawIn(DepartmentPart)}, unreadable},
		{DepartmentSet{}, User{Flaws: flawIn(DepartmentPart)}, "no"},
	} {
		want(t, titleOf(test.area.Has("", &test.user)), test.want)
	}
}

func TestWhoIsInAGroup(t *testing.T) {
	doubt := Doubt("", "doubted", "")
	plain, flawed := User{ID: "u"}, User{ID: "u", Flaws: flawIn(GroupsPart)}
	for _, test := range []struct {
		roster GroupMembers
		user   User
		want   string
	}{
		{GroupMembers{GroupID: "g", Unknown: &doubt}, User{GroupIDs: []string{"g"}}, "yes"},
		{GroupMembers{Members: Set{"u": true}, Unknown: &doubt}, flawed, "yes"},
		{GroupMembers{Unknown: &doubt}, plain, "doubted"},
		{GroupMembers{}, plain, "no"},
		{GroupMembers{}, flawed, unreadable},
		{GroupMembers{Members: Set{"other": true}}, flawed, unreadable},
		{GroupMembers{IsWhole: true}, flawed, "no"},
	} {
		empty := GroupMembers{IsWhole: true}
		want(t, titleOf(test.user.InAnyGroup("", []GroupMembers{empty, test.roster, empty})), test.want)
	}
	want(t, Group{}.MayBeSmart(), false)
	want(t, Group{Smart: true}.MayBeSmart(), true)
	want(t, Group{Flaws: flawIn(SmartPart)}.MayBeSmart(), true)
}

func TestWhichResultsArePasses(t *testing.T) {
	for status, verdicts := range map[string]string{
		"passed": "yes no", "Complete": "yes no", "accepted": "yes no", "In progress": "no no", "": "no no",
		"Exempt": "Unknown result status yes",
	} {
		r := Result{Status: status}
		want(t, titleOf(r.IsPass("", nil))+" "+titleOf(r.IsPass("", []string{"exempt"})), verdicts)
	}
	want(t, titleOf((&Result{Status: "passed", Flaws: flawIn(ResultStatusPart)}).IsPass("", nil)), unreadable)
}

func TestResultsThatDifferHaveDifferentKeys(t *testing.T) {
	day := ParseMoment("2026-01-01")
	results := []Result{
		{}, {UserID: "a"}, {CourseID: "a"}, {CourseTitle: "a"}, {EnrollmentID: "a"}, {Status: "a"}, {CompletedAt: day},
		{DueAt: day}, {Overdue: true}, {Score: Some(1.0)}, {Progress: Some(1.0)}, {Flaws: Flaws{{Detail: "a"}}},
	}
	keys := Set{}
	for _, result := range results {
		keys.Add(result.Key())
	}
	want(t, len(keys), len(results))
}

func TestContentTypes(t *testing.T) {
	want(t, Course{Type: "Learning track"}.HasType(TrackType), true)
	for name, isCourse := range map[string]bool{"course": true, "ExternalCourse": true, TrackType: false, "": false} {
		want(t, Course{Type: name}.IsCourse(), isCourse)
	}
}

func TestTranscriptRows(t *testing.T) {
	results, enrolled := map[string][]*Result{"u": {{}}}, map[string][]Certificate{"u": nil}
	want(t, Transcript{}.HasRows(), false)
	want(t, Transcript{Results: results}.HasRows(), true)
	want(t, Transcript{Certificates: enrolled}.HasRows(), true)
	want(t, Transcript{}.WithoutRows(), No)
	want(t, titleOf(Transcript{Gap: new(Doubt("", "gap", ""))}.WithoutRows()), "gap")
}

func TestSets(t *testing.T) {
	s := SetOf([]string{"b", "a"})
	want(t, fmt.Sprint(s.Sorted(), s.Missing([]string{"a", "c"})), "[a b] [c]")
	want(t, s.HasAny([]string{"c", "a"}), true)
	want(t, s.HasAny([]string{"c"}), false)
}
