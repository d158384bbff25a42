package model

import (
	"fmt"
	"slices"
	"strings"
)

// Status is a user's standing in the account.
type Status string

// The statuses, by the names that configurations use.
const (
	Active          Status = "active"
	Inactive        Status = "inactive"
	EmploymentEnded Status = "employment_ended"
	UnknownStatus   Status = "unknown"
)

// Statuses is the documented statuses.
var Statuses = []Status{Active, Inactive, EmploymentEnded}

var statusCodes = map[Status]int64{Active: 1, Inactive: 3, EmploymentEnded: 5}

// Code is the service's number for a documented status.
func (s Status) Code() int64 { return statusCodes[s] }

// HasLeft reports whether the status is certainly that of a leaver. An unknown one is not.
func (s Status) HasLeft() bool { return s == Inactive || s == EmploymentEnded }

// StatusOf names the service's number for a status.
func StatusOf(code int64) Status {
	for _, status := range Statuses {
		if status.Code() == code {
			return status
		}
	}
	return UnknownStatus
}

// User is one profile. Its slices are sorted, and absent text is "".
type User struct {
	ID, DepartmentID, Role, RoleID string
	Status                         Status
	StatusCode                     Optional[int64]

	Fields                            Fields
	GroupIDs, ManageableDepartmentIDs []string
	Roles                             []UserRole
	Supervisor                        Supervisor
	// AddedDate and LastLoginDate are YYYY-MM-DD.
	AddedDate, LastLoginDate string

	Flaws Flaws
}

// Supervisor is who manages a user or a department. The zero value inherits from the department above.
type Supervisor struct {
	UserID string
	// None is set if there is no manager, not even an inherited one.
	None bool
}

// Login is the name that the user signs in with, in the case that iSpring stores.
func (u *User) Login() string { return CleanName(u.Fields.Value(LoginField)) }

// Label names the user in a message, by login and ID.
func (u *User) Label() string { return Label(u.Login(), u.ID) }

// Name is the user's first and last name, or "".
func (u *User) Name() string {
	return strings.Trim(u.Fields.Value(FirstNameField)+" "+u.Fields.Value(LastNameField), " ")
}

// Email is the user's email, in the case that iSpring stores.
func (u *User) Email() string { return CleanName(u.Fields.Value(EmailField)) }

// LowerCaseEmail is the user's email as other systems are handed it; see Identity.
func (u *User) LowerCaseEmail() string { return Identity(u.Email()) }

// UsableEmail is LowerCaseEmail, or "" if that is not one single email.
func (u *User) UsableEmail() string {
	if email := u.LowerCaseEmail(); IsEmail(email) {
		return email
	}
	return ""
}

// FieldFlaw returns the flaw that hides the value of one profile field, if there is one.
func (u *User) FieldFlaw(code string) (Flaw, bool) {
	if len(u.Flaws) == 0 {
		return Flaw{}, false
	}
	return u.Flaws.In(FieldsPart, FieldPart(FieldCode(code)))
}

// HasUnknownStatus reports whether the service sent a number for the status that it does not document.
func (u *User) HasUnknownStatus() bool { return u.Status == UnknownStatus && !u.Flaws.Has(StatusPart) }

// LeftOutForUnknownStatus is the verdict on such a user, as a doubt or a notice.
func (u *User) LeftOutForUnknownStatus(argument string, severity Severity) Verdict {
	problem := Notice(argument, "Unknown user status",
		"These users were left out, because their status is none of those that iSpring documents. "+
			"Check their status in iSpring.")
	problem.Severity = severity
	return Unsure(problem, fmt.Sprint("status ", u.StatusCode.Value))
}

// Clone returns a copy that shares no memory which could be changed.
func (u *User) Clone() *User {
	c := *u
	c.Fields = slices.Clone(u.Fields)
	c.GroupIDs = slices.Clone(u.GroupIDs)
	c.ManageableDepartmentIDs = slices.Clone(u.ManageableDepartmentIDs)
	c.Flaws = u.Flaws.Clone()
	c.Roles = slices.Clone(u.Roles)
	for i := range c.Roles {
		c.Roles[i].ManageableDepartmentIDs = slices.Clone(c.Roles[i].ManageableDepartmentIDs)
	}
	return &c
}

// UserList is a source's answer to a request for users.
type UserList struct {
	List[*User]
	// EndedAsInactive is set if the source reports EmploymentEnded as Inactive.
	EndedAsInactive bool
}

// IDsOf returns the IDs of some users.
func IDsOf(users []*User) Set {
	ids := make(Set, len(users))
	for _, u := range users {
		ids[u.ID] = true
	}
	return ids
}
