package provider

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

// nullCase spoils one thing about a record in which nothing is null.
type nullCase struct {
	// refused is a path that answers 403. Otherwise, old is replaced with new in every reply.
	refused, old, new string
	// nulls is the outputs that are then null, sorted.
	nulls string
}

// completeCompany has a user, "ann", of whom everything is known.
func completeCompany() fake.Account {
	return fake.Account{
		Departments: []fake.Department{
			{ID: "top", Name: "Top"}, {ID: "d", Name: "Ops", Code: "O", ParentID: "top", SupervisorID: "boss"},
		},
		Groups:  []fake.Group{{ID: "g", Name: "Red"}},
		Courses: []fake.Course{{ID: "c", Title: "Basics", Type: "Course"}},
		Users: []fake.User{{
			ID: "ann", Login: "ann", Email: "ann@a.test", FirstName: "Ann", LastName: "Lee", JobTitle: "Chef", Status: 1,
			DepartmentID: "d", GroupIDs: []string{"g"}, ManageableDepartmentIDs: []string{"m"}, SupervisorID: "boss",
			AddedDate: "2024-01-01", LastLogin: "2025-01-01",
		}, {ID: "boss", Login: "boss", Email: "boss@a.test", Status: 1, DepartmentID: "top"}},
		Results: []fake.Result{{
			UserID: "ann", CourseID: "c", EnrollmentID: "e", Status: "passed", CompletedAt: "2025-02-02",
			DueAt: "2025-03-03", Score: "91", Progress: "92",
		}},
		Enrollments: []fake.Enrollment{
			{ID: "e", UserID: "ann", CourseID: "c", CertificateID: "n", IssuedAt: "2025-04-04", ExpiresAt: "2030-05-05"},
		},
	}
}

var nullCases = []struct {
	source string
	config values
	// within is the output that holds the record.
	within string
	cases  []nullCase
}{
	{"ispring_users", values{"user_ids": strs("ann"), "key_by": str("id"), "field_names": strs()}, "people", []nullCase{
		{refused: "/departments", nulls: "department department_path"},
		{refused: "/groups", nulls: "group_ids groups"},
		{old: "<name>Red<", new: "<name><", nulls: "groups"},
		{old: "<departmentId>d</departmentId><status>", new: "<status>", nulls: "department department_id department_path"},
		{old: "<parentDepartmentId>top<", new: "<parentDepartmentId>d<", nulls: "department_path"},
		{old: "ann@a.test", nulls: "email"},
		{old: "boss@a.test", nulls: "manager_email"},
		{old: "<supervisorId>boss<", new: "<supervisorId>gone<", nulls: "manager_email manager_id"},
		{old: "Ann</value></field><field><name>LAST_NAME</name><value>Lee", nulls: "name"},
		{old: "<value>ann<", new: "<value><", nulls: "login"},
	}},
	{"ispring_users", ofAnyStatus(values{"user_ids": strs("ann")}), "users", []nullCase{
		{old: "ann@a.test", nulls: "email"},
		{old: "Ann", nulls: "first_name"},
		{old: "Lee", nulls: "last_name"},
		{old: "Chef", nulls: "job_title"},
		{old: "<status>1<", new: "<status>x<", nulls: "status_code"},
		{old: "<departmentId>d<", new: "<departmentId><", nulls: "department_id"},
		{old: "<id>g</id>", new: "<x/>", nulls: "group_ids"},
		{old: "<id>m</id>", new: "<x/>", nulls: "manageable_department_ids"},
		{old: "userRole>", new: "x>", nulls: "manageable_department_ids role_types user_roles"},
		{old: "<supervisorId>boss<", new: "<supervisorId><", nulls: "supervisor_id"},
		{old: "2024-01-01", nulls: "added_date"},
		{old: "2025-01-01", nulls: "last_login_date"},
	}},
	{"ispring_departments", values{"root_id": str("d"), "include_managers": boolean(true)}, "departments", []nullCase{
		{old: "<code>O</code>", nulls: "code"},
		{old: "manual", new: "inherit", nulls: "manager_email manager_id supervisor_id"},
		{old: "<parentDepartmentId>top<", new: "<parentDepartmentId><", nulls: "parent_id"},
		{old: "<parentDepartmentId>top<", new: "<parentDepartmentId>d<", nulls: "path"},
	}},
	{"ispring_groups", nil, "groups", []nullCase{{old: "<isSmart>0<", new: "<isSmart>x<", nulls: "smart"}}},
	{"ispring_course_results", values{"course_ids": strs("c")}, "results", []nullCase{
		{old: "<enrollmentId>e</enrollmentId>", nulls: "enrollment_id"},
		{old: "<completionStatus>passed</completionStatus>", nulls: "passed status"},
		{old: "<isOverdue>0<", new: "<isOverdue>x<", nulls: "overdue"},
		{old: "2025-02-02", nulls: "completed_at"},
		{old: "2025-03-03", nulls: "due_at"},
		{old: ">91<", new: "><", nulls: "score"},
		{old: ">92<", new: "><", nulls: "progress"},
	}},
	{"ispring_certificates", values{"course_ids": strs("c")}, "certificates", []nullCase{
		{old: ">n<", new: "><", nulls: "id"},
		{old: "2025-04-04", nulls: "issued_at"},
		{old: "2030-05-05", nulls: "expires_at"},
	}},
}

func TestEachOutputIsNullForItsOwnCauseAlone(t *testing.T) {
	t.Setenv("ISPRING_STRICT", "false")
	for _, read := range nullCases {
		for _, c := range append(read.cases, nullCase{}) {
			t.Run(read.within+"/"+c.nulls, func(t *testing.T) {
				server := serve(t, completeCompany(), fake.Quirks{})
				server.Inject(fake.Path(c.refused), fake.Status(http.StatusForbidden, ""))
				server.Inject(fake.Always, fake.Rewrite(strings.NewReplacer(c.old, c.new).Replace))
				p := signedIn(t, newTestServer(), server)
				record := onlyRecordIn(p.state(read.source, p.read(read.source, read.config))[read.within])

				maps.DeleteFunc(record, func(_ string, value tftypes.Value) bool { return !value.IsNull() })
				assert.Equal(t, strings.Join(slices.Sorted(maps.Keys(record)), " "), c.nulls)
			})
		}
	}
}

func onlyRecordIn(records tftypes.Value) values {
	if records.Type().Is(tftypes.Map{}) {
		return tfvalue.Attributes(tfvalue.Attribute(records, "ann"))
	}
	return tfvalue.Attributes(tfvalue.Elements(records)[0])
}
