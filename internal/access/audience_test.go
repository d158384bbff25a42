package access

import (
	"errors"
	"strings"
	"testing"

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
			func(s *scene) { s.user("bob").Flaws = flawIn(model.DepartmentPart) }, "error: Unreadable value",
		},
		"an unreadable field": {
			Audience{FieldValues: map[string]string{"Kind": "staff"}},
			func(s *scene) {
				s.user("ann").Fields = append(s.user("ann").Fields, model.Field{Code: "Kind", Value: "staff"})
				s.user("bob").Flaws = flawIn(model.FieldPart("Kind"))
			}, "error: Unreadable value",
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
