package policy

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// The grounds on which a training is waived.
const (
	graceBasis          = "grace"
	exceptionBasis      = "exception"
	notYetRequiredBasis = "not_yet_required"
)

var evidenceHeader = []string{
	"user_id", "login", "name", "identity", "granted", "training", "basis",
	"course_id", "course_title", "completed_at", "certificate_id", "expires_at", "note",
}

// evidenceRow is the part of a row that is about one training.
type evidenceRow struct {
	training, basis, courseID, courseTitle, completedAt, certificateID, expiresAt string
	notes                                                                         []string
}

// Evidence is what the table for auditors says of one person.
type Evidence struct {
	UserID, Login, Name, Identity string
	IsGranted                     bool
	// Judgement gives a row for each training. It is nil for someone outside the audience, who has one row.
	Judgement *Judgement
	// Notes go into each row, after those of the judgement.
	Notes []string
}

// Evidence is what the policy itself says of the person.
func (j *Judgement) Evidence() Evidence {
	return Evidence{
		UserID: j.UserID, Login: j.Login, Name: j.Name, Identity: j.Identity, IsGranted: j.IsMember, Judgement: j,
	}
}

// EvidenceCSV returns a row for each person and training, sorted by user ID and then training.
// Under a policy with no training, each person has one row.
func EvidenceCSV(people []Evidence) string {
	slices.SortFunc(people, func(a, b Evidence) int {
		return cmp.Or(cmp.Compare(a.UserID, b.UserID), cmp.Compare(a.Identity, b.Identity))
	})
	table := [][]string{evidenceHeader}
	for _, p := range people {
		for _, row := range p.Judgement.evidenceRows() {
			cells := []string{
				p.UserID, p.Login, p.Name, p.Identity, strconv.FormatBool(p.IsGranted), row.training, row.basis,
				row.courseID, row.courseTitle, row.completedAt, row.certificateID, row.expiresAt,
				strings.Join(append(row.notes, p.Notes...), "; "),
			}
			for i, cell := range cells {
				cells[i] = asText(cell)
			}
			table = append(table, cells)
		}
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(table) // Writing to a Builder cannot fail.
	return out.String()
}

// evidenceRows gives one empty row for a nil judgement.
func (j *Judgement) evidenceRows() []evidenceRow {
	if j == nil {
		return []evidenceRow{{}}
	}
	trainings := j.terms.Trainings
	rows := make([]evidenceRow, max(1, len(trainings)))
	for i := range rows {
		row := &rows[i]
		var check trainingCheck
		if i < len(trainings) {
			row.training = trainings[i].Name
		}
		if i < len(j.trainings) { // Nobody's training is looked at unless they are active.
			check = j.trainings[i]
			row.addProof(check.proof, trainings[i])
		}
		if !check.proof.IsYes() && j.Status == model.Active {
			row.addWaiver(j, check.notYetRequired)
		}
		row.addEndDates(j)
		if j.exception.IsYes() {
			row.notes = append(row.notes, "exception until "+model.FormatDate(j.Exception.Until)+": "+j.Exception.Reason)
		}
		for _, reason := range j.Reasons {
			if reason.Code != NotTrained && reason.Code != TrainingExpired {
				row.notes = append(row.notes, j.Describe(reason))
			}
		}
	}
	slices.SortFunc(rows, func(a, b evidenceRow) int { return cmp.Compare(a.training, b.training) })
	return rows
}

func (row *evidenceRow) addProof(p training.Proof, requirement training.Requirement) {
	if p.State > training.NotPassed {
		row.courseID, row.courseTitle, row.certificateID = p.CourseID, p.CourseTitle, p.CertificateID
		row.completedAt = model.FormatMoment(p.Date)
	}
	if p.State >= training.Lapsed {
		row.expiresAt = model.FormatMoment(endOf(p.Until))
	}
	if !p.IsYes() {
		row.notes = append(row.notes, requirement.Describe(p))
		return
	}
	row.basis = p.Basis
	if p.PartTitle != "" {
		row.notes = append(row.notes, "passed every course of the track; the oldest is "+p.PartTitle)
	}
	row.notes = append(row.notes, describeStored(p)...)
}

// addWaiver makes the running waiver that lasts longest the basis. Of equal ones, it takes the first.
func (row *evidenceRow) addWaiver(j *Judgement, notYetRequired ruling) {
	var longest time.Time
	consider := func(basis string, waiver ruling) {
		if waiver.IsYes() && waiver.until.After(longest) {
			longest = waiver.until
			row.basis, row.expiresAt = basis, model.FormatMoment(endOf(longest))
		}
	}
	consider(notYetRequiredBasis, notYetRequired)
	if row.training != "" {
		consider(graceBasis, j.grace)
	}
	consider(exceptionBasis, j.exception)
}

// addEndDates notes each date that is still ahead. One that has passed is among the reasons.
func (row *evidenceRow) addEndDates(j *Judgement) {
	for i, check := range j.endDates {
		if end := endAt(check.until); check.IsYes() && end != Never {
			row.notes = append(row.notes, j.terms.DateFields[i].Code+" ends access at "+string(end))
		}
	}
	if row.training == "" && j.IsMember &&
		j.EndedBy.Field != "" { // With no training, the row is about the access as a whole.
		row.basis, row.expiresAt = "", string(j.End)
	}
}
