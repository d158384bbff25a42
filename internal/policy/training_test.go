package policy

import (
	"testing"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// addNewCourse adds a training that ann has not taken.
func (s *scene) addNewCourse(requiredFrom time.Time) {
	s.Trainings = append(s.Trainings, training.Requirement{
		Name: "new", Passes: []model.Transcript{{Title: "Secrets"}}, RequiredFrom: model.Some(requiredFrom),
	})
}

func TestRequiredFromWaivesOneBlockUntilThatMoment(t *testing.T) {
	requireFrom := func(s *scene, date string) { s.Trainings[0].RequiredFrom = model.ParseMoment(date) }
	for want, edit := range map[string]func(*scene){
		"member 2026-06-01T12:00:01Z":         func(s *scene) { s.addNewCourse(today.Add(time.Second)) },
		"not_trained: has not passed Secrets": func(s *scene) { s.addNewCourse(today) },
		"member 2027-01-10T00:00:00Z":         func(s *scene) { requireFrom(s, "2026-07-01") },
		"member 2028-01-01T00:00:00Z":         func(s *scene) { requireFrom(s, "2028-01-01") },
		"not_trained: has not passed Basics": func(s *scene) {
			s.results()
			s.addNewCourse(today.Add(model.Day))
		},
	} {
		t.Run(want, func(t *testing.T) {
			s := newScene()
			edit(s)
			if got := s.outcome(); got != want {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestEndingTrainingIsTheOneThatEndsAccess(t *testing.T) {
	inJune := model.ParseMoment("2026-06-20").Value
	for name, c := range map[string]struct {
		edit func(*scene)
		want string
	}{
		"a pass that lapses": {func(*scene) {}, "yearly"},
		"a deadline":         {func(s *scene) { s.addNewCourse(inJune) }, "new"},
		"a later deadline":   {func(s *scene) { s.addNewCourse(inJune.AddDate(1, 0, 0)) }, "yearly"},
		"a joiner's grace": {func(s *scene) {
			s.addNewCourse(today)
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		}, "new"},
		"a shorter exception":   {func(s *scene) { s.except("2026-06-05") }, "yearly"},
		"an exception as long":  {func(s *scene) { s.except("2027-01-10T00:00:00Z") }, ""},
		"an exception alone":    {func(s *scene) { s.except("2026-06-05"); s.TopLevel.UserIDs = model.Set{} }, ""},
		"access without an end": {func(s *scene) { s.Trainings[0].ValidForDays = 0 }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			c.edit(s)
			if got := Decide(s.Account, s.Policy, today).Members[0].EndedBy.Training; got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
