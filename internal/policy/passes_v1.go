package policy

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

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
		if !requirement.KeepDuringRetake {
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
	return training.Row{Status: statuses[0], OtherStatusesV1: statuses[1:], Date: row.Date, EnrolledOn: row.EnrolledOn}
}
