package policy

import (
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// EndID names one of a person's own ends: the date in a profile field, or the expiry of a certificate.
type EndID struct {
	// Field is the model.Fold of the field's code.
	Field         string `json:"field,omitempty"`
	CourseID      string `json:"course,omitempty"`
	CertificateID string `json:"certificate_id,omitempty"`
	IssuedOn      string `json:"issued,omitempty"`
}

// String goes into approval codes, so it must not change.
func (id EndID) String() string {
	return strings.Join([]string{id.Field, id.CourseID, id.CertificateID, id.IssuedOn}, " ")
}

// Names reports whether an end that was seen earlier is this one. A certificate that is issued again is a new one.
func (id EndID) Names(now EndID) bool {
	if id.Field != now.Field || id.CourseID != now.CourseID {
		return false
	}
	if id.CertificateID == "" || now.CertificateID == "" {
		return id.IssuedOn == now.IssuedOn
	}
	return id.CertificateID == now.CertificateID && (id.IssuedOn == "" || now.IssuedOn <= id.IssuedOn)
}

// EndState is what a person has in the place of an end. Where they have it twice, the greater state counts.
type EndState int

// The states.
const (
	// EndIsUnseen means that iSpring does not show the person, or the certificate.
	EndIsUnseen EndState = iota
	// EndIsUnreadable gives no access.
	EndIsUnreadable
	EndIsDated
	// EndIsBlank gives access with no end.
	EndIsBlank
	EndIsBlankAndRefuses
)

// ShownEnd is one of a person's ends, as iSpring shows it.
type ShownEnd struct {
	EndID
	State EndState
	// Date is set for EndIsDated.
	Date time.Time
}

func fieldID(field DateField) EndID { return EndID{Field: model.Fold(model.FieldCode(field.Code))} }

func certificateID(courseID string, row training.Row) EndID {
	return EndID{CourseID: courseID, CertificateID: row.CertificateID, IssuedOn: row.Day()}
}

// EndsOf returns the person's end dates and the expiries of their certificates, also those that are blank.
func (t Terms) EndsOf(p *Person) []ShownEnd {
	var ends []ShownEnd
	for i, value := range p.EndDates {
		ends = append(ends, ShownEnd{fieldID(t.DateFields[i]), value.state(), value.Date.Value})
	}
	for i, records := range p.Trainings {
		for at, record := range records.Certificates {
			courseID := t.Trainings[i].Certificates[at].CourseID
			for _, row := range record.Rows {
				ends = append(ends, ShownEnd{certificateID(courseID, row), stateOfExpiry(row), row.Expiry.Value})
			}
		}
	}
	return ends
}

func (v DateValue) state() EndState {
	switch {
	case v.Date.Present:
		return EndIsDated
	case v.PassesWithNoDate.IsYes():
		return EndIsBlank
	case v.PassesWithNoDate.IsNo():
		return EndIsBlankAndRefuses
	}
	return EndIsUnreadable
}

func stateOfExpiry(row training.Row) EndState {
	switch {
	case row.DatesWithheld || row.Flaws.Has(model.ExpiryPart):
		return EndIsUnreadable
	case row.Expiry.Present:
		return EndIsDated
	}
	return EndIsBlank
}

// WithEnd returns a copy of the person who has this date wherever that end is blank.
func (t Terms) WithEnd(p *Person, id EndID, date time.Time) *Person {
	p = p.Clone()
	for i, value := range p.EndDates {
		if id.Names(fieldID(t.DateFields[i])) && value.state() == EndIsBlank {
			p.EndDates[i] = DateValue{Date: model.Some(date)}
		}
	}
	for i, records := range p.Trainings {
		for source, record := range t.Trainings[i].Each(records) {
			for at, row := range record.Rows {
				if source.IsCertificate && id.Names(certificateID(source.CourseID, row)) && stateOfExpiry(row) == EndIsBlank {
					record.Rows[at].Expiry = model.Some(date)
				}
			}
		}
	}
	return p
}

// NameOf returns the words for an end, such as "CONTRACT_END". It returns "" if the terms do not read that end.
func (t Terms) NameOf(id EndID) string {
	if at := slices.IndexFunc(t.DateFields, func(field DateField) bool { return fieldID(field) == id }); at >= 0 {
		return t.DateFields[at].Code
	}
	for _, requirement := range t.Trainings {
		for _, course := range requirement.Certificates {
			if id.Field == "" && course.CourseID == id.CourseID {
				return "expiry on their certificate for " + course.Title
			}
		}
	}
	return ""
}
