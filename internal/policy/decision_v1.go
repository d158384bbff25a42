package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/training"
)

// Releases 0.3.0 to 0.5.0 wrote conclusions, not facts. A list meets such a decision in its state after an upgrade,
// and goes by it under ignore_changes.

type decisionV1 struct {
	Members       []personV1 `json:"members"`
	Refused       []personV1 `json:"refused"`
	Blocked       []personV1 `json:"blocked"`
	Namesakes     []personV1 `json:"namesakes"`
	DeniedUserIDs []string   `json:"denied"`
	IdentityField string     `json:"identity_field"`
	Areas         [][]string `json:"areas"`
	Retakes       struct {
		Trainings []struct {
			Courses     []courseV1 `json:"courses"`
			WaivedUntil End        `json:"waived_until"`
		} `json:"trainings"`
		Trainees []personV1 `json:"trainees"`
	} `json:"retakes"`
}

type personV1 struct {
	UserID       string `json:"id"`
	Identity     string `json:"identity"`
	End          End    `json:"end"`
	Reason       string `json:"why"`
	DepartmentID string `json:"department"`
	HasLeft      bool   `json:"left"`
	// Records is by the key of a course.
	Records map[string]struct {
		Pass       PassV1 `json:"pass"`
		EnrolledOn string `json:"enrolled"`
	} `json:"records"`
}

type courseV1 struct {
	Key   string     `json:"key"`
	Title string     `json:"title"`
	Parts []courseV1 `json:"parts"`
}

// conclusionV1 is what such a release concluded about a person. An end is "" for no access.
type conclusionV1 struct {
	end    End
	reason string
	// endIfTrained is their end if they met every training that has keep_during_retake, for ever.
	endIfTrained End
}

// access lets stored passes add to what was concluded.
func (s conclusionV1) access(trained ruling, clock *model.Clock) ruling {
	until := func(end End) ruling { return ruling{model.YesIf(!end.IsReached(clock)), end.Time()} }
	return anyOf(until(s.end), allOf(until(s.endIfTrained), trained))
}

// warnDaysV1 is the default of warn_days, which such a decision does not give.
const warnDaysV1 = 30

func unpackVersion1(text string) (Decision, error) {
	old, err := packed.Format[decisionV1]{Kind: decisionFormat.Kind, Version: 1}.Unpack(text)
	if err != nil {
		return Decision{}, err
	}
	d := Decision{DeniedUserIDs: old.DeniedUserIDs, AreasV2: old.Areas}
	d.Terms = Terms{WarnDays: warnDaysV1, IdentityField: model.IdentityFieldOf(old.IdentityField)}
	for _, kept := range old.Retakes.Trainings {
		d.Terms.Trainings = append(d.Terms.Trainings, training.Requirement{
			Passes: coursesOfV1(kept.Courses), KeepDuringRetake: true,
			RequiredFrom: model.Optional[time.Time]{Value: kept.WaivedUntil.Time(), Present: kept.WaivedUntil != ""},
		})
	}

	byID := map[string]*Person{}
	for _, p := range append(old.Members, old.Refused...) {
		byID[p.UserID] = &Person{
			UserID: p.UserID, Identity: p.Identity, DepartmentID: p.DepartmentID, Status: p.status(model.Active),
			conclusionV1: &conclusionV1{end: p.End, reason: p.Reason},
		}
		d.People = append(d.People, byID[p.UserID])
	}
	for _, p := range append(old.Blocked, old.Namesakes...) {
		d.Outsiders = append(d.Outsiders, Outsider{p.UserID, p.Identity, p.status("")})
	}
	for _, trainee := range old.Retakes.Trainees {
		person := byID[trainee.UserID]
		person.DepartmentID, person.conclusionV1.endIfTrained = trainee.DepartmentID, trainee.End
		for _, kept := range old.Retakes.Trainings {
			records := training.Records{Passes: trainee.recordsIn(kept.Courses, &d.AsOf)}
			person.Trainings = append(person.Trainings, records)
		}
	}
	return d, nil
}

// status calls every leaver inactive, since only the wording of their reason says more.
func (p personV1) status(ifPresent model.Status) model.Status {
	if p.HasLeft {
		return model.Inactive
	}
	return ifPresent
}

func coursesOfV1(old []courseV1) []model.Transcript {
	var courses []model.Transcript
	for _, course := range old {
		courses = append(courses,
			model.Transcript{CourseID: courseIDOfKey(course.Key), Title: course.Title, Parts: coursesOfV1(course.Parts)})
	}
	return courses
}

// recordsIn also moves asOf up to the day before each pass, so that none seems to be dated ahead.
func (p personV1) recordsIn(courses []courseV1, asOf *time.Time) []training.Record {
	var records []training.Record
	for _, course := range courses {
		old := p.Records[course.Key]
		record := training.Record{EnrolledOn: old.EnrolledOn, Parts: p.recordsIn(course.Parts, asOf)}
		if old.Pass != (PassV1{}) {
			_, row := old.Pass.Row(course.Key)
			record.Rows = []training.Row{row}
			*asOf = model.Later(*asOf, row.Date.Value.Add(-model.Day))
		}
		records = append(records, record)
	}
	return records
}
