package access

import (
	"errors"
	"testing"

	"terraform-provider-ispring/internal/model"
)

func flawIn(part model.Part) model.Flaws { return model.Flaws{{Part: part, Detail: "it is odd"}} }

func TestProblemsAboutOneUserAreRaisedOnlyWhereTheyDecide(t *testing.T) {
	uncertain := func(title string) string { return "ann cat; notice: " + title }
	unreadable := uncertain("Unreadable value")
	doubt := func(title string) string { return "ann cat; doubt: " + title }
	byCertificate := func(s *scene) *model.Certificate {
		s.training.Proof = ByCertificate
		s.certify("ann")
		s.certify("cat")
		return s.certify("bob")
	}
	leaverWithBobsEmail := func(s *scene) *model.User {
		old := s.hire("old", "sales")
		s.setEmail("old", "bob@a.test")
		s.AllowReusedIdentity, old.Status = true, model.UnknownStatus
		s.inGroups("Red", "Blue")
		return old
	}

	// Each edit makes it uncertain whether Bob has access.
	for name, test := range map[string]change{
		"status": {func(s *scene) { s.user("bob").Flaws = flawIn(model.StatusPart) }, unreadable},
		"department, in the audience": {func(s *scene) {
			s.inDepartments("Ops", "Night", "Sales")
			s.user("bob").Flaws = flawIn(model.DepartmentPart)
		}, unreadable},
		"department, under an exclusion": {func(s *scene) {
			s.departments.Items = append(s.departments.Items, model.Department{ID: "x", ParentID: "acme"})
			s.Exclude.Departments, s.user("bob").Flaws = list("x"), flawIn(model.DepartmentPart)
		}, unreadable},
		"department not listed": {func(s *scene) {
			s.Exclude.Departments, s.user("bob").DepartmentID = list("Night"), "lost"
		}, uncertain("Department not in the tree")},
		"groups": {func(s *scene) {
			s.inGroups("Red", "Blue")
			s.failures["Membership"] = model.ErrUnavailable
			s.user("bob").GroupIDs, s.user("bob").Flaws = nil, flawIn(model.GroupsPart)
		}, unreadable},
		"group with a member short": {func(s *scene) {
			s.inGroups("smart")
			s.user("ann").GroupIDs, s.memberships["smart"] = list("smart"), model.Membership{Count: 3, UserIDs: list("cat")}
		}, doubt("Could not confirm group members")},
		"group that withholds members": {func(s *scene) {
			s.inGroups("smart")
			s.memberships["smart"] = model.Membership{Count: 3, UserIDs: list("ann", "cat")}
		}, "error: Incomplete list of group members"},
		"email": {func(s *scene) {
			s.user("bob").Flaws = model.Flaws{{Part: model.FieldPart("EMAIL"), Values: list("b@a.test", "c@a.test")}}
		}, unreadable},
		"email, under email_domains": {func(s *scene) {
			s.IdentityField, s.EmailDomains, s.user("bob").Flaws = "LOGIN", list("a.test"), flawIn(model.FieldPart("EMAIL"))
		}, unreadable},
		"misspelt domain": {func(s *scene) {
			s.setEmail("bob", "bob@example.org")
			s.EmailDomains = list("a.test", "exmaple.org")
		}, doubt("Possibly misspelt domain")},
		"status of a namesake": {
			func(s *scene) { leaverWithBobsEmail(s).Flaws = flawIn(model.StatusPart) }, unreadable,
		},
		"unknown status of a namesake": {func(s *scene) { leaverWithBobsEmail(s) }, uncertain("Unknown user status")},
		"day of joining": {func(s *scene) {
			bobFails.edit(s)
			s.GraceDays, s.user("bob").Flaws = 30, flawIn(model.AddedDatePart)
		}, unreadable},

		"result's status":       {func(s *scene) { s.bobsResult().Flaws = flawIn(model.ResultStatusPart) }, unreadable},
		"unknown result status": {func(s *scene) { s.bobsResult().Status = "exempt" }, uncertain("Unknown result status")},
		"misspelt result status": {func(s *scene) {
			s.bobsResult().Status, s.training.Statuses = "Exempt", list("passed", "exmept")
		}, doubt("Possibly misspelt status")},
		"result's date": {func(s *scene) {
			s.training.ValidForDays = 365
			*s.bobsResult() = model.Result{
				UserID: "bob", CourseID: "basics", Status: "passed", Flaws: flawIn(model.CompletedPart),
			}
		}, unreadable},
		"certificate's expiry": {func(s *scene) { byCertificate(s).Flaws = flawIn(model.ExpiryPart) }, unreadable},
		"certificate's issue": {func(s *scene) {
			s.training.ValidForDays = 365
			*byCertificate(s) = model.Certificate{Flaws: flawIn(model.IssuedPart)}
		}, unreadable},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			test.check(t, s)
			change{func(s *scene) { s.DenyUsers = list("bob") }, "ann cat"}.check(t, s)
		})
	}
}

func TestGapsInTrainingAreDoubtsOnlyWhereTheyDecide(t *testing.T) {
	const unreadTrack = "nobody; doubt: Could not read a learning track"
	for name, test := range map[string]change{
		"no list of courses": {func(s *scene) { s.failures["TrackCourses"] = model.ErrUnavailable }, unreadTrack},
		"list rejected":      {func(s *scene) { s.failures["TrackCourses"] = model.ErrRejected }, unreadTrack},
		"list may be cut":    {func(s *scene) { s.trackCourses.Doubts = []model.Problem{{}} }, unreadTrack},
		"no courses":         {func(s *scene) { s.trackCourses.Items = nil }, unreadTrack},
		"a hidden course":    {func(s *scene) { s.trackCourses.Items = list("basics", "hidden") }, unreadTrack},
		"contains itself":    {func(s *scene) { s.trackCourses.Items = list("basics", "track") }, unreadTrack},
		"a quiz": {
			func(s *scene) { s.training.Courses = list("Quiz") }, "nobody; doubt: Content that is not a course",
		},
		"a track's certificate": {func(s *scene) {
			s.training.Proof = ByCertificate
			s.certify("ann")
			s.certify("bob")
			s.certify("cat")
		}, "nobody; doubt: Content that is not a course"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			s.training.Name, s.training.Courses = "Track", list("Track")
			test.check(t, s)
			change{func(s *scene) { s.training.Courses = append(s.training.Courses, "Basics") }, everyone}.check(t, s)
		})
	}
}

func TestProblemsOfAWholeList(t *testing.T) {
	cut := []model.Problem{model.Doubt("", "cut", "")}
	const doubted = everyone + "; doubt: cut"
	for name, test := range map[string]change{
		"users":      {func(s *scene) { s.users.Doubts = cut }, doubted},
		"courses":    {func(s *scene) { s.courses.Doubts = cut }, doubted},
		"results":    {func(s *scene) { s.results.Doubts = cut }, doubted},
		"groups":     {func(s *scene) { s.groups.Doubts, s.Exclude.Groups = cut, list("smart") }, doubted},
		"enrolments": {func(s *scene) { s.enrollments.Doubts, s.training.Proof = cut, ByEither }, doubted},
		"departments": {
			func(s *scene) { s.departments.Doubts = cut; s.inDepartments("Ops", "Night", "Sales") }, doubted,
		},
		"lists that are not needed": {
			func(s *scene) { s.departments.Doubts, s.groups.Doubts, s.enrollments.Doubts = cut, cut, cut }, everyone,
		},
		"a track, by either proof": {func(s *scene) {
			bobFails.edit(s)
			s.training.Courses, s.training.Proof = list("Track"), ByEither
		}, "ann cat"},
		"managers": {
			func(s *scene) { s.failures["Departments"] = model.ErrUnavailable }, everyone + "; notice: Managers not known",
		},
		"identity field": {func(s *scene) {
			s.IdentityField, s.failures["ProfileFields"] = "BADGE", model.ErrUnavailable
		}, "nobody; doubt: Could not check a profile field"},
		"an unreadable profile": {
			func(s *scene) { s.inGroups("Red"); s.user("cat").Flaws = flawIn(model.FieldsPart) },
			"ann bob",
		},
		"an unreadable profile, and no members": {
			func(s *scene) { s.inGroups("smart"); s.user("cat").Flaws = flawIn(model.FieldsPart) }, "nobody",
		},
		"a member with no profile": {
			func(s *scene) {
				s.inGroups("smart")
				s.memberships["smart"] = model.Membership{UserIDs: list("ann", "x")}
			},
			"ann; doubt: Group members without a profile",
		},
		"an excluded member with no profile": {
			func(s *scene) {
				s.Exclude.Groups, s.memberships["smart"] = list("smart"), model.Membership{UserIDs: list("x")}
			},
			everyone,
		},
		"an excluded group that cannot be asked": {
			func(s *scene) { s.Exclude.Groups, s.failures["Membership"] = list("smart"), model.ErrUnavailable },
			everyone + "; doubt: Could not confirm group members",
		},
		"an excluded group that withholds members, and no members": {func(s *scene) {
			s.Exclude.Groups, s.memberships["smart"] = list("smart"), model.Membership{Count: 1}
			s.training.Courses = list("Fire")
		}, "nobody"},
		"no departments to exclude, and no list of them": {
			func(s *scene) { s.Exclude.Departments, s.failures["Departments"] = list(), model.ErrUnavailable },
			everyone + "; notice: Managers not known",
		},
		"an excluded group that withholds members": {
			func(s *scene) { s.Exclude.Groups, s.memberships["smart"] = list("smart"), model.Membership{Count: 1} },
			"error: Incomplete list of group members",
		},
	} {
		t.Run(name, func(t *testing.T) { test.check(t, newScene()) })
	}
}

func TestNameThatMatchesNothingIsAnError(t *testing.T) {
	for name, test := range map[string]change{
		"departments":         {func(s *scene) { s.inDepartments("Ops", "x") }, "error: No such department"},
		"exclude_departments": {func(s *scene) { s.Exclude.Departments = list("x") }, "error: No such department"},
		"groups":              {func(s *scene) { s.inGroups("x") }, "error: No such group"},
		"all_groups":          {func(s *scene) { s.Everyone, s.AllGroups = false, list("x") }, "error: No such group"},
		"exclude_groups":      {func(s *scene) { s.Exclude.Groups = list("x") }, "error: No such group"},
		"deny_users":          {func(s *scene) { s.DenyUsers = list("x") }, "error: No such user"},
		"courses":             {func(s *scene) { s.training.Courses = list("x") }, "error: No such course"},
		"identity_field":      {func(s *scene) { s.IdentityField = "x" }, "error: Unknown profile field"},
		"deny_users, twice": {
			func(s *scene) { s.setEmail("ann", "bob@a.test"); s.DenyUsers = list("bob@a.test") }, "cat",
		},
	} {
		t.Run(name, func(t *testing.T) { test.check(t, newScene()) })
	}
}

func TestFailureOfAnyListFailsThePolicy(t *testing.T) {
	for _, method := range list("Users", "Departments", "Groups", "Membership", "Courses", "TrackCourses", "Results",
		"Enrollments") {
		s := newScene()
		s.Exclude.Departments, s.Exclude.Groups = list("Sales"), list("smart")
		s.training.Courses, s.training.Proof = list("Track"), ByEither
		change{func(s *scene) { s.failures[method] = errors.New(method) }, "error: " + method}.check(t, s)
	}
}
