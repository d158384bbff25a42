package e2e

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func withModule(policies string) string {
	return fmt.Sprintf(`
		module "access" {
		  source   = "../modules/access-policy"
		  policies = %s
		}
		output "members" { value = { for name, members in module.access.members : name => values(members) } }`, policies)
}

func TestAccModuleTakesAwkwardNames(t *testing.T) {
	t.Parallel()
	account := fake.Generate(3, 3)
	account.Groups[0].Name, account.Groups[1].Name, account.Groups[2].Name = "2026", "twin", "twin"
	account.AddCourse()
	account.Courses[0].Title = "Security"
	account.Courses = append(account.Courses, fake.Course{ID: "untaken", Title: "x/courses/Security", Type: "Course"})
	account.Courses = append(account.Courses, fake.Course{ID: "quiz", Title: "Quiz", Type: "Quiz"})

	f := initialised(t, serve(t, account), withModule(fmt.Sprintf(`merge(yamldecode("yaml: { groups: [2026] }"), {
		by_id         = { groups = [%q], departments = toset([%q]), courses = null, max_members = "5" }
		p             = { everyone = true, courses = ["x/courses/Security"], min_members = 0 }
		"p/courses/x" = { departments = ["Team 1"], courses = ["Security", "Security"] }
	})`, fake.GroupID(3), fake.DepartmentID(3))))
	if printed := f.run("apply", "-auto-approve"); strings.Contains(printed, "Policy with no member") {
		t.Errorf("min_members = 0 allows an empty result, and yet: %s", printed)
	}
	want := `{"members":{"by_id":["user3@example.com"],"p":[],` +
		`"p/courses/x":["user1@example.com"],"yaml":["user1@example.com"]}}`
	assert.Equal(t, f.outputs(), want)
}

func TestAccModuleErrorsNameThePolicyAndTheSetting(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := open(t, server, "test", "")
	must(t, f.Write("main.tf", `variable "p" { type = any }`+withModule(`{ prod = var.p, fine = { everyone = true } }`)))
	f.run("init")
	for settings, mention := range map[string]string{
		`max_members = ""`:               "max_members in the policy prod",
		`min_members = "ten"`:            "min_members in the policy prod",
		`course = ["a"]`:                 "course in the policy prod",
		`courses = [["a"]]`:              "courses in the policy prod",
		`certificates = [null]`:          "certificates in the policy prod",
		`include_subdepartments = "yes"`: "include_subdepartments in the policy prod",
		`department_paths = ["Acme"]`:    "department_paths in the policy prod",
		`email_domains = ["*.a.test"]`:   "email_domains in the policy prod",
		`everyone = true`:                "Invalid audience: the policy prod",

		`courses = ["a"], passed_since = "31.01.2026"`: "passed_since in the policy prod",
	} {
		f.fails(mention, "plan", "-var", `p={ groups = ["ops"], `+settings+` }`)
	}
}
