package e2e

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccMovingBetweenTwoAudiencesChangesNothing(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.replace("test.tf", `departments       = ["Ops"]`, `audience { departments = ["Ops"] }
		audience { groups = ["On-call"] }`)
	c.move("a b c d", "Sales")
	for _, login := range []string{"a", "b", "c"} {
		c.people[login].Groups = []string{"On-call"}
	}
	mentions(t, c.apply("delete d", ""), "their department is Sales")
}

func TestAccProfileValueThatChangesForManyIsHeld(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c")
	employ := func(as string) {
		for _, person := range c.people {
			person.Fields = map[string]string{"Employment": as}
		}
		c.save()
	}
	c.configure("the policy", `field_values = { Employment = "staff" }`)
	employ("staff")
	c.apply("", "")
	employ("Staff")
	c.fails("Nearly matching field value", "plan")
	employ("employee")
	mentions(t, c.apply("", "a b c"), "they do not match field_values")
}

func TestAccNewCourseNeedsOneApproval(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.configure("the policy", `training {
		courses       = ["Secrets"]
		required_from = "2026-07-01"
	}`)
	c.people["a"].Passed["Secrets"] = "2026-05-30"
	mentions(t, c.apply("", "b c d"), "moves from 2027-01-10T00:00:00Z to 2026-07-01T00:00:00Z")
	c.apply("update b, update c, update d", "", "-var", "approve="+c.codeOf("b"))

	c.now, c.people["b"].Passed["Secrets"] = "2026-06-30T23:59:59Z", "2026-06-20"
	c.apply("update b", "")
	c.now = "2026-07-01"
	c.apply("delete c, delete d", "")
}

func TestAccPolicySlipsAreNotSilent(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	server.Change(func(a *fake.Account, _ *fake.Quirks) {
		countries := []fake.Field{{Name: "176", Value: "Peru"}}
		a.FieldInfos = append(a.FieldInfos, fake.FieldInfo{Code: "COUNTRY", Choices: countries})
	})
	f := initialised(t, server, `provider "ispring" { strict = true }`)
	const policy = `data "ispring_access_policy" "p" {
		require_training = false
	`
	for _, start := range []string{policy + "everyone = true\n", `data "ispring_users" "u" {` + "\n"} {
		for filter, mention := range map[string]string{
			`COUNTRY = "Peru"`:          `profiles hold that choice as "176"`,
			`Employment = "contracter"`: `The nearest are "Contractor", "contractor"`, //nolint:misspell // It is the slip.
		} {
			must(t, f.Write("slip.tf", start+"field_values = { "+filter+" }\n}"))
			f.fails(mention, "plan")
		}
	}

	must(t, f.Write("slip.tf", policy+`everyone = true
		training { courses = ["Security Basics", "Incident Response"] }
	}`))
	f.fails("One of these courses, or all?", "plan")

	must(t, f.Write("slip.tf", policy+`field_values = { Employment = "staff" }
		dynamic "audience" {
		  for_each = []
		  content { groups = [audience.value] }
		}
	}`))
	f.fails("No audience", "plan")
}

func TestAccPolicyNoticesWhatIsProbablyAMistake(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), `
		data "ispring_access_policy" "empty" {
		  departments   = ["Platform"]
		  email_domains = ["our-company.test"]
		  training { courses = ["Security Basics"] }
		}`)
	mentions(t, f.run("apply", "-auto-approve"),
		"Policy with no member", "for 2 of 3: has no email at our-company.test")
}

func TestAccScoreIsTheDecimalThatISpringSent(t *testing.T) {
	t.Parallel()
	account := fake.Generate(1, 1)
	account.AddCourse()
	account.Results[0].Score = "90.91"
	f := initialised(t, serve(t, account), `
		data "ispring_course_results" "r" { course_ids = ["`+fake.CourseID(1)+`"] }
		locals { score = data.ispring_course_results.r.results[0].score }
		output "compared" { value = [local.score < 90.91, local.score == 90.91, local.score > 90.91] }`)
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.outputs(), `{"compared":[false,true,false]}`)
}
