// Package e2e tests the built provider under the real CLI, for what a provider
// inside the test process cannot show: logs, signals, aliases and the examples.
package e2e

import (
	"context"
	"encoding/json"
	"flag"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-version"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

var tools *tfcli.Toolbox

func TestMain(m *testing.M) {
	flag.Parse()
	if !testing.Short() {
		var err error
		tools, err = tfcli.NewToolbox(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		defer tools.Close()
		tools.QuickStart = true
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func serve(t *testing.T, account fake.Account) *fake.Server {
	t.Helper()
	server := fake.Start(account, fake.Quirks{})
	t.Cleanup(server.Close)
	return server
}

func serveSample(t *testing.T) *fake.Server {
	t.Helper()
	return serve(t, fake.SampleCompany(time.Now()))
}

// folder is a workspace whose failures fail the test.
type folder struct {
	*tfcli.Workspace
	t *testing.T
}

// open copies the examples, and adds config, if any, to the one at path.
func open(t *testing.T, server *fake.Server, path, config string) folder {
	t.Helper()
	if testing.Short() {
		t.Skip("needs a CLI")
	}
	workspace, err := tools.Workspace(path, server.Environment())
	must(t, err)
	if config != "" {
		must(t, workspace.Write("test.tf", config))
	}
	return folder{workspace, t}
}

// initialised returns a new folder with config, ready to plan.
func initialised(t *testing.T, server *fake.Server, config string) folder {
	t.Helper()
	f := open(t, server, "test", tfcli.RequiredProviders+config)
	f.run("init")
	return f
}

func (f folder) run(subcommand string, args ...string) string {
	f.t.Helper()
	output, err := f.Run(f.t.Context(), subcommand, args...)
	must(f.t, err)
	return output
}

// fails runs a subcommand that must fail, and returns its output on one line.
func (f folder) fails(mention, subcommand string, args ...string) string {
	f.t.Helper()
	_, err := f.Run(f.t.Context(), subcommand, args...)
	if err == nil {
		f.t.Fatalf("%s succeeded", subcommand)
	}
	output := oneLine(err.Error())
	if !strings.Contains(output, mention) {
		f.t.Fatalf("%q is not in: %s", mention, output)
	}
	return output
}

func (f folder) read(name string) string {
	f.t.Helper()
	content, err := os.ReadFile(filepath.Join(f.Dir, name))
	must(f.t, err)
	return string(content)
}

// replace edits a file, which must have the old text.
func (f folder) replace(name, old, with string) {
	f.t.Helper()
	before, after, found := strings.Cut(f.read(name), old)
	if !found {
		f.t.Fatalf("%s does not have %q", name, old)
	}
	must(f.t, f.Write(name, before+with+after))
}

// oneLine undoes the CLI's wrapping of lines.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// mentions fails unless the CLI's output has each of the phrases.
func mentions(t *testing.T, output string, phrases ...string) {
	t.Helper()
	assert.Contains(t, oneLine(output), phrases...)
}

// storedOutputs reads the outputs from state, which is much faster than asking the CLI.
func (f folder) storedOutputs() map[string]json.RawMessage {
	f.t.Helper()
	var state struct {
		Outputs map[string]struct{ Value json.RawMessage }
	}
	must(f.t, json.Unmarshal([]byte(f.read("terraform.tfstate")), &state))
	values := map[string]json.RawMessage{}
	for name, output := range state.Outputs {
		values[name] = output.Value
	}
	return values
}

// textMap returns an output that is a map of strings.
func (f folder) textMap(name string) map[string]string {
	f.t.Helper()
	var entries map[string]string
	must(f.t, json.Unmarshal(f.storedOutputs()[name], &entries))
	return entries
}

// outputs returns every output as one JSON object.
func (f folder) outputs() string {
	f.t.Helper()
	text, err := json.Marshal(f.storedOutputs())
	must(f.t, err)
	return string(text)
}

// needs skips a test of a feature that this CLI is too old for.
func (f folder) needs(terraform, openTofu string) {
	f.t.Helper()
	words, least := strings.Fields(f.run("version")), terraform
	if words[0] == "OpenTofu" {
		least = openTofu
	}
	have, err := version.NewVersion(words[1])
	must(f.t, err)
	if have.Core().LessThan(version.Must(version.NewVersion(least))) {
		f.t.Skipf("needs %s %s", words[0], least)
	}
}
