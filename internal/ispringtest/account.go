package ispringtest

// Account is what the fake serves. Dates are text, so that a test can spell them as it likes.
type Account struct {
	// RoleTitles is by role ID. The account has each role that a user holds.
	RoleTitles  map[string]string
	Users       []User
	Departments []Department
	Groups      []Group
	Courses     []Course
	Results     []Result
	Enrollments []Enrollment
	// FieldInfos is needed only for a field that has a label or choices, or that no user has.
	FieldInfos []FieldInfo
}

// The service's status codes.
const (
	Active          = 1
	Inactive        = 3
	EmploymentEnded = 5
)

// User is a profile.
type User struct {
	ID, DepartmentID string
	Status           int

	Login, Email, FirstName, LastName, JobTitle string
	// MoreFields follow the five above.
	MoreFields []Field

	// Roles default to learner. As in the real service, <role> shows only the first.
	Roles                   []Role
	GroupIDs                []string
	ManageableDepartmentIDs []string
	SupervisorID            string
	AddedDate, LastLogin    string
	LeaveReason             string
}

// Field is a profile entry.
type Field struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// FieldInfo describes a profile field.
type FieldInfo struct {
	Code, Label string
	Choices     []Field
}

// Role is one of a user's roles.
type Role struct {
	ID                      string   `json:"roleId"`
	Type                    string   `json:"roleType"`
	ManageableDepartmentIDs []string `json:"manageableDepartmentIds,omitempty"`
}

// Department is a node of the tree.
type Department struct{ ID, Name, Code, ParentID, SupervisorID string }

// Group has as members the users who list it.
type Group struct {
	ID, Name string
	Smart    bool
}

// Course is a content item. Only a learning track has CourseIDs.
type Course struct {
	ID, Title, Type string
	CourseIDs       []string
}

// Result is a row of /learners/results.
type Result struct {
	UserID, CourseID, EnrollmentID, Status                        string
	EnrolledAt, CompletedAt, DueAt, Score, PassingScore, Progress string
	Overdue                                                       bool
}

// Enrollment carries a certificate if it has a CertificateID.
type Enrollment struct {
	ID, UserID, CourseID, EnrolledAt   string
	CertificateID, IssuedAt, ExpiresAt string
}

// User returns the user with this login, for a test to change.
func (a *Account) User(login string) *User {
	for i := range a.Users {
		if a.Users[i].Login == login {
			return &a.Users[i]
		}
	}
	panic("the account has no user " + login)
}

func (u User) roles() []Role {
	if len(u.Roles) == 0 {
		return []Role{{ID: makeID(roleKind, 1), Type: "learner"}}
	}
	return u.Roles
}

func (u User) fields() []Field {
	return append([]Field{
		{"LOGIN", u.Login}, {"EMAIL", u.Email},
		{"FIRST_NAME", u.FirstName}, {"LAST_NAME", u.LastName}, {"JOB_TITLE", u.JobTitle},
	}, u.MoreFields...)
}
