package policy

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/training"
)

// This file opens what earlier releases stored.

// UnpackDecision reads the decision of this or any earlier release.
func UnpackDecision(text string) (Decision, error) {
	current, err := decisionFormat.Unpack(text)
	if !errors.Is(err, packed.ErrOtherVersion) {
		return current, err
	}
	stored, err := packed.Format[decisionV2]{Kind: decisionFormat.Kind, Version: 2}.Unpack(text)
	if errors.Is(err, packed.ErrOtherVersion) {
		stored, err = unpackVersion1(text)
	}
	for _, area := range stored.Areas {
		stored.Audience.Blocks = append(stored.Audience.Blocks, model.Filters{DepartmentIDs: area})
	}
	for i, outsider := range stored.Outsiders { // These versions have the identity itself.
		stored.Outsiders[i].Identity = model.HashOf(string(outsider.Identity))
	}
	return stored.Decision, err
}

type decisionV2 struct {
	Decision
	// Areas is what 0.4.0 to 0.6.0 had in place of Audience: the department IDs of each part that names departments.
	Areas [][]string `json:"areas"`
}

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

// conclusion is what such a release concluded about a person. An end is "" for no access.
type conclusion struct {
	end    End
	reason string
	// endIfTrained is their end if they met every training that has keep_during_retake, for ever.
	endIfTrained End
}

// access lets stored passes add to what was concluded.
func (s conclusion) access(trained ruling, clock *model.Clock) ruling {
	until := func(end End) ruling { return ruling{model.YesIf(!end.IsReached(clock)), end.Time()} }
	return anyOf(until(s.end), allOf(until(s.endIfTrained), trained))
}

// why gives the reason as it was concluded. It returns "" for someone who is a member only on a stored pass.
func (s conclusion) why(isMember bool) string {
	switch wasMember := s.end != ""; {
	case wasMember == isMember:
		return s.reason
	case wasMember:
		return DescribeOutOfDate
	}
	return ""
}

// warnDaysV1 is the default of warn_days, which such a decision does not give.
const warnDaysV1 = 30

func unpackVersion1(text string) (decisionV2, error) {
	old, err := packed.Format[decisionV1]{Kind: decisionFormat.Kind, Version: 1}.Unpack(text)
	if err != nil {
		return decisionV2{}, err
	}
	d := decisionV2{Decision{DeniedUserIDs: old.DeniedUserIDs}, old.Areas}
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
			conclusion: &conclusion{end: p.End, reason: p.Reason},
		}
		d.People = append(d.People, byID[p.UserID])
	}
	for _, p := range append(old.Blocked, old.Namesakes...) {
		d.Outsiders = append(d.Outsiders, Outsider{p.UserID, model.IdentityHash(p.Identity), p.status("")})
	}
	for _, trainee := range old.Retakes.Trainees {
		person := byID[trainee.UserID]
		person.DepartmentID, person.conclusion.endIfTrained = trainee.DepartmentID, trainee.End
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

// PassV1 is a pass or a certificate as 0.5.0 stored it, under a key that stands for a course and a block's terms.
type PassV1 struct {
	Day string `json:"day"`
	// End is "" if it had lapsed.
	End        End    `json:"end"`
	EnrolledOn string `json:"enrolled"`
}

const keyPrefix = "0.5.0 key "

func courseIDOfKey(key string) string { return keyPrefix + key }

// Row gives the pass as one that expires at its end, in a course that is known only by its key.
func (p PassV1) Row(key string) (training.Source, training.Row) {
	row := training.Row{Status: model.PassingStatuses[0], Date: model.ParseMoment(p.Day), EnrolledOn: p.EnrolledOn}
	if p.End != Never {
		row.Expiry = model.Some(p.End.Time())
	}
	return training.Source{CourseID: courseIDOfKey(key)}, row
}

// IsKeyV1 reports whether a source is one that PassV1.Row gave.
func IsKeyV1(source training.Source) bool { return strings.HasPrefix(source.CourseID, keyPrefix) }

// FindKeyV1 turns what PassV1.Row gave into the facts behind it, if its key is for one of the kept courses.
// Otherwise it returns both as they are.
func (t Terms) FindKeyV1(key training.Source, row training.Row) (training.Source, training.Row) {
	for _, requirement := range t.Trainings {
		if !requirement.StoresPasses() {
			continue
		}
		for _, source := range requirement.Sources() {
			for _, old := range possibleTermsV1(requirement, row) {
				if key.CourseID == keyV1(source, old, false) || key.CourseID == keyV1(source, old, true) {
					return source, factsBehind(row, source, old)
				}
			}
		}
	}
	return key, row
}

// possibleTermsV1 returns the terms as they are, and as they may have been if the upgrade comes with an edit.
func possibleTermsV1(now training.Requirement, row training.Row) []training.Requirement {
	lasted := int(row.Until().Sub(row.Date.Value) / model.Day)
	var all []training.Requirement
	for _, days := range []int{now.ValidForDays, lasted, 0} {
		all = append(all,
			training.Requirement{ValidForDays: days, Since: now.Since, Statuses: now.Statuses},
			training.Requirement{ValidForDays: days, Since: now.Since},
			training.Requirement{ValidForDays: days, Statuses: now.Statuses},
			training.Requirement{ValidForDays: days})
	}
	return all
}

// keyV1 is in stored state, so the text that is hashed must not change.
func keyV1(source training.Source, terms training.Requirement, takesEitherProof bool) string {
	statuses := model.Set{}
	for _, status := range terms.Statuses {
		statuses.Add(model.Fold(status))
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%+q %t %t %d %+q %+q", source.CourseID, source.IsCertificate,
		takesEitherProof, terms.ValidForDays, model.FormatMoment(terms.Since), statuses.Sorted()))
	return courseIDOfKey(fmt.Sprintf("%x", digest[:8]))
}

// factsBehind works out what iSpring must have shown. Where that is open, it takes what gives the least access.
func factsBehind(row training.Row, source training.Source, terms training.Requirement) training.Row {
	if terms.ValidForDays > 0 {
		row.Date.Value = model.Later(row.Date.Value, row.Expiry.Value.Add(-model.Days(terms.ValidForDays)))
	}
	if terms.Since.Present {
		row.Date.Value = model.Later(row.Date.Value, terms.Since.Value)
	}
	if source.IsCertificate {
		row.Status = ""
		return row // Its own expiry is its end, or later.
	}

	statuses := terms.Statuses
	if statuses == nil {
		statuses = model.PassingStatuses
	}
	return training.Row{Status: statuses[0], OtherStatuses: statuses[1:], Date: row.Date, EnrolledOn: row.EnrolledOn}
}
