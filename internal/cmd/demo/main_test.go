package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestAccDemoPrintsWhatItsREADMEShowsAndLeavesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a CLI")
	}
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("ISPRING_CLIENT_ID", "would clash with the password")
	t.Setenv("TF_CLI_ARGS", "-no-such-flag")

	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	readme, err := os.ReadFile("../../../examples/demo/README.md")
	if err != nil {
		t.Fatal(err)
	}
	// The sample company's dates move with the day.
	undated := func(text string) string { return regexp.MustCompile(`\d{4}-\d\d-\d\d`).ReplaceAllString(text, "DATE") }
	_, report, _ := strings.Cut(out.String(), "\n\n")
	if !strings.Contains(undated(string(readme)), "```text\n"+undated(report)+"```") {
		t.Errorf("the README does not show this report:\n%s", report)
	}
	if left, err := os.ReadDir(temp); len(left) > 0 || err != nil {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
