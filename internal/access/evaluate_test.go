package access

import (
	"cmp"
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// scene is newRecords under a policy that grants everyone who passed Basics, for a test to change.
type scene struct {
	*records
	Rules
	training *Training
}

func newScene() *scene {
	s := &scene{records: newRecords(), Rules: Defaults}
	s.Everyone, s.Trainings = true, []Training{{Courses: list("Basics")}}
	s.training = &s.Trainings[0]
	return s
}

func list(elements ...string) []string { return append([]string{}, elements...) }

func (s *scene) inDepartments(names ...string) {
	s.Everyone, s.Rules.Departments = false, list(names...)
}
func (s *scene) inGroups(names ...string) { s.Everyone, s.Rules.Groups = false, names }

func (s *scene) inEither(blocks ...Audience) { s.Everyone, s.Audiences = false, blocks }

func (s *scene) except(user string, until time.Time) {
	s.Exceptions = append(s.Exceptions, Exception{User: user, Reason: "INC-42", Until: model.Some(until)})
}

// endDateOfBob adds a block for a field that only Bob has filled in.
func (s *scene) endDateOfBob(value string) *EndDate {
	s.user("bob").Fields = append(s.user("bob").Fields, model.Field{Code: "Until", Value: value})
	s.EndDates = []EndDate{{Field: "Until"}}
	return &s.EndDates[0]
}

func (s *scene) decide(t *testing.T) (Result, []model.Problem, error) {
	t.Helper()
	read := directory.New(s.records, func() time.Time { return today }).NewReader(false)
	result, err := Evaluate(t.Context(), read, s.Rules)
	return result, read.Findings.Warnings(), cmp.Or(err, read.Findings.Err())
}

// outcome gives the members' IDs, each with a ! if their access is about to end, and the titles of any problems.
func (s *scene) outcome(t *testing.T) string {
	t.Helper()
	result, warnings, err := s.decide(t)
	if problem, isProblem := errors.AsType[model.Problem](err); isProblem {
		return "error: " + problem.Title
	}
	if err != nil {
		return "error: " + err.Error()
	}
	var ids []string
	for _, member := range result.Members {
		ids = append(ids, member.UserID+map[bool]string{true: "!"}[member.IsExpiring])
	}
	outcome := cmp.Or(strings.Join(ids, " "), "nobody")
	for _, warning := range warnings {
		if warning.Title == noMember { // TestEmptyPolicyIsNoticed covers it.
			continue
		}
		outcome += map[model.Severity]string{model.IsDoubt: "; doubt: ", model.IsNotice: "; notice: "}[warning.Severity]
		outcome += warning.Title
	}
	return outcome
}

// change is an edit to a scene, and the outcome after it.
type change struct {
	edit func(*scene)
	want string
}

func (c change) check(t *testing.T, s *scene) {
	t.Helper()
	c.edit(s)
	if got := s.outcome(t); got != c.want {
		t.Errorf("got  %s\nwant %s", got, c.want)
	}
}

const everyone = "ann bob cat"

const noMember = "Policy with no member"

var tomorrow = today.Add(model.Day)

// argumentCase has the outcome before an argument is given, and after.
type argumentCase struct{ before, after change }

func unchanged(want string) change { return change{func(*scene) {}, want} }

var onlyBob = map[string]string{"login": "bob"}

var bobFails = change{func(s *scene) { s.bobsResult().Status = "failed" }, "ann cat"}

// argumentCases is by the name of a field in Rules or in one of its blocks, and then any remark.
var argumentCases = map[string]argumentCase{
	"Departments":        {unchanged(everyone), change{func(s *scene) { s.inDepartments("Ops", "sales") }, "ann cat"}},
	"Departments, empty": {unchanged(everyone), change{func(s *scene) { s.inDepartments() }, "nobody"}},
	"IncludeSubdepartments": {
		change{func(s *scene) { s.inDepartments("Ops") }, "ann"},
		change{func(s *scene) { s.IncludeSubdepartments = true }, "ann bob"},
	},
	"Groups": {
		change{func(s *scene) { s.inGroups("Red") }, "ann bob"},
		change{func(s *scene) { s.inGroups("Red", "Blue") }, everyone},
	},
	"AllGroups": {
		unchanged(everyone), change{func(s *scene) { s.Everyone, s.AllGroups = false, list("Red", "Blue") }, "bob"},
	},
	"UserIDs": {unchanged(everyone), change{func(s *scene) {
		s.Everyone, s.UserIDs = false, list(" Ann", "cat", "gone")
	}, "ann cat; notice: User ID that matches nobody"}},
	"UserIDs, empty": {unchanged(everyone), change{func(s *scene) { s.Everyone, s.UserIDs = false, list() }, "nobody"}},
	"UserIDs, beside everyone": {
		unchanged(everyone), change{func(s *scene) { s.UserIDs = list("ann") }, "error: Two audiences"},
	},
	"FieldValues": {unchanged(everyone), change{func(s *scene) { s.FieldValues = onlyBob }, "bob"}},
	"FieldValues, which is no audience": {
		change{func(s *scene) { s.FieldValues = onlyBob }, "bob"},
		change{func(s *scene) { s.Everyone, s.Audiences = false, []Audience{} }, "error: No audience"},
	},
	"Audiences": {
		change{func(s *scene) { s.inEither(Audience{Departments: list("Sales")}) }, "cat"},
		change{func(s *scene) { s.Audiences = append(s.Audiences, Audience{FieldValues: onlyBob}) }, "bob cat"},
	},
	"Audiences, each with all that it gives": {
		change{func(s *scene) { s.inEither(Audience{Departments: list("Ops"), IncludeSubdepartments: true}) }, "ann bob"},
		change{func(s *scene) { s.Audiences[0].AllGroups = list("Blue") }, "bob"},
	},
	"Audiences, and the top level": {
		change{func(s *scene) { s.inEither(Audience{Groups: list("Red")}, Audience{UserIDs: list("cat")}) }, everyone},
		change{func(s *scene) { s.Rules.Groups = list("Blue") }, "bob cat"},
	},
	"Audiences, with an empty one": {unchanged(everyone), change{func(s *scene) {
		s.inEither(Audience{IncludeSubdepartments: true}, Audience{Groups: list("Red")})
	}, "error: Empty audience"}},
	"Audiences, beside everyone": {
		unchanged(everyone), change{func(s *scene) { s.Audiences = []Audience{{UserIDs: list()}} }, "error: Two audiences"},
	},
	"Everyone": {unchanged(everyone), change{func(s *scene) { s.Everyone = false }, "error: No audience"}},
	"Everyone, beside a group": {
		unchanged(everyone), change{func(s *scene) { s.Rules.Groups = list("Red") }, "error: Two audiences"},
	},
	"Exclude, departments and those below": {
		unchanged(everyone), change{func(s *scene) { s.Exclude.Departments = list("Ops") }, "cat"},
	},
	"Exclude, groups": {
		unchanged(everyone), change{func(s *scene) { s.Exclude.Groups = list("smart", "Blue") }, "ann"},
	},
	"DenyUsers": {unchanged(everyone), change{func(s *scene) { s.DenyUsers = list("Ann", "cat@a.test") }, "bob"}},
	"Trainings": {unchanged(everyone), change{func(s *scene) {
		s.Trainings = append(s.Trainings, Training{Courses: list("Fire")})
	}, "nobody"}},
	"RequireTraining": {
		change{func(s *scene) { s.Trainings = nil }, "error: No training"},
		change{func(s *scene) { s.RequireTraining = false }, everyone},
	},
	"GraceDays": {bobFails, change{func(s *scene) {
		s.GraceDays, s.user("bob").AddedDate = 1, "2026-06-01"
	}, "ann bob! cat"}},
	"Exceptions": {bobFails, change{func(s *scene) { s.except("bob", tomorrow) }, "ann bob! cat"}},
	"User": {bobFails, change{func(s *scene) {
		s.except("nobody", tomorrow)
		s.except("bob@a.test", tomorrow)
	}, "ann bob! cat; notice: Exception for an unknown user"}},
	"Until": {bobFails, change{func(s *scene) {
		s.except("ann", today)
		s.except("bob", today.Add(time.Second))
	}, "ann bob! cat; notice: Lapsed exception"}},
	"IdentityField": {
		change{func(s *scene) { s.setEmail("bob", "") }, "ann cat"},
		change{func(s *scene) { s.IdentityField = " login " }, everyone},
	},
	"EmailDomains": {
		change{func(s *scene) { s.setEmail("bob", "bob@other.example") }, everyone},
		change{func(s *scene) { s.EmailDomains = list(" A.test") }, "ann cat"},
	},
	"AllowReusedIdentity": {
		change{func(s *scene) { s.user("ann").Status = model.Inactive; s.setEmail("ann", "bob@a.test") }, "cat"},
		change{func(s *scene) { s.AllowReusedIdentity = true }, "bob cat"},
	},
	"WarnDays": {
		change{func(s *scene) { s.training.ValidForDays = 365 }, everyone},
		change{func(s *scene) { s.WarnDays = 365 }, "ann! bob! cat!"},
	},

	"EndDates": {unchanged(everyone), change{func(s *scene) { s.endDateOfBob("2026-06-02") }, "bob!"}},
	"Field": {
		change{func(s *scene) { s.endDateOfBob("2026-06-02").Field = " until " }, "bob!"},
		change{func(s *scene) { s.EndDates[0].Field = "Typo" }, "error: Unknown profile field"},
	},
	"IsOptional": {
		change{func(s *scene) { s.endDateOfBob("2026-05-31") }, "nobody"},
		change{func(s *scene) { s.EndDates[0].IsOptional = true }, "ann cat"},
	},
	"OptionalFor": {
		change{func(s *scene) { s.endDateOfBob("2026-05-31") }, "nobody"},
		change{func(s *scene) { s.EndDates[0].OptionalFor = map[string]string{"login": "cat"} }, "cat"},
	},
	"DateOrder": {
		change{func(s *scene) { s.endDateOfBob("02.06.2026") }, "nobody; notice: End date that is not a date"},
		change{func(s *scene) { s.EndDates[0].DateOrder = policy.DayFirst }, "bob!"},
	},

	"Name": {
		change{func(s *scene) { s.Trainings = append(s.Trainings, *s.training) }, "error: Repeated training name"},
		change{func(s *scene) { s.Trainings[1].Name = "again" }, everyone},
	},
	"Courses": {
		change{func(s *scene) { s.training.Courses = list("Fire") }, "nobody"},
		change{func(s *scene) { s.training.Name, s.training.Courses = "any", list("Fire", "Track") }, everyone},
	},
	"Name, which says that any one course will do": {
		change{func(s *scene) { s.training.Courses = list("Fire", "Basics") }, "error: One of these courses, or all?"},
		change{func(s *scene) { s.training.Name = "safety" }, everyone},
	},
	"RequiredFrom": {bobFails, change{func(s *scene) { s.training.RequiredFrom = model.Some(tomorrow) }, "ann bob! cat"}},
	"Proof, certificate": {
		change{func(s *scene) { s.certify("bob") }, everyone},
		change{func(s *scene) { s.training.Proof = ByCertificate }, "bob"},
	},
	"Proof, either": {
		change{func(s *scene) { s.certify("bob"); bobFails.edit(s) }, "ann cat"},
		change{func(s *scene) { s.training.Proof = ByEither }, everyone},
	},
	"ValidForDays": {unchanged(everyone), change{func(s *scene) { s.training.ValidForDays = 30 }, "nobody"}},
	"Since": {
		unchanged(everyone), change{func(s *scene) { s.training.Since = model.ParseMoment("2026-01-11") }, "nobody"},
	},
	"Statuses": {bobFails, change{func(s *scene) { s.training.Statuses = list("failed") }, "bob"}},
}

func TestEveryArgumentChangesTheAnswer(t *testing.T) {
	// These change no member, and have tests of their own.
	covered := model.Set{"IncludeEvidence": true, "Reason": true, "KeepDuringRetake": true, "AllowEmpty": true}
	for name, test := range argumentCases {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			test.before.check(t, s)
			test.after.check(t, s)
			if test.before.want == test.after.want {
				t.Error("the argument changes nothing")
			}
		})
		field, _, _ := strings.Cut(name, ",")
		covered.Add(field)
	}
	for _, of := range []reflect.Type{
		reflect.TypeFor[Rules](), reflect.TypeFor[Training](), reflect.TypeFor[EndDate](), reflect.TypeFor[Exception](),
	} {
		for _, field := range reflect.VisibleFields(of) {
			if !field.Anonymous && !covered[field.Name] {
				t.Errorf("argumentCases lacks %s", field.Name)
			}
		}
	}
}

func TestDecisionHasTheTermsAndThePeople(t *testing.T) {
	s := newScene()
	s.DenyUsers = list("ann")
	s.except("bob", tomorrow)
	result, _, err := s.decide(t)
	assert.Equal(t, err, nil)
	decision, err := policy.UnpackDecision(result.PackedDecision)
	if err != nil || len(result.Members) != 2 || len(decision.People) != 3 ||
		!reflect.DeepEqual(decision.DeniedUserIDs, list("ann")) {
		t.Errorf("got %+v and %v, want two members and ann denied", decision, err)
	}
	if got := result.Refused[0].ManagerEmail; got != "cat@a.test" {
		t.Errorf("the manager is %q", got)
	}

	assert.Equal(t, decision.Terms.KeepsPasses(), false)

	s.IncludeEvidence, s.training.KeepDuringRetake = true, model.Some(true)
	result, _, _ = s.decide(t)
	decision, _ = policy.UnpackDecision(result.PackedDecision)
	assert.Equal(t, decision.Terms.KeepsPasses() && decision.Terms.IncludeEvidence, true)
}

func TestEmailNamesTheRehire(t *testing.T) {
	const nobodyIsExcepted = "ann cat; notice: Exception for several users"
	rehired := func(s *scene) {
		for _, formerSelf := range []string{"a", "z"} {
			s.hire(formerSelf, "ops").Status = model.EmploymentEnded
			s.setEmail(formerSelf, "bob@a.test")
		}
		s.AllowReusedIdentity = true
		s.except("bob@a.test", tomorrow)
		bobFails.edit(s)
	}
	for name, test := range map[string]change{
		"the active one":   unchanged("ann bob! cat"),
		"in another case":  {func(s *scene) { s.setEmail("bob", "Bob@a.test") }, "ann bob! cat"},
		"who left again":   {func(s *scene) { s.user("bob").Status = model.Inactive }, "ann cat"},
		"denied":           {func(s *scene) { s.DenyUsers = list("bob@a.test") }, "ann cat"},
		"two active users": {func(s *scene) { s.user("z").Status = model.Active }, nobodyIsExcepted},
		"an unknown status": {
			func(s *scene) { s.user("z").Status = model.UnknownStatus },
			"ann cat; notice: Exception for several users; notice: Unknown user status",
		},
		"reuse not allowed": {func(s *scene) { s.AllowReusedIdentity = false }, nobodyIsExcepted},
		"two people's logins": {func(s *scene) {
			s.Exceptions[0].User, s.user("a").Fields[1].Value, s.user("cat").Fields[1].Value = "sam", "sam", "sam"
		}, nobodyIsExcepted},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			rehired(s)
			test.check(t, s)
		})
	}
}

func TestChecksWaitForUnknownArguments(t *testing.T) {
	twice := Rules{Everyone: true, Trainings: []Training{{Name: "a"}, {Name: "a"}}}
	for unknown, rules := range map[string]Rules{
		"groups": {}, "everyone": {}, "require_training": {Everyone: true, RequireTraining: true}, "training": twice,
		"user_ids": {}, "audience": {Audiences: []Audience{{}}},
	} {
		if len(rules.Check(nil)) != 1 || len(rules.Check(model.Set{unknown: true})) != 0 {
			t.Errorf("%s: %v", unknown, rules.Check(nil))
		}
	}
	if mistakes := (Rules{Everyone: true, Trainings: []Training{{}}}).Check(nil); mistakes != nil {
		t.Error("a training whose courses are not known yet:", mistakes)
	}
}

func TestCertificateOfATrackSeesTheNewestEnrollmentInItsCourses(t *testing.T) {
	s := newScene()
	*s.training = Training{Courses: list("Track"), Proof: ByCertificate, KeepDuringRetake: model.Some(true)}
	s.enrollments.Items = []model.Enrollment{
		{UserID: "bob", CourseID: "track"},
		{UserID: "ann", CourseID: "basics", EnrolledAt: model.ParseMoment("2026-05-01")},
		{UserID: "ann", CourseID: "basics", EnrolledAt: model.ParseMoment("2025-05-01")},
	}
	result, _, err := s.decide(t)
	assert.Equal(t, err, nil)
	decision, _ := policy.UnpackDecision(result.PackedDecision)
	assert.Equal(t, decision.People[0].Trainings[0].Certificates[0].EnrolledOn, "2026-05-01")
}
