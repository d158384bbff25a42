package policy

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Each case adds one of three entries. The one that decides must do so in any place.
func TestEveryEntryOfARepeatedBlockCounts(t *testing.T) {
	const soon, late = "2026-07-01", "2026-09-01"
	choose := func(decides bool, deciding, other string) string {
		return map[bool]string{true: deciding, false: other}[decides]
	}
	passedOn := func(day string) model.Transcript {
		result := &model.Result{Status: "passed", CompletedAt: model.ParseMoment(day)}
		return model.Transcript{Title: "c", Results: map[string][]*model.Result{"ann": {result}}}
	}
	certifiedUntil := func(day string) model.Transcript {
		return model.Transcript{Certificates: map[string][]model.Certificate{"ann": {{ExpiresAt: model.ParseMoment(day)}}}}
	}
	onlyTraining := func(s *scene) *training.Requirement {
		if len(s.Trainings) == 0 {
			s.Trainings = []training.Requirement{{ValidForDays: 365}}
		}
		return &s.Trainings[0]
	}
	endDate := func(deciding string) func(*scene, bool) {
		return func(s *scene, decides bool) {
			s.endsOn(choose(decides, deciding, late), DateRule{Field: fmt.Sprint("F", len(s.EndDates))})
		}
	}
	inGroup := func(s *scene, isIn bool) model.GroupMembers {
		return model.GroupMembers{Members: model.Set{s.ann.ID: isIn}}
	}

	for name, test := range map[string]struct {
		add  func(s *scene, decides bool)
		want string
	}{
		"end_date, the earliest": {endDate(soon), "member " + soon},
		"end_date, passed":       {endDate("2026-01-01"), "end_date_passed"},
		"end_date, blank":        {endDate(""), "no_end_date"},
		"training": {func(s *scene, decides bool) {
			s.Trainings = append(s.Trainings,
				training.Requirement{Certificates: []model.Transcript{certifiedUntil(choose(decides, soon, late))}})
		}, "member " + soon},
		"courses": {func(s *scene, decides bool) {
			onlyTraining(s).Passes = append(onlyTraining(s).Passes, passedOn(choose(decides, "2025-07-01", "2020-01-01")))
		}, "member " + soon},
		"courses, by certificate": {func(s *scene, decides bool) {
			onlyTraining(s).ValidForDays = 0
			s.Trainings[0].Certificates = append(s.Trainings[0].Certificates, certifiedUntil(choose(decides, late, soon)))
		}, "member " + late},
		"exception": {func(s *scene, decides bool) {
			s.TopLevel.UserIDs = model.Set{}
			s.except(choose(decides, late, soon))
		}, "member " + late},
		"audience": {func(s *scene, decides bool) {
			s.Audiences = append(s.Audiences, model.Audience{UserIDs: model.Set{"ann": decides}})
		}, "member"},
		"groups": {
			func(s *scene, decides bool) { s.TopLevel.Groups = append(s.TopLevel.Groups, inGroup(s, decides)) }, "member",
		},
		"all_groups": {
			func(s *scene, decides bool) {
				s.TopLevel.AllGroups = append(s.TopLevel.AllGroups, inGroup(s, !decides))
			}, "",
		},
		"exclude_groups": {func(s *scene, decides bool) {
			s.Excluded.Groups = append(s.Excluded.Groups, inGroup(s, decides))
		}, "excluded"},
	} {
		for place := range 3 {
			t.Run(fmt.Sprint(name, " ", place), func(t *testing.T) {
				s := newScene()
				s.Trainings = nil
				for i := range 3 {
					test.add(s, i == place)
				}
				got := s.outcome()
				assert.Equal(t, strings.HasPrefix(got, test.want) && (got == "") == (test.want == ""), true)
			})
		}
	}
}
