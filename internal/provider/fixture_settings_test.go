package provider

import (
	"encoding/json"
	"regexp"
	"slices"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func writeFixture(t *testing.T, content string) values {
	t.Helper()
	return values{"fixture_file": str(writeFile(t, "people.yaml", content))}
}

func withFixture(t *testing.T, content string) plugin {
	t.Helper()
	p := newPlugin(t, newTestServer())
	wantMentions(t, p.configure(writeFixture(t, content), false), "WARNING on fixture_file", "made-up people")
	return p
}

// fixtureRoleOrder has IDs that sort as those do which a fixture makes up.
var fixtureRoleOrder = texts{"studio_author": "1", "department_administrator": "2", "learner": "3", "owner": "4"}

// describableCompany is the sample company, less what a fixture has no words for.
func describableCompany() fake.Account {
	a := fake.SampleCompany(today)
	a.FieldInfos = nil
	a.Results = slices.DeleteFunc(a.Results, func(r fake.Result) bool { return r.Status != "passed" })
	for i := range a.Results {
		a.Results[i].Score, a.Results[i].Progress = "", ""
	}
	for i := range a.Users {
		u := &a.Users[i]
		// In a fixture, every profile has the same fields, and a role's ID is made from its type.
		u.MoreFields = u.MoreFields[2:]
		for at := range u.Roles {
			u.Roles[at].ID = fixtureRoleOrder[u.Roles[at].Type]
		}
	}
	a.User("noah").Status = 4
	a.Courses[2].CourseIDs = []string{fake.SecurityBasics, fake.IncidentResponse}
	return a
}

// asFixture writes an account as JSON, which is YAML too.
func asFixture(t *testing.T, a fake.Account) string {
	t.Helper()
	type entry = map[string]any
	file := map[string][]entry{}
	for _, d := range a.Departments {
		file["departments"] = append(file["departments"],
			entry{"id": d.ID, "name": d.Name, "code": d.Code, "parent": d.ParentID, "manager": d.SupervisorID})
	}
	for _, g := range a.Groups {
		file["groups"] = append(file["groups"], entry{"id": g.ID, "name": g.Name, "smart": g.Smart})
	}
	for _, c := range a.Courses {
		file["courses"] = append(file["courses"], entry{"id": c.ID, "title": c.Title, "courses": c.CourseIDs})
	}
	statuses := map[int]string{fake.Inactive: "inactive", fake.EmploymentEnded: "employment_ended", 4: "4"}
	for _, u := range a.Users {
		passed, certificates := texts{}, map[string]texts{}
		for _, r := range a.Results {
			if r.UserID == u.ID {
				passed[r.CourseID] = r.CompletedAt
			}
		}
		for _, e := range a.Enrollments {
			if e.UserID == u.ID && e.CertificateID != "" {
				certificates[e.CourseID] = texts{"id": e.CertificateID, "issued": e.IssuedAt, "expires": e.ExpiresAt}
			}
		}
		file["users"] = append(file["users"], entry{
			"id": u.ID, "login": u.Login, "email": u.Email, "first_name": u.FirstName, "last_name": u.LastName,
			"job_title": u.JobTitle, "department": u.DepartmentID, "status": statuses[u.Status], "added": u.AddedDate,
			"groups": u.GroupIDs, "manager": u.SupervisorID, "fields": texts{"Employment": u.MoreFields[0].Value},
			"roles": mapSlice(u.Roles, func(r fake.Role) entry {
				return entry{"type": r.Type, "departments": r.ManageableDepartmentIDs}
			}),
			"manageable_departments": append([]string{}, u.ManageableDepartmentIDs...), "last_login": u.LastLogin,
			"passed": passed, "certificates": certificates,
		})
	}
	text, err := json.Marshal(file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestFixtureAndServiceGiveEqualOutputs(t *testing.T) {
	account := describableCompany()
	fromFile, fromService := withFixture(t, asFixture(t, account)),
		signedIn(t, newTestServer(), serve(t, account, fake.Quirks{}))
	reads := everyRead(fromFile)
	reads["ispring_users"] = append(reads["ispring_users"],
		values{"passed_course_ids": strs(fake.Onboarding), "group_ids": strs(fake.Managers, fake.Ops)},
		values{"certified_course_ids": strs(fake.IncidentResponse), "department_ids": strs(fake.Platform)},
		values{"role_types": strs("owner")}, fieldIs("employment", "contractor"))
	// A fixture cannot set these IDs, or when a finished enrolment began, which the decision has.
	madeUpIDs := regexp.MustCompile(`(role_id|enrollment_id|decision)=[^ }]+`)

	delete(reads, "ispring_roles") // They are sorted by such IDs.
	for name, schema := range fromFile.schemas.DataSourceSchemas {
		for _, config := range reads[name] {
			states := mapSlice([]plugin{fromFile, fromService}, func(p plugin) string {
				if name == "ispring_users" {
					config = ofAnyStatus(config)
				}
				resp := p.read(name, config)
				wantMentions(t, described(resp.Diagnostics))
				return madeUpIDs.ReplaceAllString(plainly(tftypes.NewValue(schema.ValueType(), p.state(name, resp))), "$1")
			})
			if states[0] != states[1] {
				t.Errorf("%s:\nfrom the file    %s\nfrom the service %s", name, states[0], states[1])
			}
		}
	}
}

func TestFixtureIgnoresTheEnvironment(t *testing.T) {
	server := serveSample(t)
	setEnvironment(t, server)
	t.Setenv("ISPRING_STRICT", "false")
	t.Setenv("ISPRING_CLIENT_ID", "would clash with the password")
	p := withFixture(t, "users: [{ login: ann }]")
	wantMentions(t, described(p.read("ispring_users", values{"role_types": strs("admin")}).Diagnostics),
		"ERROR on role_types")
	wantMentions(t, described(p.read("ispring_users", values{"group_ids": strs("typo")}).Diagnostics), "Unknown group")
	if requests := server.Requests("/"); len(requests) > 0 {
		t.Errorf("sent %v", requests)
	}

	t.Setenv("ISPRING_FIXTURE_FILE", "people.yaml")
	t.Setenv("ISPRING_CLIENT_ID", "")
	wantMentions(t, tryRead(t, nil))
}

func TestFixtureConflictsWithEveryConnectionSetting(t *testing.T) {
	p, file := newPlugin(t, newTestServer()), writeFixture(t, "users: []")
	for _, setting := range p.schemas.Provider.Block.Attributes {
		switch {
		case setting.Name == "fixture_file":
		case setting.Name == "strict":
			wantMentions(t, p.configure(with(file, "strict", boolean(true)), false), "WARNING on fixture_file")
		case setting.Type.Is(tftypes.Number):
			wantMentions(t, p.configure(with(file, setting.Name, integer(1)), false), "ERROR on fixture_file", setting.Name)
		default:
			wantMentions(t, p.configure(with(file, setting.Name, str("1s")), false), "ERROR on fixture_file", setting.Name)
		}
	}
}

func TestBadFixtureIsAnError(t *testing.T) {
	wantMentions(t, tryRead(t, writeFixture(t, "users:\n  - logn: ann")), "ERROR on fixture_file", "people.yaml: line 2",
		`"logn"`)
	wantMentions(t, tryRead(t, values{"fixture_file": str("absent.yaml")}), "ERROR on fixture_file", "absent.yaml")
	wantMentions(t, tryRead(t, values{"fixture_file": str("")}), "ERROR on fixture_file", "blank")
}

func TestFixtureThatOnlyOlderRulesOpenWarns(t *testing.T) {
	said := newPlugin(t, newTestServer()).configure(writeFixture(t, "users: [{ login: a, job_title: -}]"), false)
	wantMentions(t, said, "WARNING on fixture_file: Fixture in an older form", "job_title: -}")
}
