package e2e

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// exampleOutputs is what applying each example to the sample company gives.
var exampleOutputs = map[string]string{
	"provider":                            `{"owners":["olivia@example.com"]}`,
	"first-policy":                        `{"still_to_train":["dmitri@example.com","esi@example.com"]}`,
	"data-sources/ispring_access_policy":  `{"access":["ann@example.com","chloe@example.com"]}`,
	"data-sources/ispring_users":          `{"contractors":{"greta":"Consultant"},"responders":["kira@example.com"]}`,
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
			if strings.HasPrefix(example, "data-sources/") {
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

func TestAccConfigurationInTheREADME(t *testing.T) {
	t.Parallel()
	readme, err := os.ReadFile("../../README.md")
	must(t, err)
	_, config, _ := strings.Cut(string(readme), "```terraform\n")
	config, _, _ = strings.Cut(config, "```")

	f := open(t, serveSample(t), "readme", config)
	f.run("init")
	if got, want := f.run("apply", "-auto-approve"),
		`"`+fake.UserID(2)+`" = "ann@example.com"`; !strings.Contains(got, want) {
		t.Error(got)
	}
}

func TestAccModuleTests(t *testing.T) {
	t.Parallel()
	f := open(t, serveSample(t), "modules/access-policy", "")
	f.needs("1.6", "1.6")
	f.run("init")
	if output := f.run("test"); !strings.Contains(output, "Success! 12 passed, 0 failed.") {
		t.Error(output)
	}
}

func TestAccOfflineTestSendsNoRequest(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := open(t, server, "first-policy", "")
	f.needs("1.7", "1.8")
	f.run("init")
	if output := f.run("test"); !strings.Contains(output, "Success! 1 passed") || len(server.Requests("/")) > 0 {
		t.Errorf("after %d requests: %s", len(server.Requests("/")), output)
	}
}

func TestEveryExampleIsRun(t *testing.T) {
	ownTests := []string{"demo", "ephemeral-secret", "first-policy/tests", "modules/access-policy",
		"modules/access-policy/tests"}
	must(t, fs.WalkDir(os.DirFS(tools.Examples), ".", func(file string, entry fs.DirEntry, err error) error {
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

// Each state in testdata is what a release stored for examples/demo.
func TestAccStoredStatesOpenWithNoChange(t *testing.T) {
	t.Parallel()
	states, err := fs.Glob(os.DirFS("testdata"), "state-*.json")
	if err != nil || len(states) == 0 {
		t.Fatal(states, err)
	}
	for _, name := range states {
		state, err := os.ReadFile(path.Join("testdata", name))
		must(t, err)
		f := open(t, serveSample(t), "demo", "")
		must(t, f.Write("terraform.tfstate", string(state)))
		f.run("init")
		if shown := f.run("show", "-json"); !strings.Contains(shown, `"job_title":"Head of Engineering"`) {
			t.Errorf("%s lost its profiles", name)
		}
		f.run("plan", "-detailed-exitcode")
	}
}
