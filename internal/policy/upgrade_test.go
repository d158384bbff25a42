package policy

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

func TestPassOf050IsTiedToItsCourseWithTheFactsBehindIt(t *testing.T) {
	const day, moment, yearLater = "2026-01-10", "2026-01-10T09:30:00Z", "2027-01-10T09:30:00Z"
	pass := training.Source{CourseID: "b"}
	passedAt := func(date string, statuses ...string) training.Row {
		return training.Row{Status: statuses[0], OtherStatuses: statuses[1:], Date: model.ParseMoment(date)}
	}
	yearly, onlyComplete := training.Requirement{ValidForDays: 365}, training.Requirement{Statuses: []string{"complete"}}
	for name, test := range map[string]struct {
		then, now   training.Requirement
		takesEither bool
		end         End
		want        training.Row
	}{
		"the same terms":      {yearly, yearly, false, yearLater, passedAt(moment, model.PassingStatuses...)},
		"either proof":        {yearly, yearly, true, yearLater, passedAt(moment, model.PassingStatuses...)},
		"the days are edited": {yearly, training.Requirement{}, false, yearLater, passedAt(moment, model.PassingStatuses...)},
		"its own statuses":    {onlyComplete, onlyComplete, false, Never, passedAt(day, "complete")},
		"no limit on its age": {onlyComplete, onlyComplete, false, yearLater, passedAt(day, "complete")},
	} {
		t.Run(name, func(t *testing.T) {
			test.now.KeepDuringRetake, test.now.Passes = true, []model.Transcript{{CourseID: "a"}, {CourseID: "b"}}
			_, stored := PassV1{Day: day, End: test.end}.Row("")
			key := training.Source{CourseID: keyV1(pass, test.then, test.takesEither)}
			source, row := Terms{Trainings: []training.Requirement{test.now}}.FindKeyV1(key, stored)
			assert.Equal(t, source, pass)
			assert.Equal(t, row, test.want)
		})
	}
}
