package model

import "slices"

// Part names one value of a record, as the service's XML does.
type Part string

// The parts that a rule or an output asks about.
const (
	StatusPart       Part = "status"
	DepartmentPart   Part = "departmentId"
	GroupsPart       Part = "groups"
	RolePart         Part = "role"
	RolesPart        Part = "userRoles"
	ManageablePart   Part = "manageableDepartmentIds"
	FieldsPart       Part = "fields"
	AddedDatePart    Part = "addedDate"
	LastLoginPart    Part = "lastLoginDate"
	SmartPart        Part = "isSmart"
	ResultStatusPart Part = "completionStatus"
	CompletedPart    Part = "completionDate"
	OverduePart      Part = "isOverdue"
	IssuedPart       Part = "issueDate"
	ExpiryPart       Part = "expiryDate"
)

// FieldPart names one field of a profile.
func FieldPart(code string) Part { return Part("field " + Fold(code)) }

// Flaw is a value that could not be read. The record keeps it in place of the value,
// because only a read can tell whether that value decides anything.
type Flaw struct {
	Part Part `json:"part"`
	// Detail says what was wrong, and is safe to show.
	Detail string `json:"-"`
	// Absent is set if the service sent nothing at all.
	Absent bool `json:"-"`
	// Values holds each value of a field that was sent with several.
	Values []string `json:"-"`
}

// MayHide reports whether the value that could not be read may be the wanted one.
func (f Flaw) MayHide(wanted string) bool {
	return f.Values == nil || slices.ContainsFunc(f.Values, func(value string) bool { return Resembles(value, wanted) })
}

// Flaws is all the flaws of one record.
type Flaws []Flaw

// In returns the first flaw in any of these parts.
func (f Flaws) In(parts ...Part) (Flaw, bool) {
	for _, flaw := range f {
		if slices.Contains(parts, flaw.Part) {
			return flaw, true
		}
	}
	return Flaw{}, false
}

// Has reports whether any of these parts has a flaw.
func (f Flaws) Has(parts ...Part) bool {
	_, found := f.In(parts...)
	return found
}

// AnyWasSent reports whether the service sent a value that could not be read, and did not just leave values out.
func (f Flaws) AnyWasSent() bool {
	return slices.ContainsFunc(f, func(flaw Flaw) bool { return !flaw.Absent })
}

// Clone returns a copy that shares no memory which could be changed.
func (f Flaws) Clone() Flaws {
	f = slices.Clone(f)
	for i := range f {
		f[i].Values = slices.Clone(f[i].Values)
	}
	return f
}
