package main

import (
	"os"
	"strings"
	"testing"
)

func TestAccDemoPrintsWhatTheREADMEShowsAndLeavesNothing(t *testing.T) {
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("ISPRING_CLIENT_ID", "would clash with the password")
	t.Setenv("TF_CLI_ARGS", "-no-such-flag")

	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	readme, err := os.ReadFile("../../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	if _, report, _ := strings.Cut(out.String(), "\n\n"); !strings.Contains(string(readme), "```text\n"+report+"```") {
		t.Errorf("the README does not show this report:\n%s", report)
	}
	if left, err := os.ReadDir(temp); len(left) > 0 || err != nil {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
