package policy

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

var today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

func person(login, email string) *model.User {
	return &model.User{
		ID: login, Status: model.Active, DepartmentID: "d0",
		Fields: model.Fields{{Code: "EMAIL", Value: email}, {Code: "LOGIN", Value: login}},
	}
}

// scene is one user, ann, under a policy of one training, for a test to change.
type scene struct {
	Account
	Policy
	ann *model.User
}

func newScene() *scene {
	s := &scene{ann: person("ann", "Ann@example.com")}
	s.Users = []*model.User{s.ann}
	s.Policy = Policy{
		Options:   Options{IdentityField: "EMAIL", WarnDays: 30, IncludeEvidence: true},
		Trainings: []training.Requirement{{Name: "yearly", ValidForDays: 365}},
	}
	s.results("passed", "2026-01-10")
	return s
}

// results takes pairs of a status and a date.
func (s *scene) results(pairs ...string) {
	var rows []*model.Result
	for pair := range slices.Chunk(pairs, 2) {
		row := &model.Result{Status: pair[0], CompletedAt: model.ParseMoment(pair[1])}
		if pair[1] != "" && !row.CompletedAt.Present {
			row.Flaws = flawIn(model.CompletedPart)
		}
		rows = append(rows, row)
	}
	s.Trainings[0].Passes = []model.Transcript{{CourseID: "c", Title: "Basics",
		Results: map[string][]*model.Result{"ann": rows}}}
}

func (s *scene) add(login, email string) *model.User {
	u := person(login, email)
	u.DepartmentID, s.TopLevel.Departments.IDs = "elsewhere", model.Set{"d0": true}
	s.Users = append(s.Users, u)
	return u
}

func (s *scene) except(until string) {
	s.Exceptions = append(s.Exceptions,
		Exception{UserID: "ann", Reason: "INC-42", Until: model.ParseDeadline(until).Value})
}

func flawIn(part model.Part) model.Flaws { return model.Flaws{{Part: part, Detail: "it is odd"}} }

// outcome describes the decision on ann, and the titles of any problems.
func (s *scene) outcome() string {
	d := Decide(s.Account, s.Policy, today)
	if err := d.Findings.Err(); err != nil {
		return "error: " + err.Error()
	}
	var parts []string
	for _, p := range d.Members {
		parts = append(parts, strings.TrimSpace("member "+model.FormatMoment(endOf(p.access.until))))
	}
	for _, p := range d.Refused {
		for _, reason := range p.Reasons {
			parts = append(parts, fmt.Sprintf("%s: %s", reason.Code, p.Describe(reason)))
		}
	}
	for _, warning := range d.Findings.Warnings() {
		parts = append(parts, map[model.Severity]string{model.IsDoubt: "doubt: ",
			model.IsNotice: "notice: "}[warning.Severity]+warning.Title)
	}
	return strings.Join(parts, "; ")
}

const unreadable = "uncertain: is uncertain (unreadable value: it is odd); notice: Unreadable value"

func TestOutcomes(t *testing.T) {
	const member = "member 2027-01-10T00:00:00Z"
	for name, test := range map[string]struct {
		edit func(*scene)
		want string
	}{
		"trained":   {func(*scene) {}, member},
		"no result": {func(s *scene) { s.results() }, "not_trained: has not passed Basics"},
		"failed": {
			func(s *scene) { s.results("failed", "bad date") }, "not_trained: has not passed Basics: the result is failed",
		},
		"lapsed": {
			func(s *scene) { s.results("passed", "2025-03-01", "passed", "2024-01-01", "in_progress", "") },
			"training_expired: passed Basics on 2025-03-01, which lapsed on 2026-03-01",
		},
		"before since": {
			func(s *scene) { s.Trainings[0].Since = model.ParseMoment("2026-02-01") },
			"not_trained: passed Basics on 2026-01-10, which is before 2026-02-01",
		},
		"undated": {
			func(s *scene) { s.results("passed", "") },
			"not_trained: passed Basics with no date that can be read, and this training needs one",
		},
		"dated ahead": {
			func(s *scene) { s.results("passed", "2026-06-03") },
			"not_trained: passed Basics on 2026-06-03, which is in the future and does not count",
		},
		"a course of a track missing": {
			func(s *scene) {
				parts := []model.Transcript{s.Trainings[0].Passes[0], {Title: "Phishing"}}
				s.Trainings[0].Passes = []model.Transcript{{Title: "Onboarding", Parts: parts}}
			},
			"not_trained: has not passed Phishing (in Onboarding)",
		},

		"odd status": {
			func(s *scene) { s.results("exempt", "2026-01-10") },
			`uncertain: is uncertain (unknown result status: "exempt" in the course "c"); notice: Unknown result status`,
		},
		"odd status beside a pass": {func(s *scene) { s.results("exempt", "2026-02-10", "passed", "2026-01-10") }, member},
		"odd status, with statuses given": {
			func(s *scene) { s.results("exempt", "2026-01-10"); s.Trainings[0].Statuses = []string{"passed"} },
			"not_trained: has not passed Basics: the result is exempt",
		},
		"misspelt status": {
			func(s *scene) { s.Trainings[0].Statuses = []string{"passd"} },
			"not_trained: has not passed Basics: the result is passed; doubt: Possibly misspelt status",
		},
		"unreadable date": {func(s *scene) { s.results("passed", "0000-00-00") }, unreadable},
		"unreadable date beside a pass": {
			func(s *scene) { s.results("passed", "?", "passed", "2026-01-10") }, member + "; notice: Unreadable value left out",
		},
		"unreadable date of someone denied anyway": {
			func(s *scene) { s.results("passed", "?"); s.DeniedUserIDs = model.Set{"ann": true} },
			"denied: is in deny_users; not_trained: passed Basics with no date that can be read, and this training needs one",
		},
		"unreadable status": {func(s *scene) { s.ann.Flaws = flawIn(model.StatusPart) }, unreadable},
		"unreadable status elsewhere": {
			func(s *scene) { s.add("bob", "bob@example.com").Flaws = flawIn(model.StatusPart) }, member,
		},
		"unreadable day of joining": {
			func(s *scene) { s.GraceDays, s.ann.Flaws = 30, flawIn(model.AddedDatePart) }, member,
		},
		"unreadable day of joining, untrained": {
			func(s *scene) { s.results(); s.GraceDays, s.ann.Flaws = 30, flawIn(model.AddedDatePart) },
			unreadable,
		},
		"unreadable groups under an exclusion": {
			func(s *scene) { s.Excluded.Groups, s.ann.Flaws = []model.GroupMembers{{}}, flawIn(model.GroupsPart) },
			unreadable,
		},

		"grace": {
			func(s *scene) { s.results(); s.GraceDays, s.ann.AddedDate = 30, "2026-05-20" }, "member 2026-06-19T00:00:00Z",
		},
		"added in the future": {
			func(s *scene) { s.results(); s.GraceDays, s.ann.AddedDate = 30, "2099-01-01" },
			"not_trained: has not passed Basics",
		},
		"exception outside the audience": {
			func(s *scene) { s.TopLevel.Departments.IDs = model.Set{"other": true}; s.except("2026-06-05") },
			"member 2026-06-05T23:59:59Z",
		},
		"exception waives no identity rule": {
			func(s *scene) { s.results(); s.except("2026-06-05"); s.add("bob", "ann@example.com") },
			`shared_identity: has the same email as "bob"`,
		},

		"not active, and nothing else": {
			func(s *scene) { s.results(); s.ann.Status = model.Inactive }, "not_active: is not active (inactive)",
		},
		"every reason, in order": {
			func(s *scene) {
				s.results("passed", "2020-01-01")
				s.Trainings = append(s.Trainings, training.Requirement{Certificates: []model.Transcript{{Title: "Fire"}}})
				s.DeniedUserIDs, s.Excluded.Departments.IDs, s.EmailDomains = model.Set{"ann": true}, model.Set{"d0": true},
					[]string{"a.test"}
				s.add("bob", "ann@example.com")
			},
			"denied: is in deny_users; excluded: is excluded as a member of the department d0; " +
				"not_trained: has no certificate for Fire; " +
				"training_expired: passed Basics on 2020-01-01, which lapsed on 2020-12-31; " +
				`outside_domains: has no email at a.test; shared_identity: has the same email as "bob"`,
		},
		"rehire": {
			func(s *scene) {
				s.add("old", "ann@example.com").Status = model.EmploymentEnded
				s.AllowReusedIdentity = true
			}, member,
		},
		"another user's two emails": {
			func(s *scene) {
				s.add("bob", "").Flaws = model.Flaws{{Part: model.FieldPart("EMAIL"), Values: []string{"ANN@example.com", "b@c"}}}
			},
			`uncertain: is uncertain (unreadable value: the user "bob" may have the same identity, but ); ` +
				"notice: Unreadable value",
		},
		"another user's unreadable fields": {
			func(s *scene) { s.add("bob", "").Flaws = flawIn(model.FieldsPart) },
			member,
		},
		"unreadable fields, and no member": {
			func(s *scene) { s.results(); s.add("bob", "").Flaws = flawIn(model.FieldsPart) },
			"not_trained: has not passed Basics",
		},
		"misspelt domain": {
			func(s *scene) { s.EmailDomains = []string{"exmaple.com"} },
			"outside_domains: has no email at exmaple.com; doubt: Possibly misspelt domain",
		},
		"half a domain": {
			func(s *scene) { s.EmailDomains = []string{"example"} },
			"outside_domains: has no email at example; doubt: Possibly misspelt domain",
		},
		"a short domain, and no email": {
			func(s *scene) { s.IdentityField, s.EmailDomains, s.ann.Fields[0].Value = "LOGIN", []string{"io"}, "" },
			"outside_domains: has no email at io",
		},
		"unreadable email, under domains": {
			func(s *scene) {
				s.IdentityField, s.EmailDomains, s.ann.Flaws = "LOGIN", []string{"example.com"}, flawIn(model.FieldPart("EMAIL"))
			}, unreadable,
		},
		"unreadable identity": {func(s *scene) { s.ann.Flaws = flawIn(model.FieldsPart) }, unreadable},
		"a space in a login": {
			func(s *scene) { s.IdentityField, s.ann.Fields[1].Value = "LOGIN", "a b" },
			"no_identity: has a space, or a character that cannot be seen or read, in their LOGIN",
		},
		"unknown status": {
			func(s *scene) { s.ann.Status = model.UnknownStatus },
			"not_active: is not active (unknown); notice: Unknown user status",
		},
		"unknown status elsewhere": {func(s *scene) { s.add("bob", "bob@example.com").Status = model.UnknownStatus }, member},
		"unknown status of a namesake": {
			func(s *scene) { s.add("old", "ann@example.com").Status = model.UnknownStatus },
			`shared_identity: has the same email as "old"`,
		},
		"unknown status of a rehire's namesake": {
			func(s *scene) {
				s.add("old", "ann@example.com").Status, s.AllowReusedIdentity = model.UnknownStatus, true
			},
			`uncertain: is uncertain (unknown user status: "old" has the status 0); notice: Unknown user status`,
		},
		"unreadable status of a rehire's namesake": {
			func(s *scene) {
				s.add("old", "ann@example.com").Flaws, s.AllowReusedIdentity = flawIn(model.StatusPart), true
			},
			`uncertain: is uncertain (unreadable value: the user "old" may have the same identity, but it is odd); ` +
				"notice: Unreadable value",
		},
		"excluded group": {
			func(s *scene) {
				s.Excluded.Groups = []model.GroupMembers{{Name: "Other"}, {Name: "Temps", Members: model.Set{"ann": true}}}
			}, "excluded: is excluded as a member of the group Temps",
		},
		"maybe excluded": {
			func(s *scene) {
				s.Excluded.Departments = model.DepartmentSet{IDs: model.Set{"x": true}, Placed: model.Set{}}
			},
			`uncertain: is uncertain (department not in the tree: in the department "d0"); ` +
				"notice: Department not in the tree",
		},
		"a waived exclusion is no reason": {
			func(s *scene) {
				s.except("2026-06-05")
				s.DeniedUserIDs, s.Excluded.Departments.IDs = model.Set{"ann": true}, model.Set{"d0": true}
			}, "denied: is in deny_users",
		},
		"a waived training is no reason": {
			func(s *scene) {
				s.results()
				s.DeniedUserIDs, s.GraceDays, s.ann.AddedDate = model.Set{"ann": true}, 30, "2026-05-20"
			}, "denied: is in deny_users",
		},
		"no grace for someone added tomorrow": {
			func(s *scene) { s.results(); s.ann.AddedDate = "2026-06-02" }, "not_trained: has not passed Basics",
		},
		"misspelt status, in a track": {
			func(s *scene) {
				s.Trainings[0].Statuses = []string{"passd"}
				s.Trainings[0].Passes = []model.Transcript{{Title: "Track", Parts: s.Trainings[0].Passes}}
			}, "not_trained: has not passed Basics (in Track): the result is passed; doubt: Possibly misspelt status",
		},
		"unused status, far from any": {
			func(s *scene) { s.Trainings[0].Statuses = []string{"exempt"} },
			"not_trained: has not passed Basics: the result is passed",
		},
		"unused status, near a failure": {
			func(s *scene) { s.results("failed", "2026-01-10"); s.Trainings[0].Statuses = []string{"waived"} },
			"not_trained: has not passed Basics: the result is failed",
		},
		"status in use, near another": {
			func(s *scene) {
				s.Trainings[0].Statuses = []string{"passe"}
				s.Trainings[0].Passes[0].Results["bob"] = []*model.Result{{Status: "passe"}}
			}, "not_trained: has not passed Basics: the result is passed",
		},
		"unused domain": {func(s *scene) { s.EmailDomains = []string{"example.com", "example.co"} }, member},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			test.edit(s)
			assert.Equal(t, s.outcome(), test.want)
		})
	}
}

func TestUnusableIdentities(t *testing.T) {
	for _, email := range []string{
		"", " ", "a b@example.com", "a\u00a0b@example.com", "a\u200b@example.com", "a\u3164@example.com", "a\x07@example.com",
		"a\ufffd@example.com", "example.com", "@example.com", "a@", "a@b@example.com", "a@x.test,b@example.com",
		"<a@example.com>",
	} {
		s := newScene()
		s.ann.Fields[0].Value = email
		if got := s.outcome(); !strings.HasPrefix(got, "no_identity: has ") {
			t.Errorf("%q: %s", email, got)
		}
	}
}

func TestManagers(t *testing.T) {
	names := func(id string) model.Supervisor { return model.Supervisor{UserID: id} }
	none := model.Supervisor{None: true}
	for name, test := range map[string]struct {
		user, team, top model.Supervisor
		want            string
	}{
		"the user's own":                   {user: names("lead"), team: names("chief"), want: "lead@example.com"},
		"none on the user":                 {user: none, team: names("lead")},
		"the department's":                 {team: names("lead"), top: names("chief"), want: "lead@example.com"},
		"inherited":                        {top: names("chief"), want: "chief@example.com"},
		"none on the department":           {team: none, top: names("chief")},
		"not the user themselves":          {team: names("ann"), top: names("chief"), want: "chief@example.com"},
		"not someone who has left":         {team: names("left"), top: names("chief"), want: "chief@example.com"},
		"not the user's own, who has left": {user: names("left"), team: names("lead"), want: "lead@example.com"},
		"nobody, round a cycle":            {},
	} {
		s := newScene()
		s.results()
		s.add("lead", "Lead@example.com")
		s.add("chief", "chief@example.com")
		s.add("left", "left@example.com").Status = model.EmploymentEnded
		s.ann.Supervisor = test.user
		s.Departments = []model.Department{
			{ID: "d0", ParentID: "top", Supervisor: test.team}, {ID: "top", ParentID: "d0", Supervisor: test.top},
		}
		if got := Decide(s.Account, s.Policy, today).Refused[0].ManagerEmail; got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestDomainsMatchByIDNA(t *testing.T) {
	for _, test := range []struct {
		listed, at string
		matches    bool
	}{
		{"ПРИМЕР.РФ", "пример.рф", true},
		{"ПРИМЕР.РФ", "XN--E1AFMKFD.xn--p1ai", true},
		{"xn--e1afmkfd.xn--p1ai", "Пример.рф", true},
		{"MÜNCHEN.example", "xn--mnchen-3ya.example", true},
		{"a_b.example", "A_B.example", true},
		{"sales.example", "ſales.example", false},
		{"sales.example", "ｓales.example", false},
		{"sales.example", "xn--sales-.example", false},
		{"strasse.example", "straße.example", false},
	} {
		s := newScene()
		s.EmailDomains, s.ann.Fields[0].Value = []string{test.listed}, "ann@"+test.at
		if got := s.outcome(); strings.HasPrefix(got, "member") != test.matches {
			t.Errorf("%s under %s: %s", test.at, test.listed, got)
		}
	}
}
