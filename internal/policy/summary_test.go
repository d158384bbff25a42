package policy

import (
	"io/fs"
	"os"
	"slices"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

func TestSummarySaysWhySomeoneIsAMember(t *testing.T) {
	for want, edit := range map[Member]func(*scene){
		{End: "2027-01-10T00:00:00Z", Reason: "is in the audience, and has the training"}: func(*scene) {},
		{End: "2026-06-02T12:00:00Z", Reason: "is in the audience, and has still to take new"}: func(s *scene) {
			s.addNewCourse(today.Add(model.Day))
		},
		{End: Never, Reason: "is in the audience"}: func(s *scene) {
			s.Trainings = nil
		},
		{End: "2026-06-05T23:59:59Z", Reason: "has an exception: INC-42"}: func(s *scene) {
			s.results()
			s.except("2026-06-05")
		},
		{End: "2026-06-19T00:00:00Z", Reason: "is in the audience, and within a joiner's grace"}: func(s *scene) {
			s.results()
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
	} {
		s := newScene()
		s.add("outside", "outside@example.com")
		edit(s)
		want.UserID, want.Identity, want.DepartmentID = "ann", "ann@example.com", "d0"
		got := Decide(s.Account, s.Policy, today).Summary(s.Policy)
		if !slices.Equal(got.Members, []Member{want}) || got.Refused != nil {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestSummaryNamesLeaversAndDeniedUsersOutsideTheAudience(t *testing.T) {
	s := newScene()
	s.add("denied", "denied@example.com")
	s.add("left", "left@example.com").Status = model.Inactive
	s.add("outside", "outside@example.com")
	s.DeniedUserIDs = model.Set{"denied": true, "ann": true}
	got := Decide(s.Account, s.Policy, today).Summary(s.Policy)
	want := []Refusal{
		{"denied", "denied@example.com", "is in deny_users", false},
		{"left", "left@example.com", "is not active (inactive)", true},
	}
	assert.Equal(t, got.Blocked, want)
}

func TestSummaryHasTheDepartmentsOfEachAudience(t *testing.T) {
	in := func(ids ...string) Audience { return Audience{Departments: model.Area{IDs: model.SetOf(ids)}} }
	p := Policy{TopLevel: in("b", "a"), Audiences: []Audience{{}, in("c")}}
	assert.Equal(t, Decision{}.Summary(p).Areas, [][]string{{"a", "b"}, {"c"}})
}

// Each file is a decision as a release wrote it, with a value for every key. Never edit one.
func TestStoredDecisionOfEveryReleaseOpens(t *testing.T) {
	first := Summary{
		Members:       []Member{{UserID: "u1", Identity: "a", End: Never, Reason: "is in the audience"}},
		Refused:       []Refusal{{UserID: "u2", Identity: "b", Reason: "is not active (inactive)", HasLeft: true}},
		DeniedUserIDs: []string{"u3"},
	}
	second := first
	second.Members = []Member{{UserID: "u1", Identity: "a", End: Never, Reason: "is in the audience", DepartmentID: "d1"}}
	second.Blocked = []Refusal{{UserID: "u3", Identity: "c", Reason: "is in deny_users"}}
	second.IdentityField, second.Areas = "EMAIL", [][]string{{"d1", "d2"}}

	third := second
	third.Namesakes = []Namesake{{UserID: "u4", Identity: "c"}}
	third.Retakes = Retakes{
		Trainings: []KeptTraining{{WaivedUntil: "2026-07-01T00:00:00Z", Courses: []KeptCourse{
			{Key: "k1", Title: "Track", Parts: []KeptCourse{{Key: "k2", Title: "Basics"}}},
			{Key: "k3", Title: "Fire", IsCertificate: true},
		}}},
		Trainees: []Trainee{{
			UserID: "u1", DepartmentID: "d1", EndIfTrained: Never, Shortfalls: map[int]string{0: "has not passed Track"},
			Records: map[string]Record{"k2": {
				Pass: Pass{Day: "2026-01-10", End: Never, EnrolledOn: "2026-02-01"}, EnrolledOn: "2026-05-01",
			}},
		}},
	}

	for release, want := range map[string]Summary{"0.3.0": first, "0.4.0": second, "0.5.0": third} {
		t.Run(release, func(t *testing.T) {
			text, err := fs.ReadFile(os.DirFS("testdata"), "decision-"+release+".txt")
			if err != nil {
				t.Fatal(err)
			}
			got, err := SummaryFormat.Unpack(string(text))
			assert.Equal(t, err, nil)
			assert.Equal(t, got, want)
		})
	}
}

func TestEnds(t *testing.T) {
	const early, late End = "2026-06-01T12:00:00Z", "2026-06-01T12:00:01Z"
	inOrder := []End{early, late, Never}
	for i, end := range inOrder {
		if got, want := end.HasPassed(today), end == early; got != want {
			t.Errorf("%s has passed: %t, want %t", end, got, want)
		}
		for j, other := range inOrder {
			if got := end.IsBefore(other); got != (i < j) {
				t.Errorf("%s is before %s: %t, want %t", end, other, got, i < j)
			}
		}
	}
}
