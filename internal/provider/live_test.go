package provider

import (
	"encoding/json"
	goflag "flag"
	"os"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/tfcli"
)

var live = goflag.Bool("live", false, "run TestAccAccount against the account in ISPRING_* instead of the fake")

// TestAccAccount reads any account, and prints nothing from it but counts, the names
// of XML elements and of fields, and how dates are spelt.
func TestAccAccount(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a CLI")
	}
	if !*live {
		setEnvironment(t, serveSample(t))
	}
	var r settingsReader
	config := r.clientConfig(settings{})
	if diags := slices.Concat(r.Diagnostics, r.missing); diags.HasError() {
		t.Fatal(diags)
	}

	t.Run("data sources", readEveryDataSource)
	t.Run("unknowns", func(t *testing.T) {
		config.UserAgent = "terraform-provider-ispring/test"
		for _, finding := range probe(t, config) {
			t.Log(finding)
		}
	})
}

func readEveryDataSource(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	config, err := os.ReadFile("testdata/account.tf")
	must(err)
	for name := range newPlugin(t, newTestServer()).schemas.DataSourceSchemas {
		if !strings.Contains(string(config), `data "`+name+`"`) {
			t.Errorf("testdata/account.tf does not read %s", name)
		}
	}

	tools, err := tfcli.NewToolbox(t.Context())
	must(err)
	defer tools.Close()
	var env []string
	for name := range providerSchema.Attributes {
		env = append(env, variableOf(name)+"="+fromEnvironment(name))
	}
	env = append(env, "ISPRING_STRICT=false") // A doubt about the account's data is reported, and the run goes on.
	workspace, err := tools.Workspace("account", env)
	must(err)
	must(workspace.Write("main.tf", tfcli.RequiredProviders+string(config)))
	_, err = workspace.Run(t.Context(), "init")
	must(err)

	// The details of a diagnostic may name people, so only titles are shown.
	events, err := workspace.Run(t.Context(), "apply", "-auto-approve", "-json")
	for line := range strings.Lines(events) {
		var event struct {
			Diagnostic *struct{ Severity, Summary, Address string }
		}
		if json.Unmarshal([]byte(line), &event) == nil && event.Diagnostic != nil {
			t.Log(*event.Diagnostic)
		}
	}
	if err != nil {
		t.Fatal("the apply failed; apply testdata/account.tf yourself to see the details")
	}
	counts, err := workspace.Run(t.Context(), "output", "-json", "counts")
	must(err)
	t.Log(strings.TrimSpace(counts))
}
