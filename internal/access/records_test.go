package access

import (
	"context"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
)

var today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

// records is a directory.Source in memory. The ID of everything in it is its name in lower case.
type records struct {
	users        model.List[*model.User]
	departments  model.List[model.Department]
	groups       model.List[model.Group]
	memberships  map[string]model.Membership
	courses      model.List[model.Course]
	trackCourses model.List[string]
	results      model.List[*model.Result]
	enrollments  model.List[model.Enrollment]
	// failures holds the error of each method that fails, by the method's name.
	failures map[string]error
}

// newRecords has Ann in Ops, Bob in Night below it, and Cat in Sales. Ann and Bob are in the group Red, and Bob
// and Cat in Blue. All three passed Basics on 2026-01-10. The Track holds only Basics.
func newRecords() *records {
	r := &records{failures: map[string]error{}, memberships: map[string]model.Membership{}}
	r.departments.Items = []model.Department{
		{ID: "acme", Name: "Acme", Supervisor: model.Supervisor{UserID: "cat"}},
		{ID: "ops", Name: "Ops", ParentID: "acme"},
		{ID: "night", Name: "Night", ParentID: "ops"},
		{ID: "sales", Name: "Sales", ParentID: "acme"},
	}
	r.groups.Items = []model.Group{{ID: "red", Name: "Red"}, {ID: "blue", Name: "Blue"}, {ID: "smart", Smart: true}}
	r.courses.Items = []model.Course{
		{ID: "basics", Title: "Basics", Type: "Course"}, {ID: "fire", Title: "Fire", Type: "Course"},
		{ID: "track", Title: "Track", Type: "LearningTrack"}, {ID: "quiz", Title: "Quiz", Type: "Quiz"},
	}
	r.trackCourses.Items = []string{"basics"}
	r.hire("ann", "ops", "red")
	r.hire("bob", "night", "blue", "red")
	r.hire("cat", "sales", "blue")
	return r
}

func (r *records) hire(login, departmentID string, groupIDs ...string) *model.User {
	u := &model.User{
		ID: login, Status: model.Active, DepartmentID: departmentID, GroupIDs: groupIDs, AddedDate: "2020-01-01",
		Fields: model.Fields{{Code: "EMAIL", Value: login + "@a.test"}, {Code: "LOGIN", Value: login}},
	}
	r.users.Items = append(r.users.Items, u)
	r.results.Items = append(r.results.Items,
		&model.Result{UserID: login, CourseID: "basics", Status: "passed", CompletedAt: model.ParseMoment("2026-01-10")})
	return u
}

func (r *records) user(id string) *model.User {
	return r.users.Items[slices.IndexFunc(r.users.Items, func(u *model.User) bool { return u.ID == id })]
}

func (r *records) setEmail(id, email string) { r.user(id).Fields[0].Value = email }

func (r *records) bobsResult() *model.Result { return r.results.Items[1] }

// certify gives the user a certificate for Basics, and returns it.
func (r *records) certify(id string) *model.Certificate {
	held := []model.Certificate{{ID: "c", UserID: id, CourseID: "basics", IssuedAt: model.ParseMoment("2026-01-10")}}
	r.enrollments.Items = append(r.enrollments.Items, model.Enrollment{UserID: id, CourseID: "basics", Certificates: held})
	return &held[0]
}

func (r *records) Users(context.Context, []string, []string) (model.UserList, error) {
	return model.UserList{List: r.users}, r.failures["Users"]
}

func (*records) SearchUsers(context.Context, string, string) (model.UserList, error) {
	return model.UserList{}, nil
}

func (r *records) ProfileFields(context.Context) (model.List[model.ProfileField], error) {
	return model.List[model.ProfileField]{Items: []model.ProfileField{{Code: "LOGIN"}}}, r.failures["ProfileFields"]
}

func (r *records) Departments(context.Context) (model.List[model.Department], error) {
	return r.departments, r.failures["Departments"]
}

func (r *records) Groups(context.Context) (model.List[model.Group], error) {
	return r.groups, r.failures["Groups"]
}

func (r *records) Membership(_ context.Context, groupID string) (model.Membership, error) {
	membership := r.memberships[groupID]
	membership.GroupID = groupID
	return membership, r.failures["Membership"]
}

func (r *records) Courses(context.Context) (model.List[model.Course], error) {
	return r.courses, r.failures["Courses"]
}

func (r *records) TrackCourses(context.Context, string) (model.List[string], error) {
	return r.trackCourses, r.failures["TrackCourses"]
}

func (r *records) Results(_ context.Context, courseIDs []string, statuses []model.Status) (model.ResultList, error) {
	list := r.results
	list.Items = slices.DeleteFunc(slices.Clone(list.Items), func(row *model.Result) bool {
		return !slices.Contains(courseIDs, row.CourseID) || !slices.Contains(statuses, r.user(row.UserID).Status)
	})
	return model.ResultList{List: list}, r.failures["Results"]
}

func (r *records) Enrollments(_ context.Context, courseIDs []string) (model.List[model.Enrollment], error) {
	list := r.enrollments
	list.Items = slices.DeleteFunc(slices.Clone(list.Items), func(e model.Enrollment) bool {
		return !slices.Contains(courseIDs, e.CourseID)
	})
	return list, r.failures["Enrollments"]
}

func (*records) UsersWithExactStatus(context.Context) (model.List[*model.User], error) {
	return model.List[*model.User]{}, model.ErrUnavailable
}

func (*records) CallerLogin() string { return "" }

func (*records) User(context.Context, string) (*model.User, error) { return nil, nil }

func (*records) Roles(context.Context) (model.List[model.Role], error) {
	return model.List[model.Role]{}, nil
}
