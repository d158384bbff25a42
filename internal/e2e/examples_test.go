package e2e

import (
	"io/fs"
	"maps"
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

// exampleOutputs is what applying each example to the sample company gives.
var exampleOutputs = map[string]string{
	"provider": `{"owners":["olivia@example.com"]}`,
	"resources/ispring_access_guard": `{"granted":["ann@example.com","bruno@example.com",` +
		`"chloe@example.com","kira@example.com"]}`,
	"resources/ispring_access_list": `{"grants":{"ann@example.com":"never","bruno@example.com":"never",` +
		`"chloe@example.com":"never","esi@example.com":"never","greta@example.net":"never"}}`,
	"data-sources/ispring_access_policy":  `{"access":["ann@example.com","chloe@example.com"]}`,
	"data-sources/ispring_user":           `{"lead_title":"Head of Engineering","starter_has_an_account":false}`,
	"data-sources/ispring_profile_fields": `{"codes":["Employment"]}`,
	"data-sources/ispring_departments": `{"paths":["Acme / Engineering / Platform",` +
		`"Acme / Engineering / Platform / Site Reliability"]}`,
	"data-sources/ispring_department": `{"departments_below_engineering":3,"sales_support_code":"SAL-SUP"}`,
	"data-sources/ispring_groups":     `{"smart_groups":["Managers"]}`,
	"data-sources/ispring_group":      `{"group_size":8}`,
	"data-sources/ispring_courses":    `{"titles":["Security Basics","Incident Response"]}`,
	"data-sources/ispring_course":     `{"course_id":"` + fake.SecurityBasics + `"}`,
	"data-sources/ispring_course_results": `{"failed":["` + fake.UserID(5) + `"],` +
		`"not_passed":["dmitri","jonas","liam","noah","olivia"]}`,
	"data-sources/ispring_certificates": `{"holders_of_expired_certificates":["` + fake.UserID(6) + `"]}`,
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

func TestAccExamples(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	for example, want := range exampleOutputs {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			assert.Equal(t, applyExample(t, server, example).outputs(), want)
		})
	}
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

func TestAccExamplesOnAnUntidyCompany(t *testing.T) {
	t.Parallel()
	server := serveUntidy(t)
	mustShow := map[string][]string{
		"demo":         {"! chloe", "the manager is not known"},
		"first-policy": {"has the same email as another user"},
		usersExample: {
			`"reports":["ann"]`, `"team":{"chloe@example.com":null}`, `"teams":{"Managers":["ann-lee","ktanaka"],`,
			`"dmitri":{"department":"Platform","employment":null,"groups":["On-call"],"manager":null}`,
			`"kira":{"department":"Sales","employment":"staff","groups":["Managers","On-call"],`,
			`"owners":{"olivia":{"department":"` + fake.Acme + `","employment":null,`,
		},
	}
	for _, example := range slices.Concat(slices.Collect(maps.Keys(exampleOutputs)), slices.Collect(maps.Keys(mustShow))) {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			assert.Contains(t, applyExample(t, server, example).outputs(), mustShow[example]...)
		})
	}
	t.Run("README", func(t *testing.T) {
		t.Parallel()
		f := open(t, server, "readme", strings.Join(codeBlocks(t, "README.md", "terraform"), ""))
		f.run("init")
		mentions(t, f.run("apply", "-auto-approve"), "Shared key", `"liam" (`, "on_call = {}")
	})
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
		"scheduled", "modules/postgresql-roles", "postgresql",
		usersExample, usersExample + "/modules/roster",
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
