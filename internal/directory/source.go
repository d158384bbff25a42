package directory

import (
	"context"

	"terraform-provider-ispring/internal/model"
)

// Source supplies the records of one account, with their IDs and names already cleaned.
// It reports a refusal as model.ErrRejected or model.ErrUnavailable.
type Source interface {
	// Users returns at least the users of these departments and ordinary groups. It may return others too.
	Users(ctx context.Context, departmentIDs, groupIDs []string) (model.UserList, error)
	// SearchUsers is a short cut to the users with this "id", "login" or "email". It may always return nobody.
	SearchUsers(ctx context.Context, attribute, value string) (model.UserList, error)
	// User returns nil only if the source says that it has no user with this ID.
	User(ctx context.Context, id string) (*model.User, error)
	// UsersWithExactStatus is asked only if Users has said that it reports employment_ended as inactive.
	UsersWithExactStatus(ctx context.Context) (model.List[*model.User], error)
	// CallerLogin is the login of the user whose rights the source reads with, or "" if it is not known.
	CallerLogin() string
	ProfileFields(ctx context.Context) (model.List[model.ProfileField], error)

	Roles(ctx context.Context) (model.List[model.Role], error)
	Departments(ctx context.Context) (model.List[model.Department], error)
	Groups(ctx context.Context) (model.List[model.Group], error)
	Membership(ctx context.Context, groupID string) (model.Membership, error)

	Courses(ctx context.Context) (model.List[model.Course], error)
	// TrackCourses returns the IDs of the courses in a learning track.
	TrackCourses(ctx context.Context, trackID string) (model.List[string], error)
	// Results returns the results in exactly these courses, for users of at least these statuses.
	Results(ctx context.Context, courseIDs []string, statuses []model.Status) (model.ResultList, error)
	// Enrollments returns the enrolments in exactly these courses.
	Enrollments(ctx context.Context, courseIDs []string) (model.List[model.Enrollment], error)
}
