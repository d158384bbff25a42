package e2e

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// These tests keep the output that the manual quotes true.

var checkout = os.DirFS("../..")

// codeBlocks returns the blocks of one language in a page of the manual.
func codeBlocks(t *testing.T, page, language string) []string {
	t.Helper()
	text, err := fs.ReadFile(checkout, page)
	must(t, err)
	var blocks []string
	for _, rest := range strings.Split(string(text), "```"+language+"\n")[1:] {
		block, _, _ := strings.Cut(rest, "```")
		blocks = append(blocks, block)
	}
	return blocks
}

func TestAccConfigurationInTheREADME(t *testing.T) {
	t.Parallel()
	f := open(t, serveSample(t), "readme", strings.Join(codeBlocks(t, "README.md", "terraform"), ""))
	f.run("init")
	assert.Contains(t, f.run("apply", "-auto-approve"), codeBlocks(t, "README.md", "text")[1])
	assert.Contains(t, f.outputs(),
		`{"access":["ann@example.com","bruno@example.com","chloe@example.com","esi@example.com"],`)
}

func TestAccOutputOnThePageOfUsers(t *testing.T) {
	t.Parallel()
	f := applyExample(t, serve(t, fake.DemoCompany(time.Now())), usersExample)
	assert.Contains(t, f.run("output"), codeBlocks(t, "docs/data-sources/users.md", "text")...)
	assert.Contains(t, f.outputs(), `"teams":{"Managers":["ann-lee","ktanaka"],`+
		`"On-call":["ann-lee","bcosta","chloe-l","ktanaka"],"ops":["ann-lee","chloe-l"],"ops-admin":["bcosta"]}`,
		`"reports":["ann"]`, `"managers":{"`+fake.UserID(1)+`":{"department":"Acme","last_login":"2025-11-17"},`,
		`"engineering_and_sales":["ann","bruno","chloe","dmitri","esi","greta","hugo","ines","jonas","kira","liam","noah"]`)
}

func TestAccHoldOnThePageOfTheList(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := open(t, server, "resources/ispring_access_list", tfcli.RequiredProviders)
	f.run("init")
	f.run("apply", "-auto-approve")
	server.Change(func(a *fake.Account, _ *fake.Quirks) {
		for _, login := range []string{"ann", "bruno", "chloe"} {
			a.User(login).DepartmentID = fake.Sales
		}
	})

	printed := f.run("plan")
	quoted := codeBlocks(t, "docs/resources/access_list.md", "text")
	approval := approvalCode.FindStringSubmatch(printed)
	withRealCode := strings.NewReplacer(approvalCode.FindStringSubmatch(quoted[0])[1], approval[1])
	title, detail, _ := strings.Cut(withRealCode.Replace(quoted[0]), "\n") // The CLI puts the resource's place between.
	mentions(t, printed, title, oneLine(detail))

	f.replace("resource.tf", "max_additions = 20", "max_additions = 20\n"+approval[0])
	_, reason, _ := strings.Cut(withRealCode.Replace(quoted[1]), " = ")
	mentions(t, f.run("apply", "-auto-approve"), oneLine(reason))
	assert.Equal(t, f.granted(), "esi@example.com greta@example.net")
}

func TestPagesLinkToOurWordsBeforeTheyUseThem(t *testing.T) {
	ourWord := regexp.MustCompile(`(?i)\b(audiences?|identity|identities|doubts?|held|a hold|salt|decision|handovers?|` +
		`approval codes?|smart groups?|learning tracks?)\b`)
	link := regexp.MustCompile(`\[[^\]]*\]\([^)]*how-it-works\.md`)
	pages, err := fs.Glob(checkout, "docs/*/*.md")
	must(t, err)
	for _, page := range append(pages, "README.md", "docs/index.md") {
		text, err := fs.ReadFile(checkout, page)
		must(t, err)
		// The pages of groups explain a smart group on the spot.
		word := ourWord.FindString(link.Split(strings.ReplaceAll(string(text), "smart group: ", ""), 2)[0])
		if word != "" && page != "docs/guides/how-it-works.md" {
			t.Errorf("%s has %q before it links to How it works", page, word)
		}
	}
}

func TestOlderFeaturesStayOnTheirOwnPages(t *testing.T) {
	older := regexp.MustCompile("(?i)guard\\b|access-policy module|modules/access-policy|`blocked`|strict_by_default")
	homes := []string{"docs/resources/access_guard.md", "docs/data-sources/access_policy.md", "docs/guides/upgrading.md"}
	pages, err := fs.Glob(checkout, "docs/*/*.md")
	must(t, err)
	for _, page := range append(pages, "README.md", "docs/index.md") {
		text, err := fs.ReadFile(checkout, page)
		must(t, err)
		if word := older.Find(text); word != nil && !slices.Contains(homes, page) {
			t.Errorf("%s has %q", page, word)
		}
	}
}
