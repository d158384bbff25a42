package directory

import (
	"net/http"
	"strings"
	"testing"
	"time"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// learner has one user, "user1", the courses "a" and "b", and a track of both.
func learner(results []fake.Result, enrollments ...fake.Enrollment) fake.Account {
	account := fake.Generate(1, 1)
	account.Courses = []fake.Course{
		{ID: "a", Type: "Course"}, {ID: "b", Type: "Course"},
		{ID: "track", Type: "LearningTrack", CourseIDs: list("a", "b")},
	}
	account.Results, account.Enrollments = results, enrollments
	return account
}

func result(course, status, completedAt string) fake.Result {
	return fake.Result{UserID: fake.UserID(1), CourseID: course, EnrollmentID: "e", Status: status,
		CompletedAt: completedAt}
}

func certificate(course, expiresAt string) fake.Enrollment {
	return fake.Enrollment{
		ID: "e" + expiresAt, UserID: fake.UserID(1), CourseID: course, CertificateID: "c" + expiresAt, IssuedAt: "2020-01-01",
		ExpiresAt: expiresAt,
	}
}

func kept(is bool) string {
	if is {
		return "user1"
	}
	return ""
}

func TestWhichResultsCount(t *testing.T) {
	for statuses, counts := range map[string]bool{
		"passed": true, "complete": true, "accepted": true, "failed passed": true, "passed failed": true,
		"failed": false, "in_progress": false, "completed": false, "attended": false, "never_seen": false, "": false,
	} {
		t.Run(statuses, func(t *testing.T) {
			var results []fake.Result
			for status := range strings.FieldsSeq(statuses) {
				results = append(results, result("a", status, ""))
			}
			wantUsers(t, inMemory(learner(results)), Filter{PassedCourseIDs: list("a")}, kept(counts))
		})
	}
}

func TestTwoCoursesMeanBoth(t *testing.T) {
	d := sampleInMemory()
	both := list(fake.SecurityBasics, fake.IncidentResponse)
	wantUsers(t, d, Filter{PassedCourseIDs: both}, "ann bruno chloe esi farid greta hugo ines")
	wantUsers(t, d, Filter{CertifiedCourseIDs: both[1:]}, "ann bruno chloe dmitri farid greta hugo ines")
	wantUsers(t, d, Filter{CertifiedCourseIDs: both}, "")
}

func TestResultsOfInactiveUsersAreRead(t *testing.T) {
	f := Filter{PassedCourseIDs: list(fake.SecurityBasics), Statuses: list("inactive", "employment_ended")}
	wantUsers(t, open(serveSample(t, fake.Quirks{})), f, "farid maya")
}

func TestOtherCoursesNeverCount(t *testing.T) {
	d := open(serve(t, learner([]fake.Result{result("b", "passed", ""), result("b", "passed", "unreadable")},
		certificate("b", ""), certificate("b", "unreadable")), fake.Quirks{IgnoreFilters: true}))
	wantUsers(t, d, Filter{PassedCourseIDs: list("a")}, "")
	wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, "")
	if results, err := d.Results(t.Context(), list("a")); err != nil || len(results) > 0 {
		t.Errorf("got %v, %v", results, err)
	}
	if certificates, err := d.Certificates(t.Context(), list("a")); err != nil || len(certificates) > 0 {
		t.Errorf("got %v, %v", certificates, err)
	}
}

func TestReenrolledUserIsCertifiedButHasNotPassed(t *testing.T) {
	d := inMemory(learner([]fake.Result{result("a", "not_started", "")},
		certificate("a", "2027-01-01"), certificate("a", "2025-01-01")))
	wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, "user1")
	wantUsers(t, d, Filter{PassedCourseIDs: list("a")}, "")
}

func TestPassedSince(t *testing.T) {
	since := model.Optional[time.Time]{Value: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC), Present: true}
	for completedAt, counts := range map[string]bool{
		"2026-02-28T23:59:59Z": false, "2026-03-01T00:00:00Z": true, "2026-03-01T00:00:01Z": true,
		"2026-03-01T02:59:59+03:00": false, "2026-02-28T19:00:00-05:00": true, "2026-03-01T02:59:59+0300": false,
		"2026-02-28": false, "2026-03-01": true, "2026-02-28 23:59:59": false, "2026-03-01T00:00:00": true, "": false,
	} {
		t.Run(completedAt, func(t *testing.T) {
			d := inMemory(learner([]fake.Result{result("a", "passed", completedAt), result("a", "failed", "2026-05-01")}))
			wantUsers(t, d, Filter{PassedCourseIDs: list("a"), PassedSince: since}, kept(counts))
		})
	}
}

func TestExpiry(t *testing.T) {
	for _, test := range []struct {
		expiresAt, now string
		valid          bool
	}{
		{"", "2999-01-01T00:00:00Z", true},
		{"2026-03-01T12:00:00Z", "2026-03-01T11:59:59Z", true},
		{"2026-03-01T12:00:00Z", "2026-03-01T12:00:00Z", false},
		{"2026-03-01T12:00:00+09:00", "2026-03-01T02:59:59Z", true},
		{"2026-03-01T12:00:00+09:00", "2026-03-01T03:00:01Z", false},
		{"2026-03-01", "2026-03-01T23:59:59.5Z", true},
		{"2026-03-01", "2026-03-02T00:00:00Z", false},
		{"2026-03-01", "2026-03-02T13:59:59+14:00", true},
		{"2026-03-01", "2026-03-01T13:00:00-11:00", false},
	} {
		t.Run(test.expiresAt+" at "+test.now, func(t *testing.T) {
			now, err := time.Parse(time.RFC3339, test.now)
			if err != nil {
				t.Fatal(err)
			}
			account := learner(nil, certificate("a", test.expiresAt))
			for _, d := range []*Reader{
				inMemory(account), open(serve(t, account, fake.Quirks{})), open(serve(t, account, fake.Quirks{OtherNames: true})),
			} {
				d.now = func() time.Time { return now }
				wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, kept(test.valid))
			}
		})
	}
}

func TestUnreadableDateThatDecidesIsAnError(t *testing.T) {
	for _, date := range []string{"01/02/2027", "2027-02-30", "0000-00-00", "never", "1798761600"} {
		d := open(serve(t, learner([]fake.Result{result("a", "passed", date)}, certificate("a", date)), fake.Quirks{}))
		for _, f := range []Filter{
			{PassedCourseIDs: list("a"), PassedSince: model.Some(today)}, {CertifiedCourseIDs: list("a")},
		} {
			if err := usersError(t, d, f); !strings.Contains(err.Error(), date) ||
				!strings.Contains(err.Error(), fake.UserID(1)) {
				t.Error(err)
			}
		}
		wantUsers(t, d, Filter{PassedCourseIDs: list("a")}, "user1") // No date is needed here.
	}
}

func TestEmptyCertificateElementIsNoCertificate(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.Path("/enrollments"),
		fake.Reply(http.StatusOK, "<response><enrollment><enrollmentId>e</enrollmentId><courseId>a</courseId>"+
			"<learnerId>"+fake.UserID(1)+"</learnerId><certificate/></enrollment></response>"))
	wantUsers(t, open(server), Filter{CertifiedCourseIDs: list("a")}, "")
}

func TestTrainingRequestsGrowWithPagesOnly(t *testing.T) {
	account := fake.Generate(250, 1)
	account.AddCourse()
	account.AddCourse()
	server := serve(t, account, fake.Quirks{})
	d := open(server, pageSize(100))
	for _, courses := range [][]string{{fake.CourseID(1)}, {fake.CourseID(1), fake.CourseID(2)}, {fake.CourseID(2)}} {
		if users, _, err := profiles(t.Context(), d, Filter{PassedCourseIDs: courses}, nil); err != nil || len(users) != 250 {
			t.Errorf("got %d users, %v", len(users), err)
		}
	}
	wantRequests(t, server, "/", 3+3+3+1) // The last is the list of groups.
}

func TestManyCoursesGoInBatches(t *testing.T) {
	account := fake.Generate(1, 1)
	var ids []string
	for n := range 200 {
		account.AddCourse()
		ids = append(ids, fake.CourseID(n+1))
	}
	server := serve(t, account, fake.Quirks{})
	wantUsers(t, open(server), Filter{PassedCourseIDs: ids}, "user1")
	wantRequests(t, server, "/learners/results", 8)
}

func TestTracks(t *testing.T) {
	passA, passB := result("a", "passed", "2026-04-01"), result("b", "passed", "2026-02-01")
	holds := func(ids ...string) func(*fake.Account) {
		return func(a *fake.Account) { a.Courses[2].CourseIDs = ids }
	}
	for name, test := range map[string]struct {
		results []fake.Result
		edit    func(*fake.Account)
		since   string
		passed  bool
		doubt   string
	}{
		"all its courses":         {results: []fake.Result{passA, passB}, passed: true},
		"one of its courses":      {results: []fake.Result{passA}},
		"one course too long ago": {results: []fake.Result{passA, passB}, since: "2026-03-01"},
		"its own rows say yes":    {results: []fake.Result{result("track", "complete", "")}, passed: true},
		"its own rows say no":     {results: []fake.Result{passA, passB, result("track", "in_progress", "")}},
		"no courses":              {results: []fake.Result{passA}, edit: holds(), doubt: "has no courses"},
		"itself":                  {results: []fake.Result{passA}, edit: holds("a", "track"), doubt: "contains itself"},
		"a hidden course":         {results: []fake.Result{passA}, edit: holds("a", "hidden"), doubt: `"hidden"`},
		"a track in a track": {results: []fake.Result{passA, passB}, passed: true, edit: func(a *fake.Account) {
			holds("a", "inner")(a)
			a.Courses = append(a.Courses, fake.Course{ID: "inner", Type: "LearningTrack", CourseIDs: list("b")})
		}},
	} {
		t.Run(name, func(t *testing.T) {
			account := learner(test.results)
			if test.edit != nil {
				test.edit(&account)
			}
			f := Filter{PassedCourseIDs: list("track"), PassedSince: model.ParseMoment(test.since)}
			if warnings := wantUsers(t, inMemory(account), f, kept(test.passed)); test.doubt != "" {
				wantWarning(t, warnings, "passed_course_ids", test.doubt)
			} else if len(warnings) > 0 {
				t.Errorf("warned: %v", warnings)
			}
		})
	}
}

func TestRejectedTrackDoesNotSpoilItsBatch(t *testing.T) {
	account := fake.Generate(1, 1)
	ids := list("track")
	for n := range 6 {
		account.AddCourse()
		ids = append(ids, fake.CourseID(n+1))
	}
	account.Courses = append(account.Courses, fake.Course{ID: "track", Type: "LearningTrack", CourseIDs: ids[1:3]})
	wantUsers(t, open(serve(t, account, fake.Quirks{RejectTrackIDs: true})), Filter{PassedCourseIDs: ids}, "user1")
}
