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

// EvidenceCSV returns a row for each person and training, sorted by user ID and then training.
// Under a policy with no training, each person has one row.
func (d Decision) EvidenceCSV(trainings []training.Requirement) (string, error) {
	people := slices.Concat(d.Members, d.Denied)
	slices.SortFunc(people, func(a, b *Person) int { return cmp.Compare(a.User.ID, b.User.ID) })

	table := [][]string{evidenceHeader}
	for _, p := range people {
		for _, row := range p.evidence(trainings) {
			cells := []string{
				p.User.ID, p.User.Login(), p.User.Name(), p.Identity, strconv.FormatBool(p.IsMember), row.training, row.basis,
				row.courseID, row.courseTitle, row.completedAt, row.certificateID, row.expiresAt,
				strings.Join(row.notes, "; "),
			}
			for i, cell := range cells {
				cells[i] = asText(cell)
			}
			table = append(table, cells)
		}
	}
	var out strings.Builder
	err := csv.NewWriter(&out).WriteAll(table)
	return out.String(), err
}

func (p *Person) evidence(trainings []training.Requirement) []evidenceRow {
	rows := make([]evidenceRow, max(1, len(trainings)))
	for i := range rows {
		row := &rows[i]
		var proof proof
		if i < len(trainings) {
			row.training = trainings[i].Name
		}
		if i < len(p.proofs) { // Nobody's training is looked at unless they are active.
			proof = p.proofs[i]
			row.addProof(proof.Proof, trainings[i])
		}
		if !proof.IsYes() && p.User.Status == model.Active {
			row.addWaiver(p, proof.notYetRequired)
		}
		row.addEndDates(p)
		if p.exception.IsYes() {
			row.notes = append(row.notes, "exception until "+model.FormatDate(p.exception.until)+": "+p.exception.reason)
		}
		for _, reason := range p.Reasons {
			if reason.Training == "" {
				row.notes = append(row.notes, reason.Detail)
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
}

// addWaiver makes the running waiver that lasts longest the basis. Of equal ones, it takes the first.
func (row *evidenceRow) addWaiver(p *Person, notYetRequired ruling) {
	var longest time.Time
	consider := func(basis string, waiver ruling) {
		if waiver.IsYes() && waiver.until.After(longest) {
			longest = waiver.until
			row.basis, row.expiresAt = basis, model.FormatMoment(endOf(longest))
		}
	}
	consider(notYetRequiredBasis, notYetRequired)
	if row.training != "" {
		consider(graceBasis, p.grace.ruling)
	}
	consider(exceptionBasis, p.exception.ruling)
}

// addEndDates notes each date that is still ahead. One that has passed is among the reasons.
func (row *evidenceRow) addEndDates(p *Person) {
	for _, check := range p.endDates {
		if end := endOf(check.until); check.IsYes() && end.Present {
			row.notes = append(row.notes, check.field+" ends access at "+model.FormatMoment(end))
		}
	}
	if row.training == "" && p.EndingField != "" { // With no training, the row is about the access as a whole.
		row.basis, row.expiresAt = "", model.FormatMoment(p.Ends)
	}
}
