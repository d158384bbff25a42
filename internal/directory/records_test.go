package directory

import (
	"context"
	"slices"
	"time"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// records is a Source in memory, for tests of rules. Tests of how the service answers use the fake service.
type records struct{ account fake.Account }

func inMemory(account fake.Account) *Reader {
	return New(records{account}, func() time.Time { return today }).NewReader(false)
}

func sampleInMemory(edits ...func(*fake.Account)) *Reader { return inMemory(sample(edits...)) }

func listOf[In, Out any](items []In, convert func(In) Out) (list model.List[Out]) {
	for _, item := range items {
		list.Items = append(list.Items, convert(item))
	}
	return list
}

func (r records) Users(context.Context, []string, []string) (model.UserList, error) {
	users := listOf(r.account.Users, func(u fake.User) *model.User {
		user := &model.User{
			ID: u.ID, DepartmentID: u.DepartmentID, GroupIDs: u.GroupIDs, Role: "learner",
			Status: model.StatusOf(int64(u.Status)), StatusCode: model.Some(int64(u.Status)),
			Fields: model.Fields{
				{Code: "LOGIN", Value: u.Login}, {Code: "EMAIL", Value: u.Email}, {Code: "JOB_TITLE", Value: u.JobTitle},
			},
		}
		for _, field := range u.MoreFields {
			user.Fields = append(user.Fields, model.Field{Code: field.Name, Value: field.Value})
		}
		for _, role := range u.Roles {
			user.Role, user.Roles = u.Roles[0].Type, append(user.Roles, model.UserRole{Type: role.Type})
		}
		return user
	})
	return model.UserList{List: users}, nil
}

func (records) SearchUsers(context.Context, string, string) (model.UserList, error) {
	return model.UserList{}, nil
}

func (r records) ProfileFields(context.Context) (model.List[model.ProfileField], error) {
	return listOf(r.account.FieldInfos, func(f fake.FieldInfo) model.ProfileField {
		return model.ProfileField{Code: f.Code, Label: f.Label}
	}), nil
}

func (r records) Departments(context.Context) (model.List[model.Department], error) {
	return listOf(r.account.Departments, func(d fake.Department) model.Department {
		return model.Department{ID: d.ID, Name: model.CleanName(d.Name), Code: d.Code, ParentID: d.ParentID}
	}), nil
}

func (r records) Groups(context.Context) (model.List[model.Group], error) {
	return listOf(r.account.Groups, func(g fake.Group) model.Group {
		return model.Group{ID: g.ID, Name: g.Name, Smart: g.Smart}
	}), nil
}

func (r records) Membership(_ context.Context, groupID string) (model.Membership, error) {
	m := model.Membership{GroupID: groupID}
	for _, u := range r.account.Users {
		if slices.Contains(u.GroupIDs, groupID) {
			m.UserIDs = append(m.UserIDs, u.ID)
		}
	}
	return m, nil
}

func (r records) Courses(context.Context) (model.List[model.Course], error) {
	return listOf(r.account.Courses, func(c fake.Course) model.Course {
		return model.Course{ID: c.ID, Title: c.Title, Type: c.Type}
	}), nil
}

func (r records) TrackCourses(_ context.Context, trackID string) (model.List[string], error) {
	at := slices.IndexFunc(r.account.Courses, func(c fake.Course) bool { return c.ID == trackID })
	return model.List[string]{Items: r.account.Courses[at].CourseIDs}, nil
}

func (r records) Results(_ context.Context, courseIDs []string, _ []model.Status) (model.ResultList, error) {
	inOtherCourse := func(r fake.Result) bool { return !slices.Contains(courseIDs, r.CourseID) }
	results := listOf(slices.DeleteFunc(slices.Clone(r.account.Results), inOtherCourse),
		func(r fake.Result) *model.Result {
			return &model.Result{
				UserID: r.UserID, CourseID: r.CourseID, Status: r.Status, CompletedAt: model.ParseMoment(r.CompletedAt),
			}
		})
	return model.ResultList{List: results}, nil
}

func (r records) Enrollments(_ context.Context, courseIDs []string) (model.List[model.Enrollment], error) {
	inOtherCourse := func(e fake.Enrollment) bool { return !slices.Contains(courseIDs, e.CourseID) }
	return listOf(slices.DeleteFunc(slices.Clone(r.account.Enrollments), inOtherCourse),
		func(e fake.Enrollment) model.Enrollment {
			enrollment := model.Enrollment{ID: e.ID, UserID: e.UserID, CourseID: e.CourseID}
			if e.CertificateID != "" {
				enrollment.Certificates = []model.Certificate{{
					ID: e.CertificateID, UserID: e.UserID, CourseID: e.CourseID,
					IssuedAt: model.ParseMoment(e.IssuedAt), ExpiresAt: model.ParseDeadline(e.ExpiresAt),
				}}
			}
			return enrollment
		}), nil
}

func (records) UsersWithExactStatus(context.Context) (model.List[*model.User], error) {
	return model.List[*model.User]{}, model.ErrUnavailable
}

func (records) CallerLogin() string { return "" }

func (records) User(context.Context, string) (*model.User, error) { return nil, nil }

func (records) Roles(context.Context) (model.List[model.Role], error) {
	return model.List[model.Role]{}, nil
}
