package e2e

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// applyChanges plans, applies that plan, and returns what it did to which grants.
func (f folder) applyChanges() string {
	f.t.Helper()
	f.run("plan", "-out=plan")
	return f.applySavedPlan()
}

func (f folder) applySavedPlan() string {
	f.t.Helper()
	var plan struct {
		Changes []struct {
			Type, Index string
			Change      struct{ Actions []string }
		} `json:"resource_changes"`
	}
	must(f.t, json.Unmarshal([]byte(f.run("show", "-json", "plan")), &plan))
	f.run("apply", "plan")

	var changes []string
	for _, c := range plan.Changes {
		if action := strings.Join(c.Change.Actions, "+"); action != "no-op" && c.Type == "terraform_data" {
			changes = append(changes, action+" "+c.Index)
		}
	}
	return strings.Join(changes, ", ")
}

func TestAccEveryServiceGrantsTheSameAccess(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := initialised(t, server, `
		data "ispring_users" "sales" {
		  department_ids = ["e95b4ad0-5f50-11e9-80c4-0a580af406eb"]
		  group_ids      = ["e0b394fc-44b9-11e9-92c8-0a580af401f6"]
		}
		resource "terraform_data" "access" {
		  for_each = data.ispring_users.sales.emails_by_id
		  input    = each.value
		}`)
	if got, want := f.applyChanges(), "create "+fake.UserID(12)+", create "+fake.UserID(15); got != want {
		t.Fatalf("got %q, want %q", got, want)
	}
	for name, quirks := range fake.Variants() {
		server.Change(func(_ *fake.Account, q *fake.Quirks) { *q = quirks })
		if _, err := f.Run(t.Context(), "plan", "-detailed-exitcode"); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAccAccessFollowsOnePerson(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := openTestdata(t, server, "0.1.0")

	dmitri := fake.UserID(5)
	certificateEnds := func(a *fake.Account, after time.Duration) {
		at := slices.IndexFunc(a.Enrollments, func(e fake.Enrollment) bool {
			return e.UserID == dmitri && e.CertificateID != ""
		})
		a.Enrollments[at].ExpiresAt = time.Now().Add(after).Format(time.RFC3339)
	}
	for _, step := range []struct {
		name   string
		change func(*fake.Account)
		want   string
	}{
		{
			"is not trained", func(*fake.Account) {},
			fmt.Sprintf("create %s, create %s, create %s", fake.UserID(2), fake.UserID(3), fake.UserID(4)),
		},
		{"passes", func(a *fake.Account) {
			a.Results = append(a.Results, fake.Result{UserID: dmitri, CourseID: fake.SecurityBasics, Status: "passed"})
		}, "create " + dmitri},
		{"lets the certificate expire", func(a *fake.Account) { certificateEnds(a, -time.Minute) }, "delete " + dmitri},
		// Without a renewal, leaving would have no access left to remove.
		{"renews it", func(a *fake.Account) { certificateEnds(a, 24*time.Hour) }, "create " + dmitri},
		{"leaves", func(a *fake.Account) { a.User("dmitri").Status = fake.EmploymentEnded }, "delete " + dmitri},
	} {
		server.Change(func(a *fake.Account, _ *fake.Quirks) { step.change(a) })
		if got := f.applyChanges(); got != step.want {
			t.Fatalf("when the user %s: got %q, want %q", step.name, got, step.want)
		}
	}
}

func TestAccOddAddressesGetNoAccess(t *testing.T) {
	t.Parallel()
	addresses := []string{
		"fine@example.com", "a@evil.test@example.com", "a@evil.test,b@example.com", "a b@example.com", "a\u200b@example.com",
		"example.com", "a@notexample.com", "a@example.com.evil.test", "a@sub.example.com", "left@example.com",
		"LEFT@example.com",
	}
	account := fake.Generate(len(addresses), 1)
	for i, address := range addresses {
		account.Users[i].Email = address
	}
	account.Users[len(addresses)-1].Status = fake.EmploymentEnded

	f := initialised(t, serve(t, account), `
		data "ispring_access_policy" "all" {
		  everyone         = true
		  require_training = false
		  email_domains    = ["example.com"]
		}
		output "members" { value = data.ispring_access_policy.all.identities }`)
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.outputs(), `{"members":["fine@example.com"]}`)
}
