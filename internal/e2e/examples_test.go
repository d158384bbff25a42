package e2e

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// referenceExamples lists the folders that hold the example of the provider, of a data source or of a resource.
func referenceExamples(t *testing.T) []string {
	t.Helper()
	found, err := fs.Glob(os.DirFS("../../examples"), "*/ispring_*")
	must(t, err)
	return append(found, "provider")
}

const usersExample = "data-sources/ispring_users"

// applyExample adds the block that the examples of one data source or resource leave out.
func applyExample(t *testing.T, server *fake.Server, example string) folder {
	t.Helper()
	config := ""
	if strings.Contains(example, "/") {
		config = tfcli.RequiredProviders
	}
	f := open(t, server, example, config)
	f.run("init")
	f.run("apply", "-auto-approve")
	return f
}

// The company has two groups of one name, an empty group, and a smart group that no profile lists.
func TestAccFolderOfExamplesOfUsers(t *testing.T) {
	t.Parallel()
	server := serveSandbox(t)
	server.Change(func(a *fake.Account, q *fake.Quirks) {
		a.Groups[1].Name, a.Groups[2].Name, q.OmitSmartGroups = "Admins", "Admins", true
	})
	group := func(id, members, name string) string {
		return fmt.Sprintf(`%q:{"members":[%s],"name":%q}`, id, members, name)
	}
	team := func(id, head, members, name string) string {
		return fmt.Sprintf(`%q:{"head":%s,"members":[%s],"name":%q}`, id, head, members, name)
	}
	assert.Contains(t, applyExample(t, server, usersExample).outputs(),
		group(fake.Ops, `"ann-lee","chloe-l"`, "Admins"),
		group(fake.OpsAdmin, `"bcosta"`, "Admins"),
		group(fake.Contractors, "", "Contractors"),
		group(fake.Managers, `"ann-lee","ktanaka"`, "Managers"),
		team(fake.Engineering, `"ann@example.com"`, `"ann-lee"`, "Engineering"),
		team(fake.Platform, `"ann@example.com"`, `"bcosta"`, "Platform"),
		team(fake.SalesSupport, "null", "", "Support"),
		`"not_in_ispring":["gone@example.com"]`,
		`"engineering_and_sales":["ann","bruno","chloe","dmitri","esi","greta","hugo","ines","jonas","kira","liam","noah"]`,
		`"managers":{"`+fake.UserID(1)+`":{"department":"Acme","last_login":"2025-11-17"},"`+
			fake.UserID(2)+`":{"department":"Engineering","last_login":"2025-11-17"},"`+
			fake.UserID(12)+`":{"department":"Sales","last_login":"2025-11-17"}}`)
}

func TestAccTestedModule(t *testing.T) {
	t.Parallel()
	f := open(t, serveUntidy(t), "tested-module", "")
	f.run("init")
	f.run("apply", "-auto-approve")
	assert.Contains(t, f.outputs(), `{"is_admin":true,"is_staff":true,"login":"ann"}`,
		`{"is_admin":false,"is_staff":false,"login":"dmitri"}`)
	f.run("plan", "-detailed-exitcode")

	f.needs("1.6", "1.6")
	assert.Contains(t, f.run("test"), "Success! 1 passed")
	f.replace("main.tf", "include_subdepartments", "statuses = [\"any\"]\ninclude_subdepartments")
	f.fails("Only Ann and the newcomer", "test")
}

// serveUntidy has what real companies have, among the people whom the examples select: values that are missing or
// shared, and a smart group that no profile lists.
func serveUntidy(t *testing.T) *fake.Server {
	t.Helper()
	a := fake.DemoCompany(time.Now())
	for i := range a.Departments {
		a.Departments[i].SupervisorID = ""
	}
	for _, login := range []string{"olivia", "chloe", "dmitri"} {
		u := a.User(login)
		u.FirstName, u.LastName, u.JobTitle = "", "", ""
		u.MoreFields = slices.DeleteFunc(u.MoreFields, func(f fake.Field) bool { return f.Name == "Employment" })
	}
	for login, email := range map[string]string{"dmitri": "", "liam": "Bruno@example.com"} {
		u := a.User(login)
		u.Email, u.DepartmentID, u.GroupIDs = email, fake.Platform, []string{fake.OnCall}
	}
	a.User("olivia").Email = ""
	a.FieldInfos = append(a.FieldInfos, fake.FieldInfo{Code: "OLD_CONTRACT", Label: "Type of contract"})
	server := fake.Start(a, fake.Quirks{OmitSmartGroups: true})
	t.Cleanup(server.Close)
	return server
}

func giveLiamHisOwnEmail(a *fake.Account, _ *fake.Quirks) { a.User("liam").Email = "liam@example.com" }

func TestAccExamplesOnAnUntidyCompany(t *testing.T) {
	t.Parallel()
	server := serveUntidy(t)
	mustShow := map[string][]string{
		"demo":         {"! chloe", "the manager is not known"},
		"first-policy": {"has the same email as"},
		usersExample: {
			`"reports":["ann"]`, `"team":{"bruno@example.com":"Bruno Costa","chloe@example.com":null}`,
			`"members":["ann-lee","ktanaka"],"name":"Managers"`,
			`"dmitri":{"department":"Platform","employment":null,"groups":["On-call"],"manager":null}`,
			`"kira":{"department":"Sales","employment":"staff","groups":["Managers","On-call"],`,
		},
	}
	for _, example := range append(referenceExamples(t), "demo", "first-policy") {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			server := server
			if example == usersExample { // One of them looks Bruno up by his email, and keys people by it.
				server = serveUntidy(t)
				server.Change(giveLiamHisOwnEmail)
			}
			assert.Contains(t, applyExample(t, server, example).outputs(), mustShow[example]...)
		})
	}
	t.Run("README", func(t *testing.T) {
		t.Parallel()
		server := serveUntidy(t)
		f := pasted(t, server, strings.Join(codeBlocks(t, "README.md", "terraform"), ""))
		f.run("apply", "-auto-approve")
		assert.Contains(t, f.outputs(), `{"contract":null,"login":"dmitri","roles":["learner"]}`, `"login":"liam"`)
	})
}

func TestAccReview(t *testing.T) {
	t.Parallel()
	for _, server := range []*fake.Server{serveSandbox(t), serveUntidy(t)} {
		f := open(t, server, "review", "")
		f.run("init")
		f.run("apply", "-auto-approve", "-var", "today=2026-06-01")
		assert.Contains(t, f.outputs(), `"roles":["Learner","Department Administrator"]`, `{"login":"bruno","manager":`,
			`{"department":"Acme / Engineering / Platform","head":`)
		assert.Equal(t, strings.Count(f.read("main.tf"), "\n") <= 25, true)
		f.needs("1.6", "1.6")
		assert.Contains(t, f.run("test"), "Success! 1 passed")
	}
}

func TestAccOverrideDataFillsPeople(t *testing.T) {
	t.Parallel()
	f := initialised(t, serveSample(t), `
		data "ispring_users" "u" { key_by = "login" }
		output "emails" { value = join(" ", values(data.ispring_users.u.people)[*].email) }`)
	f.needs("1.7", "1.8")
	must(t, f.Write("people.tftest.hcl", `
		override_data {
		  target = data.ispring_users.u
		  values = { people = { zed = {
		    id = "1", login = "zed", email = "zed@x.test", name = null, status = "active", fields = {}, role_types = []
		    department = null, department_id = null, department_path = [], groups = [], group_ids = []
		    manager_id = null, manager_email = null
		  } } }
		}
		run "filled" {
		  assert {
		    condition     = output.emails == "zed@x.test"
		    error_message = "people was not filled."
		  }
		}`))
	assert.Contains(t, f.run("test"), "Success! 1 passed")
}

func TestEveryExampleIsRun(t *testing.T) {
	ownTests := []string{
		"demo", "ephemeral-secret", "first-policy", "grants",
		"recipes", "recipes/tests", "tested-policy", "tested-policy/tests",
		"scheduled", "modules/postgresql-roles", "postgresql",
		"tested-module", "tested-module/accounts", "tested-module/tests",
		"review", "review/tests",
	}
	ownTests = append(ownTests, referenceExamples(t)...)
	must(t, fs.WalkDir(os.DirFS("../../examples"), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".terraform" {
			return fs.SkipDir
		}
		if dir := path.Dir(file); err == nil && !entry.IsDir() && entry.Name() != "README.md" &&
			!slices.Contains(ownTests, dir) {
			t.Errorf("no test runs examples/%s", file)
		}
		return err
	}))
}
