package directory

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// question is a use of a read, with its answer as text.
type question func(*testing.T, *Reader) (string, error)

// trial is one read of an odd service.
type trial struct {
	quirks fake.Quirks
	edit   func(*fake.Account)
	// replace is pairs of old and new text in every reply.
	replace []string
	// failing is a path and the status that it answers with.
	failing string
	status  int

	ask question
	// want is the answer and the titles of the warnings, or the start of the error.
	want string
}

func tryAll(t *testing.T, trials map[string]trial) {
	t.Helper()
	for name, tr := range trials {
		t.Run(name, tr.check)
	}
}

func (tr trial) check(t *testing.T) {
	account := sample()
	if tr.edit != nil {
		tr.edit(&account)
	}
	server := serve(t, account, tr.quirks)
	server.Inject(fake.Path(tr.failing), fake.Status(cmp.Or(tr.status, http.StatusForbidden), ""))
	server.Inject(fake.Always, fake.Rewrite(strings.NewReplacer(tr.replace...).Replace))

	read := open(server)
	got, err := tr.ask(t, read)
	for _, warning := range read.Findings.Warnings() {
		got += "; " + warning.Title
	}
	if err := cmp.Or(err, read.Findings.Err()); err != nil {
		got = "error: " + err.Error()
	}
	isWantedError := strings.HasPrefix(tr.want, "error: ") && strings.HasPrefix(got, tr.want)
	if got != tr.want && !isWantedError {
		t.Errorf("got  %s\nwant %s", got, tr.want)
	}
}

func loginsIn(f Filter) question {
	return func(t *testing.T, r *Reader) (string, error) {
		result, err := selectUsers(t, r, f)
		return strings.Join(result.Logins(), " "), err
	}
}

func TestListsOfResults(t *testing.T) {
	passes := func(t *testing.T, r *Reader) (string, error) {
		results, err := r.Results(t.Context(), list(fake.SecurityBasics))
		var marks string
		for _, result := range results {
			marks += map[bool]string{true: "+", false: "-"}[result.Passed]
		}
		return marks, err
	}
	tryAll(t, map[string]trial{
		"by user": {ask: passes, quirks: fake.Quirks{Reverse: true}, want: "+++-+++++++-"},
		"dated ahead": {
			ask: passes, edit: func(a *fake.Account) { a.Results[0].CompletedAt = "2099-01-01" }, want: "-++-+++++++-",
		},
		"two of one user": {
			ask: passes, want: "-+++-+++++++-",
			edit: func(a *fake.Account) {
				a.Results = append(a.Results, fake.Result{UserID: fake.UserID(2), CourseID: fake.SecurityBasics, Status: "failed"})
			},
		},
		"unknown status": {ask: passes, replace: list(">failed<", ">exempt<"), want: "+++-+++++++-; Unknown result status"},
		"status 5 refused": {
			ask: passes, quirks: fake.Quirks{RejectEndedStatus: true}, want: "+++-++++++-; Results not available for some users",
		},
		"status 5 refused, and nobody has it": {
			ask: passes, quirks: fake.Quirks{RejectEndedStatus: true}, want: "+++-++++++-",
			edit: func(a *fake.Account) {
				a.Users = slices.DeleteFunc(a.Users, func(u fake.User) bool { return u.Login == "farid" })
				a.Results = slices.DeleteFunc(a.Results, func(r fake.Result) bool { return r.UserID == fake.UserID(7) })
				a.User("liam").Status = fake.Inactive
			},
		},
		"status 5 refused, and shown as inactive": {
			ask: passes, quirks: fake.Quirks{RejectEndedStatus: true, NoUsersV2: true},
			want: "+++-++++++-; Results not available for some users",
		},
		"forbidden": {ask: passes, failing: "/learners/results", want: "error: GET /learners/results answered 403"},
	})
}

// Older lists of users show a user whose employment ended as inactive, and results may be refused for those.
func TestResultsRefusedForLeavers(t *testing.T) {
	passedAmong := func(statuses ...string) question {
		return loginsIn(Filter{PassedCourseIDs: list(fake.Onboarding), Statuses: statuses})
	}
	refused := fake.Quirks{RejectEndedStatus: true, NoUsersV2: true}
	tryAll(t, map[string]trial{
		"active users raise no doubt": {ask: passedAmong("active"), quirks: refused},
		"leavers": {
			ask: passedAmong("inactive", "employment_ended"), quirks: refused,
			want: "; Results not available for some users",
		},
	})
}

func TestListsOfCertificates(t *testing.T) {
	valid := func(t *testing.T, r *Reader) (string, error) {
		certificates, err := r.Certificates(t.Context(), list(fake.IncidentResponse))
		var marks string
		for _, certificate := range certificates {
			marks += map[bool]string{true: "+", false: "-"}[certificate.Valid]
		}
		return marks, err
	}
	annsDates := func(issued, expires string) func(*fake.Account) {
		return func(a *fake.Account) { a.Enrollments[1].IssuedAt, a.Enrollments[1].ExpiresAt = issued, expires }
	}
	tryAll(t, map[string]trial{
		"one in two enrolments": {ask: valid, want: "++++++++-", edit: func(a *fake.Account) {
			a.Enrollments = append(a.Enrollments, a.Enrollments[1])
			a.Enrollments[1].ID = "again"
		}},
		"no dates":          {ask: valid, edit: annsDates("", ""), want: "-+++++++-; Certificate with no dates"},
		"unreadable issue":  {ask: valid, edit: annsDates("?", ""), want: "++++++++-; Unreadable value left out"},
		"unreadable expiry": {ask: valid, edit: annsDates("2099-01-01", "?"), want: "error: Unreadable value"},
		"forbidden":         {ask: valid, failing: "/enrollments", want: "error: GET /enrollments answered 403"},
	})
}

func TestListsOfContentAndGroups(t *testing.T) {
	ofType := func(types ...string) question {
		return func(t *testing.T, r *Reader) (string, error) {
			courses, err := r.Courses(t.Context(), types)
			return fmt.Sprint(len(courses)), err
		}
	}
	titled := func(title, contentType string) question {
		return func(t *testing.T, r *Reader) (string, error) {
			course, err := r.Course(t.Context(), key("title", title), contentType)
			return course.Type, err
		}
	}
	quiz := func(a *fake.Account) {
		a.Courses = append(a.Courses, fake.Course{ID: "q", Title: "Onboarding", Type: "Quiz"})
	}
	groups := func(t *testing.T, r *Reader) (string, error) {
		all, err := r.Groups(t.Context())
		return fmt.Sprint(len(all)), err
	}
	departments := func(t *testing.T, r *Reader) (string, error) {
		all, err := r.Departments(t.Context(), "")
		return fmt.Sprint(len(all)), err
	}
	tryAll(t, map[string]trial{
		"all content":             {ask: ofType(), want: "3"},
		"one type":                {ask: ofType("course"), want: "2"},
		"a type that nothing has": {ask: ofType("Quiz"), want: "0"},
		"a misspelt type":         {ask: ofType("Quizz"), want: "0; Unknown content type"},
		"beside a translated type": {
			ask: ofType("Quiz"), replace: list(">Course<", ">Kurs<"), want: "0; Unknown content type",
		},
		"a title and a type":      {ask: titled("onboarding", "Quiz"), edit: quiz, want: "Quiz"},
		"a title of two types":    {ask: titled("Onboarding", ""), edit: quiz, want: "error: Several courses match"},
		"a title of another type": {ask: titled("Onboarding", "Quiz"), want: "error: No such course: Nothing with"},
		"no such title":           {ask: titled("Welding", "Quiz"), want: "error: No such course: No course"},
		"groups": {
			ask: groups, replace: list("<isSmart>1", "<isSmart>?"), want: "4; Unreadable value left out",
		},
		"departments": {ask: departments, want: "7"},
	})
}

func TestFieldCodes(t *testing.T) {
	having := func(code string) question {
		return loginsIn(Filter{FieldValues: map[string]string{code: "contractor"}})
	}
	shown := func(code string, f Filter) question {
		return func(t *testing.T, r *Reader) (string, error) {
			result, err := r.Users(t.Context(), selection.Query{Filter: f, IncludeProfiles: true, FieldCodes: list(code)})
			return fmt.Sprint(len(result.Profiles)), err
		}
	}
	codes := func(t *testing.T, r *Reader) (string, error) {
		fields, err := r.ProfileFields(t.Context())
		var all []string
		for _, field := range fields {
			all = append(all, field.Code)
		}
		return strings.Join(all, " "), err
	}
	const unknown = "error: Unknown profile field: "
	const allCodes = "COUNTRY EMAIL Employment FIRST_NAME JOB_TITLE LAST_NAME LOGIN PHONE"
	noList, byID := fake.Quirks{NoFieldList: true}, fake.Quirks{FieldCodeIsID: true}
	tryAll(t, map[string]trial{
		"listed":             {ask: codes, want: allCodes},
		"listed by their ID": {ask: codes, quirks: byID, want: allCodes},
		"misspelt":           {ask: having("Employmnt"), want: unknown + "No profile field has"},
		"a label":            {ask: having("Type of contract"), want: unknown + `"Type of contract" is the label`},
		"the other code":     {ask: having("custom0"), quirks: byID, want: unknown + "Profiles have the field"},
		"no list":            {ask: having("BADGE"), quirks: noList, want: "; Could not check a profile field"},
		"no list, no users":  {ask: having("BADGE"), quirks: noList, edit: withNoUsers, want: "; iSpring lists no users"},
		"an empty list": {
			ask: having("BADGE"), replace: list("<userFieldInfo>", "<!--", "</userFieldInfo>", "-->"),
			want: "; Could not check a profile field",
		},
		"shown":            {ask: shown("Employment", Filter{}), want: "15"},
		"shown, unknown":   {ask: shown("BADGE", Filter{}), want: unknown},
		"shown, no list":   {ask: shown("BADGE", Filter{}), quirks: noList, want: "15; Could not check a profile field"},
		"shown for nobody": {ask: shown("BADGE", Filter{GroupIDs: list()}), want: "0"},
	})
}

func TestUndocumentedRoles(t *testing.T) {
	holding := func(roles ...string) question { return loginsIn(Filter{RoleTypes: roles}) }
	liamHas := func(role string) func(*fake.Account) {
		return func(a *fake.Account) { a.User("liam").Roles = []fake.Role{{ID: "r", Type: role}} }
	}
	tryAll(t, map[string]trial{
		"asked for":                  {ask: holding("admin"), want: "; Unknown role type"},
		"asked for, with no users":   {ask: holding("admin"), edit: withNoUsers, want: "; iSpring lists no users"},
		"held":                       {ask: holding("administrator"), edit: liamHas("admins"), want: "; Unknown role type"},
		"held, beside the one asked": {ask: holding("owner"), edit: liamHas("admins"), want: "olivia"},
		"documented, held by nobody": {ask: holding("administrator")},
		"a studio author": {
			ask: holding("course_authors"), edit: liamHas("publisher"), want: "liam; Unknown role type",
		},
		"no studio author": {
			ask: holding("course_authors"), edit: liamHas("publisher"), replace: list("studio_author", "learner"), want: "liam",
		},
	})
}

func TestGroupsThatDoNotNameEveryMember(t *testing.T) {
	inGroup := func(name string, wantsEveryMember bool) question {
		if wantsEveryMember {
			return loginsIn(Filter{Groups: list(name)})
		}
		return loginsIn(Filter{Exclude: ExcludedPlaces{Groups: list(name)}})
	}
	const all, unconfirmed = "ann kira olivia", "; Could not confirm group members"
	managers, path := inGroup("Managers", true), "/group/"+fake.Managers
	hidden, omitted := fake.Quirks{HideMembers: true}, fake.Quirks{OmitSmartGroups: true}
	both, narrow := fake.Quirks{HideMembers: true, OmitSmartGroups: true}, fake.Quirks{OnlyDepartment: fake.Sales}
	inSales := loginsIn(Filter{DepartmentIDs: list(fake.Sales), GroupIDs: list(fake.Managers)})
	tryAll(t, map[string]trial{
		"ordinary": {
			ask: inGroup("ops", true), failing: "/group/" + fake.Ops, want: "ann chloe",
		},
		"named only by the group": {ask: managers, quirks: omitted, want: all},
		"named only by profiles":  {ask: managers, quirks: hidden, want: all},
		"one short": {
			ask: managers, replace: list("<usersCount>3", "<usersCount>4"), want: all + unconfirmed,
		},
		"named by neither":            {ask: managers, quirks: both, want: "error: Incomplete list"},
		"not to be asked":             {ask: managers, failing: path, want: all},
		"not to be asked, not listed": {ask: managers, quirks: omitted, failing: path, status: 404, want: unconfirmed},
		"forbidden, not listed":       {ask: managers, quirks: omitted, failing: path, want: "error: GET /group/"},
		"just deleted":                {ask: managers, failing: path, status: 400, want: "error: Could not read a group"},
		"just deleted, and excluded": {
			ask: inGroup("ops", false), failing: "/group/" + fake.Ops, status: 400, want: "error: Could not read a group",
		},
		"out of sight":                 {ask: managers, quirks: narrow, want: "kira; Group members without a profile"},
		"out of sight, and not wanted": {ask: inGroup("Managers", false), quirks: narrow, want: "jonas liam maya noah"},
		"no such group":                {ask: inGroup("Welders", true), want: "error: No such group"},

		"filter, out of sight": {
			ask:    loginsIn(Filter{GroupIDs: list(fake.Managers)}),
			quirks: fake.Quirks{OnlyDepartment: fake.Sales, OmitSmartGroups: true},
			want:   "kira; Group members without a profile",
		},
		"filter, an ID that cannot be checked": {
			ask: loginsIn(Filter{GroupIDs: list("lost")}), quirks: fake.Quirks{OnlyGetUser: true},
			want: "; Could not check a group that matched nobody" + unconfirmed,
		},
		"filter, in other departments": {ask: inSales, quirks: omitted, want: "kira"},
		"filter, withheld":             {ask: inSales, quirks: both, want: "error: Incomplete list"},
		"filter, withheld and maybe empty here": {
			ask: inSales, quirks: fake.Quirks{HideMembers: true, OmitSmartGroups: true, FilterSkipsSmartGroups: true},
			want: unconfirmed,
		},
	})
}

func TestDepartmentsOutsideTheTree(t *testing.T) {
	placeOf := func(departmentID string, andBelow bool) question {
		return func(t *testing.T, r *Reader) (string, error) {
			area, err := r.findDepartments(t.Context(), "", list("Engineering"), andBelow)
			verdict := area.Has("", &model.User{DepartmentID: departmentID})
			r.Findings.AddVerdict(verdict, &model.User{ID: "u"})
			return fmt.Sprint(verdict.IsYes()), err
		}
	}
	without := func(id string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.Departments = slices.DeleteFunc(a.Departments, func(d fake.Department) bool { return d.ID == id })
		}
	}
	const doubted = "false; Department not in the tree"
	tryAll(t, map[string]trial{
		"below":                    {ask: placeOf(fake.Reliability, true), want: "true"},
		"below, and not wanted":    {ask: placeOf(fake.Reliability, false), want: "false"},
		"elsewhere":                {ask: placeOf(fake.SalesSupport, true), want: "false"},
		"not listed":               {ask: placeOf("lost", true), want: doubted},
		"below a gap":              {ask: placeOf(fake.Reliability, true), edit: without(fake.Platform), want: doubted},
		"a top that is not listed": {ask: placeOf(fake.Acme, true), edit: without(fake.Acme), want: "false"},
		"below such a top":         {ask: placeOf(fake.Sales, true), edit: without(fake.Acme), want: "false"},
		"no such department": {
			ask: placeOf("", true), edit: without(fake.Engineering), want: "error: No such department",
		},
	})
}

func TestDoubtsAboutOneUser(t *testing.T) {
	find := func(k lookup.Key) question {
		return func(t *testing.T, r *Reader) (string, error) {
			r.strict = true
			profile, err := r.User(t.Context(), k, true, nil)
			if !profile.Present {
				return "", err
			}
			return profile.Value.Login(), err
		}
	}
	garbled := func(a *fake.Account) { a.User("liam").Email = "li\xffm@example.com" }
	twoEmails := func(a *fake.Account) {
		a.User("liam").MoreFields[0] = fake.Field{Name: "EMAIL", Value: "l@example.com"}
	}
	const maybeThere = "; The user may be there after all"
	cutList := list("</userProfiles>", "</userProfiles><hasMore>true</hasMore>")
	tryAll(t, map[string]trial{
		"another case": {
			ask: find(key("email", "support@example.com")), want: "ines; Users that differ only in case",
		},
		"garbled":                {ask: find(key("email", "liam@example.com")), edit: garbled, want: maybeThere},
		"garbled, and not alike": {ask: find(key("email", "nobody@example.com")), edit: garbled},
		"garbled, and found":     {ask: find(key("login", "liam")), edit: garbled, want: "liam; Garbled login or email"},
		"one of two emails":      {ask: find(key("email", "l@example.com")), edit: twoEmails, want: maybeThere},
		"by login in a cut list": {
			ask: find(key("login", "ann")), replace: cutList, want: "ann; The list may have more pages",
		},
		"by ID in a cut list": {ask: find(key("id", fake.UserID(2))), replace: cutList, want: "ann"},
	})
}

func TestTranscriptsForAPolicy(t *testing.T) {
	shape := func(t *testing.T, r *Reader) (string, error) {
		track, _ := r.Course(t.Context(), key("title", "Onboarding"), "")
		transcript, err := r.ActiveResults(t.Context(), "", track, false)
		r.Findings.AddVerdict(transcript.WithoutRows(), nil)
		return fmt.Sprintf("%s: %d rows, %d parts, %d uncounted",
			transcript.Title, len(transcript.Results), len(transcript.Parts), len(transcript.UncountedParts)), err
	}
	rowOf := func(login string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.Courses[2].CourseIDs = list(fake.SecurityBasics, fake.IncidentResponse)
			a.Results = a.Results[:len(a.Results)-1]
			if login != "" {
				a.Results = append(a.Results, fake.Result{UserID: a.User(login).ID, CourseID: fake.Onboarding, Status: "passed"})
			}
		}
	}
	const path = "/learning_track/courses"
	tryAll(t, map[string]trial{
		"no row":           {ask: shape, edit: rowOf(""), want: "Onboarding: 0 rows, 2 parts, 0 uncounted"},
		"an active user's": {ask: shape, edit: rowOf("ann"), want: "Onboarding: 1 rows, 0 parts, 2 uncounted"},
		"a leaver's":       {ask: shape, edit: rowOf("farid"), want: "Onboarding: 1 rows, 0 parts, 2 uncounted"},
		"a row, and no list": {
			ask: shape, edit: rowOf("ann"), failing: path, status: 500, want: "Onboarding: 1 rows, 0 parts, 0 uncounted",
		},
		"no row, and no list": {
			ask: shape, edit: rowOf(""), failing: path,
			want: "Onboarding: 0 rows, 0 parts, 0 uncounted; Could not read a learning track",
		},
		"no row, and a failure": {
			ask: shape, edit: rowOf(""), failing: path, status: 500, want: "error: GET /learning_track",
		},
	})
}

func TestFewCoursesAreReadOneByOne(t *testing.T) {
	for courses, requests := range map[int]int{fewCourses: fewCourses, fewCourses + 1: 1} {
		account := fake.Generate(1, 1)
		var ids []string
		for n := range courses {
			account.AddCourse()
			ids = append(ids, fake.CourseID(n+1))
		}
		server := serve(t, account, fake.Quirks{})
		wantUsers(t, open(server), Filter{PassedCourseIDs: ids}, "user1")
		wantRequests(t, server, "/learners/results", requests)
	}
}

func TestGroupIsAskedIfAProfilesGroupsCannotBeRead(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.Path("/users/v2"), fake.Rewrite(strings.NewReplacer("<groups><id>"+fake.Ops+"</id><id>"+fake.OnCall+
		"</id></groups>", "<groups>unreadable</groups>").Replace))
	wantUsers(t, open(server), Filter{Groups: list("ops")}, "ann chloe")
	wantRequests(t, server, "/group/", 1)
}

func withNoUsers(a *fake.Account) { a.Users = nil }
