package training

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
)

// Records is what iSpring shows of one person under one requirement. It has a record for each of the requirement's
// courses, in the same order.
type Records struct {
	Passes       []Record `json:"passes,omitempty"`
	Certificates []Record `json:"certificates,omitempty"`
}

// Record is one person's results, or their certificates, in one course.
type Record struct {
	Rows []Row `json:"rows,omitempty"`
	// EnrolledOn is the day on which their newest enrolment began, also in any course of a track, or "".
	// Days are YYYY-MM-DD in UTC, so they compare as text. It is filled only where passes are stored.
	EnrolledOn string `json:"enrolled,omitempty"`
	// HasUndatedEnrollment goes with it, and is set if an unfinished enrolment does not say when it began.
	HasUndatedEnrollment bool `json:"undated_enrollment,omitempty"`
	// Parts has a record for each course of a learning track.
	Parts []Record `json:"parts,omitempty"`
}

// Row is one result or one certificate.
type Row struct {
	Status string `json:"status,omitempty"`
	// OtherStatuses is for a stored pass whose exact status is not known. It had Status or one of
	// these, so each of them must be a pass.
	OtherStatuses []string `json:"or_statuses,omitempty"`
	// Date is when it was completed or issued.
	Date          model.Optional[time.Time] `json:"date,omitzero"`
	Expiry        model.Optional[time.Time] `json:"expiry,omitzero"`
	CertificateID string                    `json:"certificate_id,omitempty"`
	// EnrolledOn is set if its own enrolment began on a later day, as when an administrator enters an old pass by hand.
	// That enrolment is no retake.
	EnrolledOn          string      `json:"enrolled,omitempty"`
	IsBelowPassingScore bool        `json:"below_score,omitempty"`
	DatesWithheld       bool        `json:"dates_withheld,omitempty"`
	Flaws               model.Flaws `json:"flaws,omitempty"`
	// IsStored is set if it comes from a list's memory, and iSpring does not show it.
	IsStored bool `json:"-"`
	// Doubt says why a stored row may not count, or is "".
	Doubt string `json:"-"`
}

// Day is the day of Date, or "".
func (r Row) Day() string { return dayOf(r.Date) }

// Until is the expiry, or model.Never.
func (r Row) Until() time.Time {
	if r.Expiry.Present {
		return r.Expiry.Value
	}
	return model.Never
}

// Compare orders rows, so that the order in which the service sent them never shows.
func (r Row) Compare(other Row) int {
	return cmp.Or(r.Date.Value.Compare(other.Date.Value), r.Until().Compare(other.Until()),
		cmp.Compare(r.CertificateID, other.CertificateID), cmp.Compare(r.Status, other.Status),
		cmp.Compare(r.EnrolledOn, other.EnrolledOn),
		cmp.Compare(strconv.FormatBool(r.IsBelowPassingScore), strconv.FormatBool(other.IsBelowPassingScore)),
		slices.CompareFunc(r.Flaws, other.Flaws, func(a, b model.Flaw) int { return cmp.Compare(a.Part, b.Part) }))
}

func dayOf(at model.Optional[time.Time]) string {
	if !at.Present {
		return ""
	}
	return model.FormatDate(at.Value)
}

func rowOfResult(result *model.Result) Row {
	row := Row{
		Status:              strings.ToLower(result.Status),
		Date:                result.CompletedAt,
		IsBelowPassingScore: result.IsBelowPassingScore,
	}
	for _, flaw := range result.Flaws {
		if flaw.Part == model.ResultStatusPart || flaw.Part == model.CompletedPart {
			row.Flaws = append(row.Flaws, flaw)
		}
	}
	return row
}

func rowOfCertificate(c model.Certificate) Row {
	return Row{Date: c.IssuedAt, Expiry: c.ExpiresAt, CertificateID: c.ID, DatesWithheld: c.DatesWithheld, Flaws: c.Flaws}
}

// RecordsOf takes one user's rows out of the requirement's transcripts.
func (c Checker) RecordsOf(userID string) Records {
	var records Records
	for _, course := range c.Passes {
		records.Passes = append(records.Passes, c.resultsOf(userID, course))
	}
	for _, course := range c.Certificates {
		var rows []Row
		for _, held := range course.Certificates[userID] {
			rows = append(rows, c.withEnrollment(rowOfCertificate(held), held.EnrolledAt))
		}
		records.Certificates = append(records.Certificates, c.newRecord(userID, course, rows))
	}
	return records
}

func (c Checker) resultsOf(userID string, course model.Transcript) Record {
	var rows []Row
	for _, result := range course.Results[userID] {
		rows = append(rows, c.withEnrollment(rowOfResult(result), result.EnrolledAt))
	}
	record := c.newRecord(userID, course, c.withoutIdleAttempts(rows))
	for _, part := range partsOf(course) {
		record.Parts = append(record.Parts, c.resultsOf(userID, part))
	}
	return record
}

// withoutIdleAttempts leaves out the failed and unfinished attempts of someone who has a pass. They decide nothing,
// and would change the decision at every step of a retake. A list that stores passes needs those with
// a date, which show that a pass was taken back.
func (c Checker) withoutIdleAttempts(rows []Row) []Row {
	isPass := func(row Row) bool { return c.hasPassingStatus("", row).IsYes() }
	if len(rows) < 2 || !slices.ContainsFunc(rows, isPass) {
		return rows
	}
	return slices.DeleteFunc(rows, func(row Row) bool {
		return c.hasPassingStatus("", row).IsNo() && (!c.StoresPasses() || !row.Date.Present)
	})
}

func (r Requirement) withEnrollment(row Row, began model.Optional[time.Time]) Row {
	if r.StoresPasses() && row.Date.Present && dayOf(began) > row.Day() {
		row.EnrolledOn = dayOf(began)
	}
	return row
}

func (r Requirement) newRecord(userID string, course model.Transcript, rows []Row) Record {
	slices.SortFunc(rows, Row.Compare)
	record := Record{Rows: rows}
	if !r.StoresPasses() {
		return record
	}
	if began := newestEnrollment(course, userID); !began.IsZero() {
		record.EnrolledOn = model.FormatDate(began)
	}
	record.HasUndatedEnrollment = hasUndatedEnrollment(course, userID)
	return record
}

func hasUndatedEnrollment(course model.Transcript, userID string) bool {
	return course.HasUndatedEnrollment[userID] ||
		slices.ContainsFunc(partsOf(course), func(part model.Transcript) bool { return hasUndatedEnrollment(part, userID) })
}

// newestEnrollment also looks in the courses of a learning track. It returns the zero time for none.
func newestEnrollment(course model.Transcript, userID string) time.Time {
	newest := course.Enrolled[userID]
	for _, part := range partsOf(course) {
		newest = model.Later(newest, newestEnrollment(part, userID))
	}
	return newest
}

// partsOf returns the courses of a track, which has only one of the two kinds.
func partsOf(course model.Transcript) []model.Transcript {
	if len(course.Parts) > 0 {
		return course.Parts
	}
	return course.UncountedParts
}
