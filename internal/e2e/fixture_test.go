package e2e

import (
	"strings"
	"testing"
)

// The environment points at a server with good credentials, which must see nothing.
func TestAccExamplesPassTheirTestsWithNoRequest(t *testing.T) {
	t.Parallel()
	for example, want := range map[string]string{"tested-policy": "Success! 3 passed", "recipes": "Success! 3 passed"} {
		server := serveSample(t)
		f := open(t, server, example, "")
		f.needs("1.6", "1.6")
		f.run("init")
		if output := f.run("test"); !strings.Contains(output, want) || len(server.Requests("/")) > 0 {
			t.Errorf("%s, after %d requests: %s", example, len(server.Requests("/")), output)
		}
	}
}

func TestAccPolicyTestsCatchMistakes(t *testing.T) {
	t.Parallel()
	const (
		firstTraining  = "training {\n    courses        = [\"Security Basics\"]\n    valid_for_days = 365\n  }"
		secondTraining = "training {\n    courses = [\"Incident Response\"]\n    proof   = \"certificate\"\n  }"
		wrongMembers   = "Only Ann must have access"
	)
	f := open(t, serveSample(t), "tested-policy", "")
	f.needs("1.6", "1.6")
	f.run("init")
	right := f.read("main.tf")
	for _, mistake := range []struct{ old, with, mention string }{
		{"Engineering", "Enginering", "No such department"},
		{firstTraining, "", wrongMembers},
		{secondTraining, "", wrongMembers},
		{`exclude_groups = ["Contractors"]`, "", wrongMembers},
		{"valid_for_days = 365", "", wrongMembers},
		{"max_removals = 1", "max_removals = 2", "Two removals must wait"},
	} {
		must(t, f.Write("main.tf", right))
		f.replace("main.tf", mistake.old, mistake.with)
		f.fails(mistake.mention, "test")
	}
}

func TestAccExpiringRecipeNamesThePersonAndTheManager(t *testing.T) {
	t.Parallel()
	f := open(t, serveSample(t), "recipes", `provider "ispring" { fixture_file = "tests/people.yaml" }`)
	f.needs("1.5", "1.6")
	f.run("init")
	plan := oneLine(f.run("plan"))
	for _, want := range []string{
		"bruno@example.com loses access at 2030-06-20T00:00:00Z, for Security. Tell ann@example.com.",
		"Reading made-up people",
	} {
		if !strings.Contains(plan, want) {
			t.Errorf("%q is not in: %s", want, plan)
		}
	}
}
