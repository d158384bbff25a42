package access

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

func TestProblemInOneAudienceDecidesNothingForThoseInAnother(t *testing.T) {
	for name, c := range map[string]struct {
		block Audience
		spoil func(*scene)
		want  string
	}{
		"an unreadable department": {
			Audience{Departments: list("Ops")},
			func(s *scene) { s.user("bob").Flaws = flawIn(model.DepartmentPart) }, "ann cat; notice: Unreadable value",
		},
		"an unreadable field": {
			Audience{FieldValues: map[string]string{"Kind": "staff"}},
			func(s *scene) {
				s.user("ann").Fields = append(s.user("ann").Fields, model.Field{Code: "Kind", Value: "staff"})
				s.user("bob").Flaws = flawIn(model.FieldPart("Kind"))
			}, "ann cat; notice: Unreadable value",
		},
		"a field that cannot be checked": {
			Audience{FieldValues: map[string]string{"Kind": "staff"}},
			func(s *scene) { s.failures["ProfileFields"] = model.ErrForbidden },
			"ann cat; doubt: Could not check a profile field",
		},
		"a group that is not confirmed": {
			Audience{Groups: list("smart")},
			func(s *scene) { s.failures["Membership"] = model.ErrUnavailable },
			"ann cat; doubt: Could not confirm group members",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			s.inEither(c.block, Audience{UserIDs: list("ann", "cat")})
			change{c.spoil, c.want}.check(t, s)
			change{func(s *scene) { s.Audiences[1].UserIDs = list("ann", "bob", "cat") }, everyone}.check(t, s)
		})
	}
}

func TestMistakeInAnAudiencePointsAtWhereItIsWritten(t *testing.T) {
	for argument, written := range map[string]Audience{
		"departments": {Departments: list("none")}, "groups": {Groups: list("none")}, "all_groups": {AllGroups: list("none")},
		"field_values": {UserIDs: list(), FieldValues: map[string]string{"none": "x"}},
	} {
		top, inBlock := newScene(), newScene()
		top.Everyone, top.Audience = false, written
		inBlock.inEither(written)
		for want, s := range map[string]*scene{argument: top, "audience": inBlock} {
			_, _, err := s.decide(t)
			if problem, _ := errors.AsType[model.Problem](err); problem.Argument != want {
				t.Errorf("got %v at %q, want an error at %s", err, problem.Argument, want)
			}
		}
	}
}

func TestEmptyAudienceIsNamedByItsPlace(t *testing.T) {
	mistakes := Rules{Audiences: []Audience{{UserIDs: list()}, {}}}.Check(nil)
	if len(mistakes) != 1 || !strings.HasPrefix(mistakes[0].Detail, "Audience block 2 ") {
		t.Errorf("got %v, want one about block 2", mistakes)
	}
}

func TestEmptyPolicyIsNoticed(t *testing.T) {
	none, gone := Audience{UserIDs: list()}, Audience{UserIDs: list("gone")}
	for name, test := range map[string]struct {
		edit      func(*scene)
		isNoticed bool
	}{
		"members":                  {func(*scene) {}, false},
		"nobody is trained":        {func(s *scene) { s.training.Courses = list("Fire") }, true},
		"allow_empty":              {func(s *scene) { s.training.Courses, s.AllowEmpty = list("Fire"), true }, false},
		"user_ids = []":            {func(s *scene) { s.Everyone, s.Audience = false, none }, false},
		"user_ids of nobody":       {func(s *scene) { s.Everyone, s.Audience = false, gone }, true},
		"user_ids = [] in a block": {func(s *scene) { s.inEither(none) }, false},
		"and another block":        {func(s *scene) { s.inEither(none, gone) }, true},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			test.edit(s)
			_, warnings, err := s.decide(t)
			assert.Equal(t, err, nil)
			isNoticed := slices.ContainsFunc(warnings, func(p model.Problem) bool { return p.Title == noMember })
			assert.Equal(t, isNoticed, test.isNoticed)
		})
	}
}

// Ann is in Ops and in Red. Bob is below Ops, and in Red and Blue. Cat is in Sales and in Blue.
func TestEachArgumentStaysAtItsOwnLevel(t *testing.T) {
	const misplaced = "error: Sub-departments are not included"
	all := list("ann", "bob", "cat")
	type level = Audience
	for name, test := range map[string]struct {
		one, other level
		want       string
	}{
		"include_subdepartments alone": {
			level{IncludeSubdepartments: true, UserIDs: all}, level{Departments: list("Ops")}, misplaced,
		},
		"include_subdepartments beside departments": {
			level{IncludeSubdepartments: true, Departments: list("Ops", "Sales")}, level{Departments: list("Ops")}, "ann",
		},
		"include_subdepartments at both": {
			level{IncludeSubdepartments: true, UserIDs: all}, level{IncludeSubdepartments: true, Departments: list("Ops")},
			"ann bob",
		},
		"departments": {level{Departments: list("Ops", "Sales")}, level{Departments: list("Sales")}, "cat"},
		"groups":      {level{Groups: list("Red")}, level{Groups: list("Blue")}, "bob"},
		"all_groups":  {level{AllGroups: list("Red")}, level{AllGroups: list("Blue")}, "bob"},
		"user_ids":    {level{UserIDs: list("ann", "bob")}, level{UserIDs: list("bob", "cat")}, "bob"},
		"field_values": {
			level{UserIDs: all, FieldValues: onlyBob}, level{UserIDs: all, FieldValues: map[string]string{"login": "ann"}},
			"nobody",
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, levels := range [][]level{{test.one, test.other}, {test.other, test.one}} {
				s := newScene()
				s.Everyone, s.Audience, s.Audiences = false, levels[0], levels[1:]
				assert.Equal(t, s.outcome(t), test.want)
			}
		})
	}
}
