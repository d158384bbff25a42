package e2e

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// exampleOutputs is what applying each example to the sample company gives.
var exampleOutputs = map[string]string{
	"provider": `{"owners":["olivia@example.com"]}`,
	"resources/ispring_access_guard": `{"granted":["ann@example.com","bruno@example.com",` +
		`"chloe@example.com","kira@example.com"]}`,
	"resources/ispring_access_list": `{"grants":{"ann@example.com":"never","bruno@example.com":"never",` +
		`"chloe@example.com":"never","esi@example.com":"never","greta@example.net":"never"}}`,
	"data-sources/ispring_access_policy": `{"access":["ann@example.com","chloe@example.com"]}`,
	"data-sources/ispring_users": `{"roster":{"kira":{"department":"Sales","employment":"staff",` +
		`"groups":["Managers","On-call"],"is_admin":false}}}`,
	"data-sources/ispring_user":           `{"lead_title":"Head of Engineering","starter_has_an_account":false}`,
	"data-sources/ispring_profile_fields": `{"code":"Employment"}`,
	"data-sources/ispring_departments": `{"paths":["Acme / Engineering / Platform",` +
		`"Acme / Engineering / Platform / Site Reliability"]}`,
	"data-sources/ispring_department":     `{"departments_below_engineering":3,"sales_support_code":"SAL-SUP"}`,
	"data-sources/ispring_groups":         `{"smart_groups":["Managers"]}`,
	"data-sources/ispring_group":          `{"group_size":8}`,
	"data-sources/ispring_courses":        `{"titles":["Security Basics","Incident Response"]}`,
	"data-sources/ispring_course":         `{"course_id":"` + fake.SecurityBasics + `"}`,
	"data-sources/ispring_course_results": `{"not_passed":["failed","in_progress"]}`,
	"data-sources/ispring_certificates":   `{"holders_of_expired_certificates":["` + fake.UserID(6) + `"]}`,
}

func TestAccExamples(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	for example, want := range exampleOutputs {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			config := ""
			if example != "provider" {
				config = tfcli.RequiredProviders
			}
			f := open(t, server, example, config)
			f.run("init")
			f.run("apply", "-auto-approve")
			if got := f.outputs(); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestAccModuleTests(t *testing.T) {
	t.Parallel()
	f := open(t, serveSample(t), "modules/access-policy", "")
	f.needs("1.6", "1.6")
	f.run("init")
	assert.Contains(t, f.run("test"), "Success! 12 passed, 0 failed.")
}

func TestEveryExampleIsRun(t *testing.T) {
	ownTests := []string{
		"demo", "ephemeral-secret", "first-policy", "grants", "modules/access-policy", "modules/access-policy/tests",
		"recipes", "recipes/tests", "tested-policy", "tested-policy/tests",
		"scheduled", "modules/postgresql-roles", "postgresql", "data-sources/ispring_users/modules/roster",
	}
	must(t, fs.WalkDir(os.DirFS("../../examples"), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".terraform" {
			return fs.SkipDir
		}
		if dir := path.Dir(file); err == nil && !entry.IsDir() && exampleOutputs[dir] == "" &&
			!slices.Contains(ownTests, dir) {
			t.Errorf("no test runs examples/%s", file)
		}
		return err
	}))
}
