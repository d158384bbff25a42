package directory

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/client"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// learner serves one user, "user1", and two courses.
func learner(t *testing.T, quirks fake.Quirks, results []fake.Result, enrollments ...fake.Enrollment) *Directory {
	t.Helper()
	account := fake.Generate(1, 1)
	account.Courses = []fake.Course{{ID: "a"}, {ID: "b"}}
	account.Results, account.Enrollments = results, enrollments
	return open(serve(t, account, quirks))
}

func result(course, status, completedAt string) fake.Result {
	return fake.Result{UserID: fake.UserID(1), CourseID: course, EnrollmentID: "e", Status: status, CompletedAt: completedAt}
}

func certificate(course, expiresAt string) fake.Enrollment {
	return fake.Enrollment{
		ID: "e" + expiresAt, UserID: fake.UserID(1), CourseID: course, CertificateID: "c" + expiresAt, IssuedAt: "2020-01-01", ExpiresAt: expiresAt,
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
			wantUsers(t, learner(t, fake.Quirks{}, results), Filter{PassedCourseIDs: list("a")}, kept(counts))
		})
	}
}

func TestTwoCoursesMeanBoth(t *testing.T) {
	d := open(serveSample(t, fake.Quirks{}))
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
	d := learner(t, fake.Quirks{IgnoreFilters: true},
		[]fake.Result{result("b", "passed", ""), result("b", "passed", "unreadable")}, certificate("b", ""), certificate("b", "unreadable"))
	wantUsers(t, d, Filter{PassedCourseIDs: list("a")}, "")
	wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, "")
	if results, _, err := d.Results(t.Context(), list("a")); err != nil || len(results) > 0 {
		t.Errorf("got %v, %v", results, err)
	}
	if certificates, _, err := d.Certificates(t.Context(), list("a")); err != nil || len(certificates) > 0 {
		t.Errorf("got %v, %v", certificates, err)
	}
}

func TestReenrolledUserIsCertifiedButHasNotPassed(t *testing.T) {
	d := learner(t, fake.Quirks{}, []fake.Result{result("a", "not_started", "")}, certificate("a", "2027-01-01"), certificate("a", "2025-01-01"))
	wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, "user1")
	wantUsers(t, d, Filter{PassedCourseIDs: list("a")}, "")
}

func TestPassedSince(t *testing.T) {
	since := client.Optional[time.Time]{Value: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC), Present: true}
	for completedAt, counts := range map[string]bool{
		"2026-02-28T23:59:59Z": false, "2026-03-01T00:00:00Z": true, "2026-03-01T00:00:01Z": true,
		"2026-03-01T02:59:59+03:00": false, "2026-02-28T19:00:00-05:00": true, "2026-03-01T02:59:59+0300": false,
		"2026-02-28": false, "2026-03-01": true, "2026-02-28 23:59:59": false, "2026-03-01T00:00:00": true, "": false,
	} {
		t.Run(completedAt, func(t *testing.T) {
			d := learner(t, fake.Quirks{}, []fake.Result{result("a", "passed", completedAt), result("a", "failed", "2026-05-01")})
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
			for _, quirks := range []fake.Quirks{{}, {OtherNames: true}} {
				d := learner(t, quirks, nil, certificate("a", test.expiresAt))
				d.now = func() time.Time { return now }
				wantUsers(t, d, Filter{CertifiedCourseIDs: list("a")}, kept(test.valid))
			}
		})
	}
}

func TestUnreadableDateIsAnError(t *testing.T) {
	for _, date := range []string{"01/02/2027", "2027-02-30", "0000-00-00", "never", "1798761600"} {
		d := learner(t, fake.Quirks{}, []fake.Result{result("a", "passed", date)}, certificate("a", date))
		for _, f := range []Filter{{PassedCourseIDs: list("a")}, {CertifiedCourseIDs: list("a")}} {
			if err := usersError(t, d, f); !strings.Contains(err.Error(), date) {
				t.Error(err)
			}
		}
	}
}

func TestEmptyCertificateElementIsNoCertificate(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.Path("/enrollments"), fake.Reply(http.StatusOK, "<response><enrollment><enrollmentId>e</enrollmentId><courseId>a</courseId>"+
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
	wantRequests(t, server, "/", 3+3+3)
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
	wantRequests(t, server, "/learners/results", 4)
}
