package model

// Managers finds who manages a user. The service does not resolve that itself, and does not document
// how inheritance works. So the answer only fills outputs, and no rule for access reads it.
type Managers struct {
	users       map[string]*User
	departments map[string]Department
}

// NewManagers takes the account's users and departments.
func NewManagers(users []*User, departments []Department) Managers {
	m := Managers{make(map[string]*User, len(users)), make(map[string]Department, len(departments))}
	for _, u := range users {
		m.users[u.ID] = u
	}
	for _, department := range departments {
		m.departments[department.ID] = department
	}
	return m
}

// EmailOf returns the email of the user's manager in lower case, or "".
func (m Managers) EmailOf(u *User) string {
	if manager := m.Of(u); manager != nil {
		return manager.UsableEmail()
	}
	return ""
}

// Of returns the user's manager, or nil.
func (m Managers) Of(u *User) *User {
	own := m.users[u.Supervisor.UserID]
	isPassedOver := own != nil && (own.Status.HasLeft() || own.ID == u.ID)
	if u.Supervisor != (Supervisor{}) && !isPassedOver {
		return own
	}
	return m.firstAbove(u.DepartmentID, u.ID)
}

// OfDepartment returns the department's head, or nil.
func (m Managers) OfDepartment(id string) *User { return m.firstAbove(id, "") }

// firstAbove climbs to the first department that names an active user, other than the one to pass over.
func (m Managers) firstAbove(departmentID, passedOverID string) *User {
	department, found := m.departments[departmentID]
	for range len(m.departments) { // The count ends a loop in the tree.
		if !found || department.Supervisor.None {
			break
		}
		manager := m.users[department.Supervisor.UserID]
		if manager != nil && manager.ID != passedOverID && manager.Status == Active {
			return manager
		}
		department, found = m.departments[department.ParentID]
	}
	return nil
}
