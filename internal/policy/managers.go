package policy

import "terraform-provider-ispring/internal/model"

// managers finds who manages a user. The service does not resolve that itself, and does not document
// how inheritance works. So the answer only ever fills manager_email, and decides nothing.
type managers struct {
	users       map[string]*model.User
	departments map[string]model.Department
}

func newManagers(account Account) managers {
	m := managers{make(map[string]*model.User, len(account.Users)), map[string]model.Department{}}
	for _, u := range account.Users {
		m.users[u.ID] = u
	}
	for _, department := range account.Departments {
		m.departments[department.ID] = department
	}
	return m
}

// emailOf returns the email of the user's manager in lower case, or "".
func (m managers) emailOf(u *model.User) string {
	if manager := m.of(u); manager != nil {
		return manager.LowerCaseEmail()
	}
	return ""
}

func (m managers) of(u *model.User) *model.User {
	if u.Supervisor != (model.Supervisor{}) {
		return m.users[u.Supervisor.UserID]
	}
	// Climb to the first department that names another active user. The count ends a cycle in the tree.
	department, found := m.departments[u.DepartmentID]
	for range len(m.departments) {
		if !found || department.Supervisor.None {
			break
		}
		manager := m.users[department.Supervisor.UserID]
		if manager != nil && manager != u && isActive(manager).IsYes() {
			return manager
		}
		department, found = m.departments[department.ParentID]
	}
	return nil
}
