package directory

import (
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

func TestFiltersGiveTheSamePeopleFromEveryService(t *testing.T) {
	tests := map[string]struct {
		filter    Filter
		want      string
		needsTree bool
	}{
		"department alone":  {filter: Filter{DepartmentIDs: list(fake.Engineering)}, want: "ann hugo"},
		"any of two groups": {filter: Filter{GroupIDs: list(fake.Ops, fake.OpsAdmin)}, want: "ann bruno chloe"},
		"smart group":       {filter: Filter{GroupIDs: list(fake.Managers)}, want: "olivia ann kira"},
		"department and smart one": {
			filter: Filter{DepartmentIDs: list(fake.Sales), GroupIDs: list(fake.Managers)}, want: "kira",
		},
		"department, group and status": {
			filter: Filter{DepartmentIDs: list(fake.Sales), GroupIDs: list(fake.OnCall), Statuses: list("active")},
			want:   "kira noah",
		},
		"everyone who is not active": {filter: Filter{Statuses: list("inactive", "employment_ended")}, want: "farid maya"},
		"owner hidden by role":       {filter: Filter{RoleTypes: list("owner")}, want: "olivia"},
		"field name in any case": {
			filter: Filter{FieldValues: map[string]string{"employment": "contractor", "Country_ID": "176"}}, want: "greta",
		},
		"field value as a whole": {filter: Filter{FieldValues: map[string]string{"JOB_TITLE": "Consult"}}},
		"role in any spelling":   {filter: Filter{RoleTypes: list("department_administrator")}, want: "ann"},
		"smart group beside another": {
			filter: Filter{GroupIDs: list(fake.Managers, fake.Ops)}, want: "olivia ann chloe kira",
		},
		"three levels": {
			filter: Filter{DepartmentIDs: list(fake.Engineering), IncludeSubdepartments: true},
			want:   "ann bruno chloe dmitri esi farid greta hugo ines", needsTree: true,
		},
		"overlapping roots": {
			filter: Filter{DepartmentIDs: list(fake.Reliability, fake.Platform), IncludeSubdepartments: true},
			want:   "bruno chloe dmitri farid greta", needsTree: true,
		},
	}
	for service, quirks := range fake.Variants() {
		server := serveSample(t, quirks)
		for name, test := range tests {
			t.Run(service+"/"+name, func(t *testing.T) {
				if test.needsTree && quirks.OnlyGetUser {
					if err := usersError(t, open(server), test.filter); !transport.FailedOnFirstPage(err, transport.NoSuchPath) {
						t.Error(err)
					}
				} else if warnings := wantUsers(t, open(server), test.filter, test.want); len(warnings) > 0 {
					t.Errorf("warned: %v", warnings)
				}
			})
		}
	}
}

func TestEmptyFilterNeverMeansEveryone(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	for _, f := range []Filter{
		{DepartmentIDs: list(), IncludeSubdepartments: true}, {GroupIDs: list(), PassedCourseIDs: list(fake.SecurityBasics)},
		{Statuses: list()}, {RoleTypes: list()},
	} {
		wantUsers(t, open(server), f, "")
	}
	for argument, f := range map[string]Filter{
		"passed_course_ids": {PassedCourseIDs: list()}, "certified_course_ids": {CertifiedCourseIDs: list()},
		"field_values": {FieldValues: map[string]string{}},
	} {
		wantProblem(t, usersError(t, open(server), f), argument, "null")
	}
	wantRequests(t, server, "/", 0)
}

func TestUnknownIDFailsByName(t *testing.T) {
	for _, test := range []struct {
		argument string
		filter   Filter
	}{
		{"department_ids", Filter{DepartmentIDs: list(fake.Sales, unknownID)}},
		{"department_ids", Filter{DepartmentIDs: list(unknownID), IncludeSubdepartments: true}},
		{"group_ids", Filter{GroupIDs: list(fake.OnCall, unknownID)}},
		{"group_ids", Filter{DepartmentIDs: list(fake.Sales), GroupIDs: list(unknownID)}},
		{"passed_course_ids", Filter{PassedCourseIDs: list(fake.SecurityBasics, unknownID)}},
		{"certified_course_ids", Filter{CertifiedCourseIDs: list(unknownID)}},
	} {
		for _, quirks := range []fake.Quirks{{}, {RejectUnknownIDs: true}, {FiltersAsOR: true}, {IgnoreFilters: true}} {
			wantProblem(t, usersError(t, open(serveSample(t, quirks)), test.filter), test.argument, unknownID)
		}
	}
}

func TestEmptyMatchWarnsOnlyWhereItCannotBeChecked(t *testing.T) {
	f := Filter{DepartmentIDs: list(fake.Acme)}
	nobody := func(a *fake.Account) { a.User("olivia").DepartmentID = fake.Sales }
	if warnings := wantUsers(t, open(serveSample(t, fake.Quirks{}, nobody)), f, ""); len(warnings) > 0 {
		t.Errorf("warned of a real department: %v", warnings)
	}
	for _, status := range []int{http.StatusForbidden, http.StatusNotFound} {
		server := serveSample(t, fake.Quirks{}, nobody)
		server.Inject(fake.Path("/departments"), fake.Status(status, ""))
		wantWarning(t, wantUsers(t, open(server), f, ""), "department_ids", fake.Acme)
	}

	server := serveSample(t, fake.Quirks{}, nobody)
	server.Inject(fake.LaterPage, fake.Status(http.StatusForbidden, ""))
	if err := usersError(t, open(server, pageSize(2)), f); !strings.Contains(err.Error(), "/departments (page 2)") {
		t.Error(err)
	}
}

func Test400WithKnownIDsStaysA400(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(func(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/user") },
		fake.Status(http.StatusBadRequest, ""))
	if err := usersError(t, open(server), Filter{GroupIDs: list(fake.Ops)}); !transport.FailedOnFirstPage(err,
		transport.BadRequest) {
		t.Error(err)
	}
}

func TestGroupIsAskedOnlyWhenAProfileIsInDoubt(t *testing.T) {
	server := serveSample(t, fake.Quirks{OmitSmartGroups: true, HideMembers: true})
	wantUsers(t, open(server), Filter{GroupIDs: list(fake.Ops)}, "ann chloe")
	wantRequests(t, server, "/group/", 0)
	wantProblem(t, usersError(t, open(server), Filter{GroupIDs: list(fake.Managers)}), "", "has 3 members", "only 0")
}

func TestProfileDecidesWithoutTheGroupPathAndSaysSo(t *testing.T) {
	server := serveSample(t, fake.Quirks{OmitSmartGroups: true})
	server.Inject(fake.Path("/group/"+fake.Managers), fake.Status(http.StatusNotFound, ""))
	warnings := wantUsers(t, open(server), Filter{GroupIDs: list(fake.Managers, fake.OpsAdmin)}, "bruno")
	wantWarning(t, warnings, "group_ids", fake.Managers, "smart")
}

func TestOnlyAV2PathTellsInactiveFromEnded(t *testing.T) {
	for status, want := range map[string]string{"inactive": "maya", "employment_ended": "farid"} {
		f := Filter{Statuses: list(status)}
		wantUsers(t, open(serveSample(t, fake.Quirks{})), f, want)
		wantProblem(t, usersError(t, open(serveSample(t, fake.Quirks{OnlyGetUser: true})), f), "statuses", "GET /user")
		wantUsers(t, open(serveSample(t, fake.Quirks{}), pageSize(0)), f, want)
	}
}

func TestFilterOnAMissingValueFails(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.Path("/users/v2"),
		fake.Reply(http.StatusOK, "<response><userProfile><userId>u1</userId></userProfile></response>"))
	wantProblem(t, usersError(t, open(server), Filter{Statuses: list("active")}), "statuses", "u1")
	wantProblem(t, usersError(t, open(server), Filter{DepartmentIDs: list(fake.Sales)}), "department_ids", "u1")
}

func TestExactlyAThousandUnpagedRowsWarn(t *testing.T) {
	for _, test := range []struct {
		users, pageSize, warnings int
	}{{999, 0, 0}, {1000, 0, 1}, {1001, 0, 0}, {1000, 1000, 0}} {
		d := open(serve(t, fake.Generate(test.users, 1), fake.Quirks{}), pageSize(test.pageSize))
		if users, warnings, err := profiles(t.Context(), d, Filter{}, nil); err != nil || len(users) != test.users ||
			len(warnings) != test.warnings {
			t.Errorf("%+v: got %d users, %v, %v", test, len(users), warnings, err)
		}
	}
}

func TestFieldValueInAnotherCaseIsLeftOutWithADoubt(t *testing.T) {
	f := Filter{FieldValues: map[string]string{"Employment": "Contractor"}}
	wantWarning(t, wantUsers(t, sampleInMemory(), f, ""), "field_values", `"contractor"`, fake.UserID(8))
}

func TestMistypedFieldOrRoleIsReported(t *testing.T) {
	d := sampleInMemory()
	wantProblem(t, usersError(t, d, Filter{FieldValues: map[string]string{"Job title": "Intern"}}), "field_values",
		"Job title")
	wantWarning(t, wantUsers(t, d, Filter{RoleTypes: list("admin", "publisher")}, ""), "role_types", `"admin"`)
}

func TestFieldNamesShapeOnlyFields(t *testing.T) {
	f := Filter{FieldValues: map[string]string{"JOB_TITLE": "Consultant"}}
	users, _, err := profiles(t.Context(), sampleInMemory(), f, list("employment", "phone", "PHONE"))
	if err != nil || len(users) != 1 {
		t.Fatalf("got %v and %v, want one user", users, err)
	}
	want := model.Fields{{Code: "Employment", Value: "contractor"}, {Code: "PHONE"}}
	if !reflect.DeepEqual(users[0].ShownFields.Value, want) || users[0].Login() != "greta" {
		t.Errorf("got %+v", users[0])
	}
}

func TestLongFiltersFitInAURL(t *testing.T) {
	account := fake.Generate(2100, 2100)
	account.Users[0].GroupIDs = nil
	var departments, groups []string
	for n := 1; n <= 2000; n++ {
		departments, groups = append(departments, fake.DepartmentID(n)), append(groups, fake.GroupID(n))
	}
	for _, test := range []struct {
		filter Filter
		want   int
	}{
		{Filter{DepartmentIDs: departments}, 2000},
		{Filter{DepartmentIDs: departments[:50], GroupIDs: groups}, 49},
		{Filter{DepartmentIDs: departments[:1500], GroupIDs: groups}, 1499},
	} {
		server := serve(t, account, fake.Quirks{})
		if users, _, err := profiles(t.Context(), open(server), test.filter, nil); err != nil || len(users) != test.want {
			t.Errorf("got %d users, %v; want %d", len(users), err, test.want)
		}
		hasNoFilter := func(r fake.Request) bool { return !r.Query.Has("groups[]") && !r.Query.Has("departments[]") }
		assert.Equal(t, len(slices.DeleteFunc(server.Requests("/users"), hasNoFilter)), 72)
	}
}

func BenchmarkFilter(b *testing.B) {
	for name, fieldNames := range map[string][]string{"full": nil, "sparse": {}} {
		b.Run(name, func(b *testing.B) {
			d := inMemory(fake.Generate(10_000, 100))
			f := Filter{Statuses: list("active"), RoleTypes: list("learner"),
				FieldValues: map[string]string{"job_title": "Engineer"}}
			read := func() {
				if users, _, err := profiles(b.Context(), d, f, fieldNames); err != nil || len(users) != 10_000 {
					b.Fatal(len(users), err)
				}
			}
			read() // The list is shared from here on, which leaves only the filtering.
			b.ReportAllocs()
			for b.Loop() {
				read()
			}
		})
	}
}
