package client

import (
	"cmp"
	"slices"
	"strconv"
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

var statusByCode = map[int64]Status{1: Active, 3: Inactive, 5: EmploymentEnded}

// User is one profile. Its slices are sorted, and absent text is "".
type User struct {
	ID, DepartmentID, Role, RoleID string
	Status                         Status
	StatusCode                     Optional[int64]

	Login, Email, FirstName, LastName, JobTitle string
	Fields                                      []Field

	GroupIDs, ManageableDepartmentIDs []string
	Roles                             []UserRole
	SupervisorID                      string
	AddedDate, LastLoginDate          string
}

// UserRole is one of the roles that a user holds.
type UserRole struct {
	ID, Type                string
	ManageableDepartmentIDs []string
}

// Clone returns a copy that shares no memory which could be changed.
func (u User) Clone() User {
	u.Fields = slices.Clone(u.Fields)
	u.GroupIDs = slices.Clone(u.GroupIDs)
	u.ManageableDepartmentIDs = slices.Clone(u.ManageableDepartmentIDs)
	u.Roles = slices.Clone(u.Roles)
	for i := range u.Roles {
		u.Roles[i].ManageableDepartmentIDs = slices.Clone(u.Roles[i].ManageableDepartmentIDs)
	}
	return u
}

// userWire omits workLeaveStatus on purpose: its reasons include sick and parental leave.
type userWire struct {
	IDs           []string   `xml:"userId"`
	Role          string     `xml:"role"`
	RoleID        string     `xml:"roleId"`
	DepartmentID  string     `xml:"departmentId"`
	Status        string     `xml:"status"`
	Fields        fieldsWire `xml:"fields"`
	Groups        idsWire    `xml:"groups"`
	Manageable    idsWire    `xml:"manageableDepartmentIds"`
	Roles         rolesWire  `xml:"userRoles"`
	AddedDate     string     `xml:"addedDate"`
	LastLoginDate string     `xml:"lastLoginDate"`
	Subordination struct {
		Type         string `xml:"subordinationType"`
		SupervisorID string `xml:"supervisorId"`
	} `xml:"subordination"`
}

type rolesWire struct {
	Roles []struct {
		ID         string  `xml:"roleId"`
		Type       string  `xml:"roleType"`
		Manageable idsWire `xml:"manageableDepartmentIds"`
	} `xml:"userRole"`
	Stray *strayWire `xml:",any"`
}

func (w userWire) user() (User, error) {
	var p parser
	if len(w.IDs) > 1 { // Two profiles run together would pool their groups and roles.
		p.failf("the record has more than one <userId>")
	}
	fields := p.fields(w.Fields)
	user := User{
		ID:                      p.requiredID("userId", cmp.Or(w.IDs...)),
		DepartmentID:            common(p.id("departmentId", w.DepartmentID)),
		Role:                    common(CleanName(w.Role)),
		RoleID:                  common(p.id("roleId", w.RoleID)),
		Status:                  UnknownStatus,
		Login:                   strings.TrimSpace(fieldValue(fields, "LOGIN")),
		Email:                   strings.TrimSpace(fieldValue(fields, "EMAIL")),
		FirstName:               fieldValue(fields, "FIRST_NAME"),
		LastName:                fieldValue(fields, "LAST_NAME"),
		JobTitle:                fieldValue(fields, "JOB_TITLE"),
		Fields:                  fields,
		GroupIDs:                p.ids("groups", w.Groups),
		ManageableDepartmentIDs: p.ids("manageableDepartmentIds", w.Manageable),
		Roles:                   p.roles(w.Roles),
		AddedDate:               p.day("addedDate", w.AddedDate),
		LastLoginDate:           p.day("lastLoginDate", w.LastLoginDate),
	}
	if code, err := strconv.ParseInt(strings.TrimSpace(w.Status), 10, 64); err == nil {
		user.StatusCode = Optional[int64]{Value: code, Present: true}
		user.Status = cmp.Or(statusByCode[code], UnknownStatus)
	}
	if strings.TrimSpace(w.Subordination.Type) == "manual" {
		user.SupervisorID = p.id("supervisorId", w.Subordination.SupervisorID)
	}
	return user, p.err
}

func (p *parser) roles(wire rolesWire) []UserRole {
	p.checkItems("userRoles", len(wire.Roles), wire.Stray)
	roles := make([]UserRole, len(wire.Roles))
	for i, role := range wire.Roles {
		roles[i] = UserRole{
			ID:                      common(p.id("roleId", role.ID)),
			Type:                    common(CleanName(role.Type)),
			ManageableDepartmentIDs: p.ids("manageableDepartmentIds", role.Manageable),
		}
	}
	slices.SortFunc(roles, func(a, b UserRole) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.Type, b.Type),
			slices.Compare(a.ManageableDepartmentIDs, b.ManageableDepartmentIDs))
	})
	return roles
}
