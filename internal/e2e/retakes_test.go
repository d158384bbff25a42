package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// yearlyList is a policy and a list over the fixture of the same name.
func yearlyList(name string, keeps bool) string {
	return fmt.Sprintf(`
		provider "ispring" {
		  alias        = %[1]q
		  fixture_file = "%[1]s.json"
		}
		data "ispring_access_policy" %[1]q {
		  provider = ispring.%[1]s
		  everyone = true
		  dynamic "training" {
		    for_each = ["Basics", "Secrets"]
		    content {
		      courses            = [training.value]
		      valid_for_days     = 365
		      keep_during_retake = %[2]t
		    }
		  }
		}
		resource "ispring_access_list" %[1]q {
		  provider     = ispring.%[1]s
		  name         = %[1]q
		  decision     = data.ispring_access_policy.%[1]s.decision
		  max_removals = 20
		}
		output %[1]q { value = ispring_access_list.%[1]s.grants }`, name, keeps)
}

// yearOfRetakes is 20 people on one day of 2026. Each is enrolled in each course again 30 days before their pass
// ends, and takes 5 to 24 days. The last of them takes 45, and so is late.
func yearOfRetakes(t *testing.T, today time.Time, hidesOldPasses bool) string {
	var people []employee
	for n := range 20 {
		login := fmt.Sprint("p", n)
		person := employee{Login: login, Email: login + "@x.test", Passed: map[string]string{}, Enrolled: map[string]string{}}
		for offset, course := range []string{"Basics", "Secrets"} {
			passed := time.Date(2025, 2, 15+13*n+20*offset, 0, 0, 0, 0, time.UTC)
			enrolled := passed.AddDate(0, 0, 335)
			finished := enrolled.AddDate(0, 0, 5+n+n/19*21)
			isRetaking := !today.Before(enrolled) && today.Before(finished)
			if !today.Before(finished) {
				passed = finished
			}
			if isRetaking {
				person.Enrolled[course] = enrolled.Format(time.DateOnly)
			}
			if !isRetaking || !hidesOldPasses {
				person.Passed[course] = passed.Format(time.DateOnly)
			}
		}
		people = append(people, person)
	}
	users, err := json.Marshal(people)
	must(t, err)
	return fmt.Sprintf(`{"now": %q, "courses": ["Basics", "Secrets"], "users": %s}`, today.Format(time.DateOnly), users)
}

func TestAccYearOfRetakesCostsNobodyADay(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), yearlyList("listed", false)+yearlyList("hidden", true))
	withoutAccess := map[string]bool{}
	for week := range 53 {
		today := time.Date(2026, 1, 1+7*week, 0, 0, 0, 0, time.UTC)
		must(t, f.Write("listed.json", yearOfRetakes(t, today, false)))
		must(t, f.Write("hidden.json", yearOfRetakes(t, today, true)))
		f.run("apply", "-auto-approve")
		var grants struct{ Listed, Hidden map[string]string }
		must(t, json.Unmarshal([]byte(f.outputs()), &grants))
		if !maps.Equal(grants.Hidden, grants.Listed) {
			t.Fatalf("on %s:\nlisted %v\nhidden %v", today, grants.Listed, grants.Hidden)
		}
		for n := range 20 {
			if identity := fmt.Sprintf("p%d@x.test", n); grants.Hidden[identity] == "" {
				withoutAccess[identity] = true
			}
		}
	}
	assert.Equal(t, withoutAccess, map[string]bool{"p19@x.test": true})
}

// retakeLists has a list for each kind of proof, and one that does not keep passes.
const retakeLists = `
	data "ispring_access_policy" "p" {
	  for_each = {
	    pass        = ["Security Basics", "pass"]
	    certificate = ["Incident Response", "certificate"]
	    track       = ["Onboarding", "pass"]
	    plain       = ["Security Basics", "pass"]
	  }
	  departments = ["Platform"]
	  allow_empty = true
	  training {
	    courses            = [each.value[0]]
	    proof              = each.value[1]
	    keep_during_retake = each.key != "plain"
	  }
	}
	resource "ispring_access_list" "l" {
	  for_each     = data.ispring_access_policy.p
	  name         = each.key
	  decision     = each.value.decision
	  max_removals = 5
	}
	output "bruno" {
	  value = { for key, list in ispring_access_list.l : key => list.reasons["bruno@example.com"]
	    if contains(keys(list.grants), "bruno@example.com") }
	}`

func TestAccRetakeOnEachReadingOfTheService(t *testing.T) {
	t.Parallel()
	today := time.Now().UTC().Format(time.DateOnly)
	hides := fake.Quirks{HideEarlierRounds: true}
	for name, test := range map[string]struct {
		quirks           fake.Quirks
		accessDate, want string
	}{
		"old passes listed": {fake.Quirks{SharedEnrollmentIDs: true}, today, "certificate pass plain track"},
		"old passes hidden": {hides, today, "certificate pass track"},
		"hidden, and tracks have rows": {
			fake.Quirks{HideEarlierRounds: true, TrackRows: true}, today, "certificate pass track",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			account := fake.SampleCompany(time.Now())
			account.Courses[2].CourseIDs = []string{fake.SecurityBasics, fake.IncidentResponse}
			account.Results = account.Results[:len(account.Results)-1] // The track's only row of its own.
			server := serve(t, account)
			server.Change(func(_ *fake.Account, q *fake.Quirks) { *q = test.quirks })
			f := initialised(t, server, retakeLists)
			f.run("apply", "-auto-approve")

			server.Change(func(a *fake.Account, _ *fake.Quirks) {
				for _, course := range a.Courses[2].CourseIDs {
					result, enrollment := a.Enrol(a.User("bruno").ID, course, today)
					result.EnrolledAt, enrollment.EnrolledAt = test.accessDate, test.accessDate
				}
			})
			if printed := f.run("apply", "-auto-approve"); strings.Contains(printed, "Warning") {
				t.Errorf("want no warning in: %s", printed)
			}
			reasons := f.textMap("bruno")
			assert.Equal(t, strings.Join(slices.Sorted(maps.Keys(reasons)), " "), test.want)
			if test.quirks.HideEarlierRounds && test.want != "" {
				assert.Contains(t, reasons["certificate"], "is retaking Incident Response, and their certificate of ")
			}
		})
	}
}

func TestAccRunDuringARetakeLeavesSavedPlansGood(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "a b")
	c.replace("test.tf", "valid_for_days = 365", "valid_for_days = 365\n keep_during_retake = true")
	c.apply("create a, create b", "")
	c.now, c.people["a"].Passed, c.people["a"].Enrolled = "2026-12-11", nil, map[string]string{"Basics": "2026-12-11"}
	mentions(t, c.apply("", ""), "is retaking Basics, and their pass of 2026-01-10 counts until 2027-01-10T00:00:00Z")
	c.expectQuietRunOn("2026-12-12")

	c.now, c.people["b"].Passed["Basics"] = "2027-01-10", "2027-01-01"
	c.apply("delete a, update b", "")
}

// withRetaker has a, who passed on 2026-01-10 and has been enrolled again on 2027-01-01, which hides that pass.
func withRetaker(t *testing.T) *company {
	t.Helper()
	c := companyWithNoState(t, "a")
	c.replace("test.tf", "valid_for_days = 365", "valid_for_days = 365\n keep_during_retake = true")
	c.configure("the policy", "warn_days = 14 \n include_evidence = true \n allow_empty = true")
	must(t, c.Write("more.tf", `
		output "expiring" { value = { for p in ispring_access_list.l.expiring : p.identity => p.expires_at } }
		output "evidence" {
		  value     = ispring_access_list.l.evidence_csv
		  sensitive = true
		}`))
	mentions(t, c.apply("create a", ""), "A new list has no stored passes")
	c.now, c.people["a"].Passed, c.people["a"].Enrolled = "2027-01-02", nil, map[string]string{"Basics": "2027-01-01"}
	if printed := c.apply("", ""); strings.Contains(printed, "user_id,login") {
		t.Errorf("the plan prints the evidence: %s", printed)
	}
	return c
}

func TestAccListReportsARetakerAsItGrantsThem(t *testing.T) {
	t.Parallel()
	c := withRetaker(t)
	assert.Equal(t, c.textMap("expiring"), map[string]string{"a@x.test": "2027-01-10T00:00:00Z"})
	mentions(t, c.run("output", "-raw", "evidence"), "a@x.test,true,Basics,pass,", ",2026-01-10T00:00:00Z,", "is retaking")

	c.replace("test.tf", "valid_for_days = 365", "valid_for_days = 400")
	c.apply("update a", "")
	assert.Equal(t, c.textMap("grants")["a@x.test"], "2027-02-14T00:00:00Z")

	// The last run saw an earlier day, on which these terms would still have let the person in.
	c.now = "2027-01-08"
	c.replace("test.tf", "valid_for_days = 400", "valid_for_days = 360")
	c.apply("delete a", "")
	c.replace("test.tf", "valid_for_days = 360", "valid_for_days = 365")
	c.apply("create a", "")

	c.people["a"].Enrolled = nil
	c.apply("delete a", "")
	c.people["a"].Enrolled = map[string]string{"Basics": "2027-01-01"}
	c.apply("create a", "")

	c.run("state rm", "ispring_access_list.l")
	mentions(t, c.run("apply", "-auto-approve"),
		`so they get no access until they finish: "a@x.test"`)
}

func TestAccLicencesThatLapseTogetherAreNotHeld(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "a b c d")
	c.configure("the policy", `end_date { field = "LICENCE" }`)
	must(t, c.Write("more.tf", `output "expiring" {
		value = { for p in ispring_access_list.l.expiring : p.identity => p.field }
	}`))
	for _, person := range c.people {
		person.Fields = map[string]string{"LICENCE": "2026-06-20"}
	}
	c.people["d"].Fields["LICENCE"] = "2030-01-01"
	c.apply("create a, create b, create c, create d", "")
	assert.Equal(t, c.textMap("grants")["a@x.test"], "2026-06-20T23:59:59Z")
	assert.Equal(t, c.textMap("expiring"),
		map[string]string{"a@x.test": "LICENCE", "b@x.test": "LICENCE", "c@x.test": "LICENCE"})
	c.expectQuietRunOn("2026-06-20")

	c.now, c.people["d"].Fields["LICENCE"] = "2026-06-21", "next year"
	mentions(t, c.apply("delete a, delete b, delete c, delete d", ""),
		"reached their LICENCE on 2026-06-20", "End date that is not a date")
}
