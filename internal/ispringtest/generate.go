package ispringtest

import "fmt"

// kind keeps made-up IDs of different things apart.
type kind int

const (
	userKind kind = iota + 1
	roleKind
	departmentKind
	groupKind
	courseKind
	enrollmentKind
	certificateKind
)

// makeID makes a UUID that sorts by n.
func makeID(k kind, n int) string { return fmt.Sprintf("%08x-%04x-11ee-8000-0242ac130002", n, int(k)) }

// DepartmentID is the ID of the nth generated department, from 1.
func DepartmentID(n int) string { return makeID(departmentKind, n) }

// GroupID is the ID of the nth generated group, from 1.
func GroupID(n int) string { return makeID(groupKind, n) }

// CourseID is the ID of the nth generated course, from 1.
func CourseID(n int) string { return makeID(courseKind, n) }

// Generate makes an account of active users, dealt in turn to "Team 1" and
// "Group 1" and so on, up to teams. The department above the teams is not listed.
// Profiles have the seven usual fields: with nine,
// the benchmark's baseline cannot carry 100,000 of them.
func Generate(users, teams int) Account {
	var a Account
	for n := 1; n <= teams; n++ {
		a.Departments = append(a.Departments,
			Department{ID: DepartmentID(n), Name: fmt.Sprint("Team ", n), ParentID: DepartmentID(0)})
		a.Groups = append(a.Groups, Group{ID: GroupID(n), Name: fmt.Sprint("Group ", n)})
	}
	for n := 1; n <= users; n++ {
		team := (n-1)%teams + 1
		a.Users = append(a.Users, User{
			ID: UserID(n), DepartmentID: DepartmentID(team), Status: Active, GroupIDs: []string{GroupID(team)},
			Login: fmt.Sprint("user", n), Email: fmt.Sprintf("user%d@example.com", n),
			FirstName: fmt.Sprint("First", n), LastName: fmt.Sprint("Last", n), JobTitle: "Engineer",
			MoreFields: []Field{{"PHONE", fmt.Sprintf("+1555%07d", n)}, {"COUNTRY", "176"}},
			AddedDate:  "2024-03-01", LastLogin: "2025-11-17",
		})
	}
	return a
}

// AddCourse adds the next of "Course 1", "Course 2" and so on, and a pass for everyone in it.
func (a *Account) AddCourse() {
	n := len(a.Courses) + 1
	a.Courses = append(a.Courses, Course{ID: CourseID(n), Title: fmt.Sprint("Course ", n), Type: "Course"})
	for _, u := range a.Users {
		a.Results = append(a.Results, Result{
			UserID: u.ID, CourseID: CourseID(n), EnrollmentID: makeID(enrollmentKind, len(a.Results)+1),
			EnrolledAt: "2025-05-26T00:00:00+00:00",
			Status:     "passed", CompletedAt: "2025-06-02T09:30:00+00:00", Score: "90", Progress: "100",
		})
	}
}
