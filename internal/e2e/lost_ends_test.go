package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccImportThatBlanksEndDatesWaits(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "a b c over")
	c.configure("the policy", "end_date {\n field = \"CONTRACT_END\" \n optional = true \n}")
	days := map[string]string{"a": "2026-07-01", "b": "2026-07-01", "c": "2026-07-01", "over": "2026-05-01"}
	for login, day := range days {
		c.people[login].Fields = map[string]string{"CONTRACT_END": day}
	}
	c.apply("create a, create b, create c", "")

	for _, person := range c.people {
		person.Fields["CONTRACT_END"] = ""
	}
	mentions(t, c.apply("", "a b c over"), "4 lost ends wait", "has no CONTRACT_END any more, which was 2026-05-01")
	c.expectQuietRunOn("2026-06-01T12:00:00Z")
	c.now = "2026-07-02"
	c.apply("delete a, delete b, delete c", "a b c over")
	c.apply("create a, create b, create c, create over", "", "-var", "approve="+c.codeOf("a"))
}

func TestAccCertificatesThatArriveWithNoExpiryWait(t *testing.T) {
	t.Parallel()
	account, expiry := fake.Generate(20, 1), time.Now().UTC().AddDate(0, 2, 0).Format(time.RFC3339)
	account.AddCourse()
	for i, u := range account.Users {
		_, enrollment := account.Enrol(u.ID, fake.CourseID(1), "2025-05-26")
		enrollment.CertificateID, enrollment.IssuedAt, enrollment.ExpiresAt = fmt.Sprint("c", i), "2025-06-02", expiry
	}
	server := serve(t, account)
	f := initialised(t, server, `
		data "ispring_access_policy" "p" {
		  everyone = true
		  training {
		    courses = ["Course 1"]
		    proof   = "certificate"
		  }
		}
		resource "ispring_access_list" "l" {
		  name          = "prod"
		  decision      = data.ispring_access_policy.p.decision
		  max_removals  = 0
		  max_additions = 0
		}
		output "ends" { value = distinct(values(ispring_access_list.l.grants)) }`)
	f.run("apply", "-auto-approve")
	server.Change(func(a *fake.Account, _ *fake.Quirks) {
		for i := range a.Enrollments {
			a.Enrollments[i].ExpiresAt = ""
		}
	})
	mentions(t, f.run("apply", "-auto-approve"), "20 lost ends wait", "has no expiry on their certificate for Course 1")
	assert.Equal(t, f.outputs(), `{"ends":["`+expiry+`"]}`)
}

func TestAccContractorWithNoDateIsRefusedWhileStaffNeedNone(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "staff unfilled unknown dated")
	c.configure("the policy", "end_date {\n field = \"CONTRACT_END\" \n optional_for = { Employment = \"staff\" } \n}")
	c.people["staff"].Fields = map[string]string{"Employment": "staff"}
	c.people["unfilled"].Fields = map[string]string{"Employment": "contractor"}
	c.people["dated"].Fields = map[string]string{"Employment": "contractor", "CONTRACT_END": "31.12.2026 00:00"}
	c.apply("create dated, create staff", "")
	assert.Equal(t, c.textMap("grants")["dated@x.test"], "2026-12-31T23:59:59Z")
}

func TestAccWaitOfADeletedUserEndsWithNoOtherChange(t *testing.T) {
	t.Parallel()
	c := companyWithNoState(t, "a b c")
	c.configure("the policy", "end_date {\n field = \"CONTRACT_END\" \n optional = true \n}")
	for _, person := range c.people {
		person.Fields = map[string]string{"CONTRACT_END": "2026-05-01"}
	}
	c.apply("", "")
	for _, person := range c.people {
		person.Fields["CONTRACT_END"] = ""
	}
	c.save()
	c.run("apply", "-auto-approve")
	delete(c.people, "a")
	c.save()
	c.run("apply", "-auto-approve")
	assert.Equal(t, len(c.textMap("held")), 3)

	c.expectQuietRunOn("2026-06-30")
	c.now = "2026-07-01"
	mentions(t, c.apply("", "b c"), "b@x.test has no CONTRACT_END any more, which was 2026-05-01")
}

func TestAccPolicyThatIsNarrowedForADayForgetsNoEnd(t *testing.T) {
	t.Parallel()
	const endDate = "end_date {\n field = \"CONTRACT_END\" \n optional = true \n}"
	for _, refresh := range []string{"-refresh=true", "-refresh=false"} {
		t.Run(refresh, func(t *testing.T) {
			t.Parallel()
			c := companyWithNoState(t, "lapsed")
			c.people["lapsed"].Fields = map[string]string{"CONTRACT_END": "2026-05-01"}
			c.configure("the policy", endDate+"\n allow_empty = true")
			c.replace("test.tf", "max_removals  = 2", "max_removals = 0")
			_, policy, _ := strings.Cut(c.read("test.tf"), `data "ispring_access_policy" "p"`)
			twin, _, _ := strings.Cut(policy, "resource ")
			must(t, c.Write("twin.tf", `data "ispring_access_policy" "twin"`+twin))
			// This has the twin read before the list is refreshed, which is otherwise up to the CLI.
			c.configure("the list", "depends_on = [data.ispring_access_policy.twin]")
			c.apply("", "")

			c.now = "2026-08-01"
			c.replace("test.tf", `["Ops"]`, `["Sales"]`)
			c.save()
			c.run("apply", "-auto-approve", refresh)
			c.run("plan", "-detailed-exitcode")

			c.now, c.people["lapsed"].Fields["CONTRACT_END"] = "2026-08-02", ""
			c.replace("test.tf", `["Sales"]`, `["Ops"]`)
			c.apply("", "lapsed")
			c.expectQuietRunOn("2026-08-03")
		})
	}
}
