package training

import (
	"iter"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Source is where a row comes from: the results of one course, or its certificates.
type Source struct {
	CourseID      string `json:"course"`
	IsCertificate bool   `json:"is_certificate,omitempty"`
}

// Each gives every record of a person with its source, those for the courses of a track too.
// To change one, Clone the records first.
func (r Requirement) Each(records Records) iter.Seq2[Source, *Record] {
	return func(yield func(Source, *Record) bool) {
		_ = eachRecord(r.Passes, records.Passes, false, yield) &&
			eachRecord(r.Certificates, records.Certificates, true, yield)
	}
}

func eachRecord(
	courses []model.Transcript, records []Record, isCertificate bool, yield func(Source, *Record) bool,
) bool {
	for i := range records {
		course := courses[i]
		if !yield(Source{course.CourseID, isCertificate}, &records[i]) ||
			!eachRecord(partsOf(course), records[i].Parts, isCertificate, yield) {
			return false
		}
	}
	return true
}

// Sources returns all that the requirement reads.
func (r Requirement) Sources() []Source {
	var sources []Source
	for source := range r.Each(Checker{Requirement: r}.RecordsOf("")) {
		sources = append(sources, source)
	}
	return sources
}

// Clone returns a copy whose records and rows can be changed.
func (r Records) Clone() Records {
	return Records{cloneRecords(r.Passes), cloneRecords(r.Certificates)}
}

func cloneRecords(records []Record) []Record {
	records = slices.Clone(records)
	for i, record := range records {
		records[i].Rows, records[i].Parts = slices.Clone(record.Rows), cloneRecords(record.Parts)
	}
	return records
}
