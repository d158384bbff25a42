package provider

import (
	"context"
	goflag "flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"
	"github.com/hashicorp/terraform-plugin-testing/tfversion"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

var today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

func TestMain(m *testing.M) {
	goflag.Parse()
	// Far from UTC, so that anything which reads the local zone shows.
	time.Local = time.FixedZone("far", 14*60*60)
	dir, err := os.MkdirTemp("", "ispring-")
	if err != nil {
		log.Fatal(err)
	}
	if err := prepareEnvironment(dir); err != nil {
		log.Fatal(err)
	}
	m.Run()
	_ = os.RemoveAll(dir)
}

func prepareEnvironment(downloads string) error {
	env := map[string]string{"CHECKPOINT_DISABLE": "1", "TF_CLI_CONFIG_FILE": os.DevNull}
	if !testing.Short() {
		cli, err := tfcli.Find(context.Background(), downloads)
		if err != nil {
			return err
		}
		env["TF_ACC_TERRAFORM_PATH"] = cli
		if strings.Contains(filepath.Base(cli), "tofu") {
			env["TF_ACC_PROVIDER_HOST"], env["TF_ACC_PROVIDER_NAMESPACE"] = "registry.opentofu.org", "hashicorp"
		}
	}
	if !*live {
		for name := range providerSchema.Attributes {
			env[variableOf(name)] = ""
		}
	}
	for name, value := range env {
		if err := os.Setenv(name, value); err != nil {
			return err
		}
	}
	return nil
}

func serve(t testing.TB, account fake.Account, quirks fake.Quirks) *fake.Server {
	t.Helper()
	server := fake.Start(account, quirks)
	t.Cleanup(server.Close)
	return server
}

func serveSample(t testing.TB) *fake.Server {
	t.Helper()
	return serve(t, fake.SampleCompany(today), fake.Quirks{})
}

func newTestServer() tfprotov6.ProviderServer {
	return NewServer("test", func() time.Time { return today })
}

// accept runs steps through the real CLI, each under a provider block aimed at server.
func accept(t *testing.T, server *fake.Server, steps ...resource.TestStep) {
	t.Helper()
	if testing.Short() {
		t.Skip("needs a CLI")
	}
	for i := range steps {
		steps[i].Config += fmt.Sprintf(`
			provider "ispring" {
			  account_url = %q
			  api_url     = %q
			  email       = %q
			  password    = %q
			  max_retries = 0
			}`, fake.AccountURL, server.URL, fake.Email, fake.Password)
	}
	resource.UnitTest(t, resource.TestCase{
		// terraform_data needs 1.4.
		TerraformVersionChecks: []tfversion.TerraformVersionCheck{tfversion.SkipBelow(tfversion.Version1_4_0)},
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			"ispring": func() (tfprotov6.ProviderServer, error) { return newTestServer(), nil },
		},
		Steps: steps,
	})
}

// says matches a diagnostic, however the CLI wraps its lines.
func says(words string) *regexp.Regexp {
	return regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(words), " ", `\s+`))
}

type checks = map[string]knownvalue.Check

// expect checks attributes, each named as "ispring_users.all.ids".
func expect(attributes checks) []statecheck.StateCheck {
	var all []statecheck.StateCheck
	for name, check := range attributes {
		dot := strings.LastIndex(name, ".")
		all = append(all, statecheck.ExpectKnownValue("data."+name[:dot], tfjsonpath.New(name[dot+1:]), check))
	}
	return all
}

func is(value string) knownvalue.Check { return knownvalue.StringExact(value) }

func are(values ...string) knownvalue.Check { return knownvalue.ListExact(mapSlice(values, is)) }

func objects(elements ...checks) knownvalue.Check {
	return knownvalue.ListExact(mapSlice(elements, func(element checks) knownvalue.Check {
		return knownvalue.ObjectExact(element)
	}))
}

var (
	null  = knownvalue.Null()
	yes   = knownvalue.Bool(true)
	no    = knownvalue.Bool(false)
	noMap = knownvalue.MapExact(checks{})
)

func TestMetadataNamesBothResources(t *testing.T) {
	resp, err := newTestServer().GetMetadata(t.Context(), &tfprotov6.GetMetadataRequest{})
	assert.Equal(t, err, nil)
	names := mapSlice(resp.Resources, func(r tfprotov6.ResourceMetadata) string { return r.TypeName })
	assert.Equal(t, slices.Sorted(slices.Values(names)), []string{"ispring_access_guard", "ispring_access_list"})
}
