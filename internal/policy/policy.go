// Package policy decides who gets access, until when and why.
// Everything in it is a pure function of records, a policy and a time.
package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Account is the records that a decision is made on.
type Account struct {
	// Users is everyone, of every status, sorted by ID.
	Users       []*model.User
	Departments []model.Department
}

// DepartmentNames is by ID.
func (a Account) DepartmentNames() map[string]string {
	names := make(map[string]string, len(a.Departments))
	for _, department := range a.Departments {
		names[department.ID] = department.Name
	}
	return names
}

// Policy is the rules of one kind of access, with every name resolved to its records.
type Policy struct {
	// A person must be in TopLevel, and in one of Audiences if there are any.
	TopLevel  Audience
	Audiences []Audience

	ExcludedDepartments model.Area
	ExcludedGroups      []NamedGroup
	DeniedUserIDs       model.Set

	Trainings  []training.Requirement
	EndDates   []EndDate
	Exceptions []Exception

	Options
}

// Options is the arguments that name no record, and so reach the policy as they were written.
type Options struct {
	// GraceDays waives training for this many days after a user was added.
	GraceDays int
	// IdentityField is the code of the profile field that names a person in other systems.
	IdentityField string
	// EmailDomains is nil to allow any email, or none.
	EmailDomains        []string
	AllowReusedIdentity bool
	WarnDays            int
}

// NamedGroup is a group whose name appears in a reason.
type NamedGroup struct {
	Name string
	model.Roster
}

// Exception waives the audience, the exclusions, the training and the end dates for one user.
type Exception struct {
	UserID, Reason string
	Until          time.Time
}

// Decision is what a policy makes of an account.
type Decision struct {
	// Members and Denied together are everyone in the audience or in a running exception, each sorted by ID.
	Members, Denied []*Person
	// Blocked is the identities that certainly must not have access, sorted.
	Blocked      []string
	blockedUsers []Refusal
	namesakes    []Namesake
	retakes      Retakes
	// Findings holds any error, doubt or notice. After an error the rest must not be used.
	Findings *model.Findings
}

// Person is the decision on one user.
type Person struct {
	User *model.User
	// Identity is "" if the user has no usable one.
	Identity string
	// ManagerEmail is filled only for those who are denied or expiring.
	ManagerEmail string

	IsMember bool
	// Ends is when a member's access ends if nothing changes.
	Ends model.Optional[time.Time]
	// EndingTraining and EndingField name the training and the profile field that end it, where one does.
	EndingTraining, EndingField string
	// IsExpiring is set if that is within the policy's WarnDays.
	IsExpiring bool
	// Reasons says why someone is denied.
	Reasons []Reason

	// proofs and endDates have an entry for each of the policy's trainings and end dates, unless the user is not active.
	proofs           []proof
	endDates         []endDateCheck
	grace, exception waiver
}

// Reason is one cause of a denial.
type Reason struct {
	Code Code
	// Training is the name of the training that it is about, or "".
	Training string
	Detail   string
}

// Code sorts reasons into kinds.
type Code string

// The codes, in the order in which reasons are listed.
const (
	NotActive       Code = "not_active"
	Denied          Code = "denied"
	Excluded        Code = "excluded"
	NotTrained      Code = "not_trained"
	TrainingExpired Code = "training_expired"
	EndDatePassed   Code = "end_date_passed"
	NoEndDate       Code = "no_end_date"
	NoIdentity      Code = "no_identity"
	OutsideDomains  Code = "outside_domains"
	SharedIdentity  Code = "shared_identity"
)
