package e2e

import (
	"io/fs"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

const listOfStaff = `
	data "ispring_access_policy" "p" {
	  departments  = ["Ops"]
	  field_values = { Kind = "staff" }
	  deny_users   = ["00000099-0001-11ee-8000-0242ac130002"]
	  end_date {
	    field    = "Until"
	    optional = true
	  }
	  training {
	    courses        = ["Basics"]
	    valid_for_days = 365
	  }
	}
	resource "ispring_access_list" "l" {
	  name         = "prod"
	  decision     = data.ispring_access_policy.p.decision
	  max_removals = 2
	}
	output "grants" { value = ispring_access_list.l.grants }
	output "held" { value = ispring_access_list.l.held }
	output "reasons" { value = ispring_access_list.l.reasons }`

// staff is a list over the fake service. Ann, Bob and Cy are in Ops, and passed 335 days ago. Dee is in Sales.
type staff struct {
	folder
	server *fake.Server
}

func newStaff(t *testing.T) staff {
	t.Helper()
	passed := time.Now().AddDate(0, 0, -335).UTC().Format(time.RFC3339)
	account := fake.Account{
		Departments: []fake.Department{
			{ID: "top", Name: "Top"}, {ID: "ops", Name: "Ops", ParentID: "top"}, {ID: "sales", Name: "Sales", ParentID: "top"},
		},
		Courses: []fake.Course{{ID: "basics", Title: "Basics", Type: "Course"}},
	}
	for i, login := range []string{"ann", "bob", "cy", "dee", "denied"} {
		id := fake.UserID([]int{1, 2, 3, 4, 0x99}[i])
		account.Users = append(account.Users, fake.User{
			ID: id, Login: login, Email: login + "@x.test", Status: fake.Active, DepartmentID: "ops",
			MoreFields: []fake.Field{{Name: "Kind", Value: "staff"}, {Name: "Until"}},
		})
		account.Results = append(account.Results, fake.Result{
			UserID: id, CourseID: "basics", EnrollmentID: login, Status: "passed", EnrolledAt: passed, CompletedAt: passed,
		})
	}
	account.User("dee").DepartmentID, account.User("denied").ID = "sales", "00000099-0001-11ee-8000-0242ac130002"
	server := serve(t, account)
	server.Change(func(_ *fake.Account, q *fake.Quirks) { q.HideEarlierRounds = true })
	s := staff{initialised(t, server, listOfStaff), server}
	s.apply("ann bob cy; held:")
	return s
}

func (s staff) edit(change func(*fake.Account)) {
	s.server.Change(func(a *fake.Account, _ *fake.Quirks) { change(a) })
}

// apply checks who is granted and who is held, and that the next plan is empty.
func (s staff) apply(want string) string {
	s.t.Helper()
	printed := s.run("apply", "-auto-approve")
	got := slices.Concat(slices.Sorted(maps.Keys(s.textMap("grants"))), []string{"; held:"})
	for _, identity := range slices.Sorted(maps.Keys(s.textMap("held"))) {
		got = append(got, identity+"="+regexp.MustCompile(`^prod-|-\w+$`).ReplaceAllString(s.textMap("held")[identity], ""))
	}
	assert.Equal(s.t, strings.NewReplacer("@x.test", "", " ;", ";").Replace(strings.Join(got, " ")), want)
	s.run("plan", "-detailed-exitcode")
	return printed
}

func (s staff) skipRowOfCy() {
	row := regexp.MustCompile(`(?s)<userProfile>\s*<userId>` + fake.UserID(3) + `.*?</userProfile>`)
	s.server.Inject(
		fake.Path("/users/v2"),
		fake.Rewrite(func(body string) string { return row.ReplaceAllString(body, "") }),
	)
}

func retake(a *fake.Account, accessDate string) {
	result, _ := a.Enrol(a.User("cy").ID, "basics", time.Now().UTC().Format(time.DateOnly))
	if accessDate != "today" {
		result.EnrolledAt = accessDate
	}
}

func TestAccLeaverGoesWhateverAnotherPersonsRecordsSay(t *testing.T) {
	t.Parallel()
	const cyWaits = "bob cy; held: cy=doubts"
	edit := func(change func(*fake.Account)) func(staff) { return func(s staff) { s.edit(change) } }
	for name, test := range map[string]struct {
		happens      func(staff)
		want, reason string
	}{
		"an unknown result": {edit(func(a *fake.Account) { a.Results[2].Status = "attended" }), cyWaits, `"attended"`},
		"a near miss in a field": {
			edit(func(a *fake.Account) { a.User("cy").MoreFields[0].Value = "Staff" }), cyWaits, `"Staff" in Kind`,
		},
		"a low score": {edit(func(a *fake.Account) {
			a.Results[2].Status, a.Results[2].Score, a.Results[2].PassingScore = "complete", "40", "80"
		}), cyWaits, "below the passing score"},
		"someone uncertain who has no grant": {edit(func(a *fake.Account) {
			a.User("dee").DepartmentID, a.Results[3].Status = "ops", "attended"
		}), "bob cy; held: dee=", ""},
		"a denied user is deleted": {edit(func(a *fake.Account) { a.Users = a.Users[:4] }), "bob cy; held:", ""},
		"an end date beyond the year 9999": {
			edit(func(a *fake.Account) { a.User("cy").MoreFields[1].Value = "9999-12-31T23:59:59-05:00" }), "bob cy; held:", "",
		},
		"another user takes the email": {
			edit(func(a *fake.Account) { a.User("dee").Email = "cy@x.test" }), cyWaits, `has the same email as "dee"`,
		},
		"a closed account has the email": {
			edit(func(a *fake.Account) { a.User("dee").Email, a.User("dee").Status = "cy@x.test", fake.Inactive }),
			cyWaits, "allow_reused_identity",
		},
		"a page skips a row": {staff.skipRowOfCy, cyWaits, "iSpring has them when asked by ID"},
		"the credentials lose sight of someone": {func(s staff) {
			s.skipRowOfCy()
			s.server.Inject(fake.Path("/user/"+fake.UserID(3)), fake.Status(http.StatusForbidden, ""))
		}, cyWaits, "may not see them"},
		"a deleted holder": {
			edit(func(a *fake.Account) { a.Users = slices.Delete(a.Users, 2, 3) }), "bob; held:", "not in iSpring",
		},
		"a retake": {edit(func(a *fake.Account) { retake(a, "today") }), cyWaits, "keep_during_retake to true or false"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStaff(t)
			end := s.textMap("grants")["cy@x.test"]
			s.edit(func(a *fake.Account) { a.User("ann").Status = fake.Inactive })
			test.happens(s)
			s.apply(test.want)
			assert.Contains(t, s.textMap("reasons")["cy@x.test"], test.reason)
			if kept, has := s.textMap("grants")["cy@x.test"]; has {
				assert.Equal(t, kept, end)
			}
		})
	}
}

func TestAccRetakerWaitsUntilThePolicySaysWhatItWants(t *testing.T) {
	t.Parallel()
	for setting, want := range map[string]string{"true": "ann bob cy; held:", "false": "ann bob; held:"} {
		s := newStaff(t)
		s.edit(func(a *fake.Account) { retake(a, "today") })
		s.apply("ann bob cy; held: cy=doubts")
		s.replace("test.tf", "valid_for_days = 365", "valid_for_days = 365\n keep_during_retake = "+setting)
		s.apply(want)
	}
}

func TestAccOneReplyWithNoAccessDateCostsARetakerNothing(t *testing.T) {
	t.Parallel()
	for _, accessDate := range []string{"", "0000-00-00"} {
		s := newStaff(t)
		s.replace("test.tf", "valid_for_days = 365", "valid_for_days = 365\n keep_during_retake = true")
		s.apply("ann bob cy; held:")
		s.edit(func(a *fake.Account) { retake(a, accessDate) })
		s.apply("ann bob cy; held: cy=doubts")
		s.edit(func(a *fake.Account) { a.Results[len(a.Results)-1].EnrolledAt = time.Now().UTC().Format(time.RFC3339) })
		s.apply("ann bob cy; held:")
	}
}

func TestAccListCannotStartAfreshByAccident(t *testing.T) {
	t.Parallel()
	s := newStaff(t)
	s.fails("An access list cannot be replaced", "plan", "-replace=ispring_access_list.l")

	must(t, s.Write("test.tf", strings.NewReplacer(`"l"`, `"m"`, "list.l.", "list.m.").Replace(s.read("test.tf"))))
	s.fails("Add a moved block", "plan")
	must(t, s.Write("moved.tf", "moved {\n from = ispring_access_list.l\n to = ispring_access_list.m\n}"))
	s.apply("ann bob cy; held:")
	s.run("destroy", "-auto-approve")
}

func TestAccNamesFromISpringStayText(t *testing.T) {
	t.Parallel()
	s := newStaff(t)
	s.replace("test.tf", "max_removals = 2", "max_removals = 0")
	s.edit(func(a *fake.Account) {
		a.Departments[2].Name, a.User("cy").DepartmentID = "X\n\napprove = [\"forged\"]\u009b\u202e.", "sales"
	})
	printed := s.apply("ann bob cy; held: cy=removals") + s.textMap("reasons")["cy@x.test"]
	assert.Contains(t, printed, `X\n\napprove = ["forged"]\u009b\u202e.`)
	assert.Equal(t, strings.ContainsAny(printed, "\u009b\u202e"), false)
}

func TestAccPolicyFailsOnSlipsThatGiveTheWrongPeople(t *testing.T) {
	t.Parallel()
	s := newStaff(t)
	for title, slip := range map[string][2]string{
		"One of these courses, or all?": {`["Basics"]`, `["Basics", "basics"]`},
		"Sub-departments are not included": {
			`departments  = ["Ops"]`, "include_subdepartments = true\n audience { departments = [\"Ops\"] }",
		},
		"A login or an email in user_ids": {`departments  = ["Ops"]`, `user_ids = ["ann@x.test"]`},
	} {
		s.replace("test.tf", slip[0], slip[1])
		s.fails(title, "plan")
		s.replace("test.tf", slip[1], slip[0])
	}
}

func TestAccProfilesRecipeOutlivesAHold(t *testing.T) {
	t.Parallel()
	s := newStaff(t)
	recipe, err := fs.ReadFile(checkout, "examples/recipes/profiles.tf")
	must(t, err)
	must(t, s.Write("profiles.tf", strings.ReplaceAll(string(recipe), ".yearly.", ".l.")))
	s.replace("test.tf", "max_removals = 2", "max_removals = 0")
	s.edit(func(a *fake.Account) {
		a.User("bob").DepartmentID, a.User("bob").LastName, a.User("ann").LastName = "sales", "Bay", "Lee"
		a.Users = slices.Delete(a.Users, 2, 3)
	})
	assert.Equal(t, strings.Contains(s.apply("ann bob cy; held: bob=removals cy=removals"), "read during apply"), false)
	assert.Equal(t, s.textMap("last_names"), map[string]string{"ann@x.test": "Lee", "bob@x.test": "Bay", "cy@x.test": ""})
}

func TestAccTestsMayCreateAndDestroyOneListManyTimes(t *testing.T) {
	t.Parallel()
	s := newStaff(t)
	s.needs("1.11", "99")
	must(t, s.Write("lists.tftest.hcl", `
		provider "ispring" {}
		run "applied" {}
		run "only_planned" {
		  command   = plan
		  state_key = "other"
		}`))
	assert.Contains(t, s.run("test"), "Success! 2 passed")
}
