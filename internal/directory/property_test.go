package directory

import (
	"flag"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=10000 to search further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var (
	departmentIDs = list("d0", "d1", "d2", "d3", "d4")
	groupIDs      = list("g0", "g1", "g2")
	courseIDs     = list("c0", "c1")
	roleTypes     = list("learner", "owner", "custom")
	statusNames   = map[int]string{1: "active", 3: "inactive", 5: "employment_ended"}
	dates         = list("", "2026-01-01", "2026-12-01")
)

func pick[T any](t *rapid.T, from ...T) T { return rapid.SampledFrom(from).Draw(t, "one") }

func some(t *rapid.T, from []string, least int) []string {
	return list(rapid.SliceOfNDistinct(rapid.SampledFrom(from), least, len(from), rapid.ID).Draw(t, "some")...)
}

func coin(t *rapid.T) bool { return rapid.Bool().Draw(t, "coin") }

// maybe leaves most filters out, or hardly anyone would ever match.
func maybe(t *rapid.T, from []string) []string {
	if pick(t, true, true, false) {
		return nil
	}
	return some(t, from, 1)
}

func drawAccount(t *rapid.T) fake.Account {
	a := fake.Generate(pick(t, 12, 7, 20, 1, 0), 1)
	a.Departments, a.Groups, a.Courses = nil, nil, []fake.Course{{ID: "c0", Type: "Course"}, {ID: "c1", Type: "Course"}}
	for _, id := range departmentIDs {
		a.Departments = append(a.Departments,
			fake.Department{ID: id, ParentID: pick(t, append(list("", "hidden"), departmentIDs...)...)})
	}
	for _, id := range groupIDs {
		a.Groups = append(a.Groups, fake.Group{ID: id, Smart: coin(t)})
	}
	for i := range a.Users {
		u := &a.Users[i]
		u.DepartmentID, u.GroupIDs, u.Status, u.JobTitle = pick(t, departmentIDs...), some(t, groupIDs, 0), pick(t, 1, 3, 5),
			pick(t, "a", "A")
		for _, role := range some(t, roleTypes, 1) {
			u.Roles = append(u.Roles, fake.Role{ID: role, Type: role})
		}
		for _, course := range slices.Concat(some(t, courseIDs, 0), some(t, courseIDs, 0)) {
			id := fake.UserID(len(a.Results))
			a.Results = append(a.Results, fake.Result{UserID: u.ID, CourseID: course, Status: pick(t, "passed", "failed"),
				CompletedAt: pick(t, append(dates, "2099-01-01")...)})
			a.Enrollments = append(a.Enrollments,
				fake.Enrollment{ID: id, UserID: u.ID, CourseID: course, CertificateID: id,
					IssuedAt: pick(t, "2020-01-01", "", "2099-01-01"), ExpiresAt: pick(t, dates...)})
		}
	}
	return a
}

func drawQuirks(t *rapid.T) fake.Quirks {
	q := fake.Quirks{
		FiltersAsOR: coin(t), ReachSubdepartments: coin(t), IgnoreFilters: coin(t), RejectUnknownIDs: coin(t),
		OtherNames: coin(t), FlatEnvelope: coin(t), LowerCaseFields: coin(t), WordBooleans: coin(t), Reverse: coin(t),
		PageCap: pick(t, 0, 3), OverlapPages: coin(t), OnlyGetUser: pick(t, false, false, false, true),
		FilterSkipsSmartGroups: coin(t), NewRoleNames: coin(t), CapitalisedStatuses: coin(t), SharedEnrollmentIDs: coin(t),
		PageToken:    pick(t, fake.PlainToken, fake.TokenInPaging, fake.MisspeltToken),
		Certificates: pick(t, fake.NestedCertificate, fake.FlatCertificate, fake.WrappedCertificate, fake.ExpiryBeside),
	}
	// With both, nothing says who is in a smart group, and the read can only warn.
	q.OmitSmartGroups = !q.OnlyGetUser && coin(t)
	return q
}

// drawFilter asks only what such a service can answer.
func drawFilter(t *rapid.T, q fake.Quirks, pageSize int) Filter {
	f := Filter{DepartmentIDs: maybe(t, departmentIDs), GroupIDs: maybe(t, groupIDs), RoleTypes: maybe(t, roleTypes),
		Statuses: maybe(t, list("active"))}
	if title := maybe(t, list("a")); title != nil {
		f.FieldValues = map[string]string{"job_title": title[0]}
	}
	if q.OnlyGetUser {
		return f
	}
	if pageSize > 0 {
		f.Statuses = maybe(t, list("active", "inactive", "employment_ended"))
	}
	f.IncludeSubdepartments, f.PassedCourseIDs, f.CertifiedCourseIDs = coin(t), maybe(t, courseIDs), maybe(t, courseIDs)
	f.PassedSince = model.Optional[time.Time]{Value: today, Present: coin(t)}
	return f
}

// reference is the filter written the plain way, on the fake's own data.
func reference(a fake.Account, f Filter, u fake.User) bool {
	anyOf := func(filter []string, have ...string) bool {
		return filter == nil || slices.ContainsFunc(have, func(h string) bool { return slices.Contains(filter, h) })
	}
	departments := list(u.DepartmentID)
	for range a.Departments {
		for _, d := range a.Departments {
			if f.IncludeSubdepartments && slices.Contains(departments, d.ID) {
				departments = append(departments, d.ParentID)
			}
		}
	}
	var roles []string
	for _, role := range u.Roles {
		roles = append(roles, role.Type)
	}
	now, tomorrow := today.Format(time.DateOnly), today.AddDate(0, 0, 1).Format(time.DateOnly)
	for _, course := range f.PassedCourseIDs {
		if !slices.ContainsFunc(a.Results, func(r fake.Result) bool {
			return r.UserID == u.ID && r.CourseID == course && r.Status == "passed" && r.CompletedAt <= tomorrow &&
				(!f.PassedSince.Present || r.CompletedAt > now)
		}) {
			return false
		}
	}
	for _, course := range f.CertifiedCourseIDs {
		if !slices.ContainsFunc(a.Enrollments, func(e fake.Enrollment) bool {
			return e.UserID == u.ID && e.CourseID == course && e.IssuedAt <= tomorrow &&
				((e.ExpiresAt == "" && e.IssuedAt != "") || e.ExpiresAt > now)
		}) {
			return false
		}
	}
	return anyOf(f.DepartmentIDs, departments...) && anyOf(f.GroupIDs, u.GroupIDs...) && anyOf(f.RoleTypes, roles...) &&
		anyOf(f.Statuses, statusNames[u.Status]) && (f.FieldValues == nil || u.JobTitle == f.FieldValues["job_title"])
}

// checkRead fails the test on a wrong list, and returns the read's error.
func checkRead(t *rapid.T, inject func(*fake.Server)) error {
	account, quirks, size := drawAccount(t), drawQuirks(t), pick(t, 4, 0, 1, 1000)
	f := drawFilter(t, quirks, size)
	server := fake.Start(account, quirks)
	defer server.Close()
	inject(server)

	users, _, err := profiles(t.Context(), open(server, pageSize(size)), f, nil)
	var got, want []string
	for _, u := range users {
		got = append(got, u.ID)
	}
	for _, u := range account.Users {
		if err == nil && reference(account, f, u) {
			want = append(want, u.ID)
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%+v from %+v:\ngot  %v, %v\nwant %v", f, quirks, got, err, want)
	}
	return err
}

func TestResultEqualsThePlainFilter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if err := checkRead(t, func(*fake.Server) {}); err != nil {
			t.Fatal(err)
		}
	})
}

func TestFaultsGiveTheRightResultOrAnError(t *testing.T) {
	faults := []fake.Fault{
		fake.Reset, fake.CutShort,
		fake.Status(http.StatusBadRequest, ""), fake.Status(http.StatusUnauthorized, ""),
		fake.Status(http.StatusForbidden, ""),
		fake.Status(http.StatusTooManyRequests, ""), fake.Status(http.StatusInternalServerError, ""),
		fake.Reply(http.StatusOK, ""), fake.Reply(http.StatusOK, "<html></html>"), fake.Reply(http.StatusOK, "[]"),
		fake.Reply(http.StatusOK, "<response><code>500</code></response>"),
		fake.Rewrite(func(body string) string { return strings.TrimSuffix(body, "</response>") }),
	}
	var failed, recovered int
	rapid.Check(t, func(t *rapid.T) {
		var met atomic.Int64
		counted := func(fault fake.Fault) fake.Fault {
			return func(w http.ResponseWriter, r *http.Request, clean func() (int, []byte)) {
				met.Add(1)
				fault(w, r, clean)
			}
		}
		err := checkRead(t, func(server *fake.Server) {
			for range pick(t, 1, 2, 5) {
				spared := rapid.IntRange(0, 8).Draw(t, "requests spared")
				server.Inject(func(*http.Request) bool { spared--; return spared == -1 }, counted(pick(t, faults...)))
			}
			if coin(t) {
				server.Inject(fake.First(1, fake.LaterPage), counted(fake.Status(http.StatusNotFound, "")))
			}
		})
		switch {
		case err != nil && met.Load() == 0:
			t.Fatal("the read met no fault, and failed:", err)
		case err != nil:
			failed++
		case met.Load() > 0:
			recovered++
		}
	})
	if failed == 0 || recovered == 0 {
		t.Errorf("after a fault, %d reads failed and %d recovered; want some of each", failed, recovered)
	}
}
