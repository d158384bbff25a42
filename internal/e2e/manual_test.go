package e2e

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// These tests keep the manual's quoted output, words and links true.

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

// manualPages returns the README and every page of docs/.
func manualPages(t *testing.T) []string {
	t.Helper()
	pages, err := fs.Glob(checkout, "docs/*/*.md")
	must(t, err)
	return append(pages, "README.md", "docs/index.md")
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
	for _, page := range manualPages(t) {
		text, err := fs.ReadFile(checkout, page)
		must(t, err)
		// The pages of groups and of users explain these on the spot.
		explained := strings.NewReplacer("smart group: ", "", "learning track, which", "", "courses or learning tracks", "")
		word := ourWord.FindString(link.Split(explained.Replace(string(text)), 2)[0])
		if word != "" && page != "docs/guides/how-it-works.md" {
			t.Errorf("%s has %q before it links to How it works", page, word)
		}
	}
}

func TestManualIsShortAndStandsOnItsOwn(t *testing.T) {
	words := 0
	for _, page := range manualPages(t) {
		text, err := fs.ReadFile(checkout, page)
		must(t, err)
		words += len(strings.Fields(string(text)))
		if strings.Contains(string(text), "internal/") {
			t.Errorf("%s links into the code", page)
		}
		hasPermissions := regexp.MustCompile(`## Permissions\n\nThe credentials must (\[see|be able to list \w)`).Match(text)
		if strings.HasPrefix(page, "docs/data-sources/") && !hasPermissions {
			t.Errorf("%s does not say what permissions it needs", page)
		}
	}
	if words > 16_500 {
		t.Errorf("the manual has %d words", words)
	}
}

// anchorsOf returns what a link into a page can point at: its headings as GitHub names them, and its own anchors.
func anchorsOf(text string) (anchors []string) {
	punctuation := regexp.MustCompile(`[^\w -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.+)$`).FindAllStringSubmatch(text, -1) {
		anchors = append(anchors, strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(heading[1], "")), " ", "-"))
	}
	for _, anchor := range regexp.MustCompile(`<a id="(.+?)"`).FindAllStringSubmatch(text, -1) {
		anchors = append(anchors, anchor[1])
	}
	return anchors
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`) // No colon, so no URL.
	pages := append(manualPages(t), "CHANGELOG.md", "CONTRIBUTING.md", "internal/client/README.md")
	for _, pattern := range []string{"examples/*/README.md", "examples/modules/*/README.md"} {
		found, err := fs.Glob(checkout, pattern)
		must(t, err)
		pages = append(pages, found...)
	}
	for _, page := range pages {
		text, err := fs.ReadFile(checkout, page)
		must(t, err)
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			target, anchor := page, match[2]
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			_, err := fs.Stat(checkout, target)
			content, _ := fs.ReadFile(checkout, target) // A folder has none.
			if err != nil || anchor != "" && !slices.Contains(anchorsOf(string(content)), anchor) {
				t.Errorf("%s has a broken link: %s", page, match[0])
			}
		}
	}
}
