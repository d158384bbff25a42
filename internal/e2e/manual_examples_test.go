package e2e

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// These tests copy each example from its page into an empty folder, and run it as the page says.

const (
	installationPage = "docs/guides/installation.md"
	firstPolicyPage  = "docs/guides/access-policy.md"
	policyPage       = "docs/data-sources/access_policy.md"
	usersPage        = "docs/data-sources/users.md"
)

// pageOutputs is what each example of a page gives for the company that make sandbox serves.
var pageOutputs = map[string][]string{
	"docs/index.md": {`{"owners":["olivia@example.com"]}`},
	"docs/resources/access_list.md": {`{"grants":{"ann@example.com":"never","bruno@example.com":"never",` +
		`"chloe@example.com":"never","esi@example.com":"never","greta@example.net":"never"}}`},
	usersPage:                   {`{"developers":["bruno","chloe","dmitri"]}`},
	"docs/data-sources/user.md": {`{"lead_title":"Head of Engineering","starter_has_an_account":false}`},
	"docs/data-sources/roles.md": {
		`{"titles":["Learner","Course Author","Account Owner","Department Administrator"]}`,
	},
	"docs/data-sources/profile_fields.md": {`{"codes":["Employment"]}`},
	"docs/data-sources/departments.md": {`{"paths":["Acme / Engineering / Platform",` +
		`"Acme / Engineering / Platform / Site Reliability"]}`},
	"docs/data-sources/department.md": {`{"departments_below_engineering":3,"sales_support_code":"SAL-SUP"}`},
	"docs/data-sources/groups.md":     {`{"smart_groups":["Managers"]}`},
	"docs/data-sources/group.md":      {`{"group_size":8}`},
	"docs/data-sources/courses.md":    {`{"titles":["Security Basics","Incident Response"]}`},
	"docs/data-sources/course.md":     {`{"course_id":"` + fake.SecurityBasics + `"}`},
	"docs/data-sources/course_results.md": {`{"failed":["` + fake.UserID(5) + `"],` +
		`"not_passed":["dmitri","jonas","liam","noah","olivia"]}`},
	"docs/data-sources/certificates.md": {`{"holders_of_expired_certificates":["` + fake.UserID(6) + `"]}`},
}

func serveSandbox(t *testing.T) *fake.Server {
	t.Helper()
	return serve(t, fake.DemoCompany(time.Now()))
}

// pasted returns an initialised folder that has only this main.tf, and the manual's provider.tf if it needs that.
func pasted(t *testing.T, server *fake.Server, main string) folder {
	t.Helper()
	f := open(t, server, "empty/folder", "")
	must(t, f.Write("main.tf", main))
	if !strings.Contains(main, "required_providers") {
		must(t, f.Write("provider.tf", codeBlocks(t, installationPage, "terraform")[0]))
	}
	f.run("init")
	return f
}

func TestAccExamplesInTheManual(t *testing.T) {
	t.Parallel()
	server := serveSandbox(t)
	for page, outputs := range pageOutputs {
		for i, want := range outputs {
			t.Run(page, func(t *testing.T) {
				t.Parallel()
				f := pasted(t, server, codeBlocks(t, page, "terraform")[i])
				f.run("apply", "-auto-approve")
				assert.Equal(t, f.outputs(), want)
			})
		}
	}
}

func TestAccExamplesInTheREADME(t *testing.T) {
	t.Parallel()
	blocks := codeBlocks(t, "README.md", "terraform")
	f := pasted(t, serveSandbox(t), blocks[0])
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.outputs(), `{"on_call":[{"contract":"staff","login":"bruno","roles":["learner"]},`+
		`{"contract":"staff","login":"chloe","roles":["learner"]}]}`)

	must(t, f.Write("main.tf", blocks[0]+blocks[1]))
	assert.Contains(t, f.run("apply", "-auto-approve"), codeBlocks(t, "README.md", "text")[0])
}

func TestAccExamplesOnThePageOfThePolicy(t *testing.T) {
	t.Parallel()
	blocks := codeBlocks(t, policyPage, "terraform")
	f := pasted(t, serveSandbox(t), blocks[0])
	for _, lines := range []string{"", blocks[1], blocks[2]} {
		must(t, f.Write("main.tf", strings.Replace(blocks[0], "{\n", "{\n"+lines, 1)))
		f.run("apply", "-auto-approve")
		assert.Equal(t, f.outputs(), `{"access":["ann@example.com","chloe@example.com"]}`)
	}
	assert.Contains(t, f.read("terraform.tfstate"), "end_date_passed")
}

func TestAccFirstPolicyAndItsOverrideInTheGuides(t *testing.T) {
	t.Parallel()
	f := pasted(t, serveSandbox(t), codeBlocks(t, firstPolicyPage, "terraform")[0])
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.granted(), "ann@example.com bruno@example.com chloe@example.com")

	f.replace("main.tf", "max_removals", "always_remove = [\"bruno@example.com\"]\n max_removals")
	must(t, f.Write("revoke_override.tf", codeBlocks(t, "docs/guides/running.md", "terraform")[0]))
	f.run("apply", "-auto-approve", "-target=terraform_data.production")
	assert.Equal(t, f.granted(), "ann@example.com chloe@example.com")
}

func TestAccFirstTestInTheGuide(t *testing.T) {
	t.Parallel()
	const page = "docs/guides/testing.md"
	blocks := codeBlocks(t, page, "terraform")
	f := pasted(t, serveSandbox(t), blocks[0])
	f.needs("1.6", "1.6")
	must(t, os.Mkdir(filepath.Join(f.Dir, "tests"), 0o750))
	must(t, f.Write("tests/people.yaml", codeBlocks(t, page, "yaml")[0]))
	must(t, f.Write("tests/policy.tftest.hcl", blocks[1]))
	assert.Contains(t, f.run("test"), "Success! 1 passed")
}

func TestEveryExampleInTheManualIsRun(t *testing.T) {
	runAbove := map[string]int{
		"README.md": 2, installationPage: 1, policyPage: 3, firstPolicyPage: 1,
		"docs/guides/running.md": 1, "docs/guides/testing.md": 2,
	}
	for page, outputs := range pageOutputs {
		runAbove[page] = len(outputs)
	}
	// These are steps in a longer story, such as an upgrade, and the test of that story reads the file.
	var steps []string
	for _, file := range []string{"ephemeral-secret/main.tf", "postgresql/roles.tf"} {
		text, err := fs.ReadFile(checkout, "examples/"+file)
		must(t, err)
		steps = append(steps, string(text))
	}
	for _, page := range manualPages(t) {
		for _, block := range codeBlocks(t, page, "terraform")[runAbove[page]:] {
			if !slices.Contains(steps, block) {
				t.Errorf("no test runs this example in %s:\n%s", page, block)
			}
		}
	}
}
