package e2e

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccUnknownAPIURLNeverFallsBackToTheEnvironment(t *testing.T) {
	t.Parallel()
	intended, inEnvironment := serveSample(t), serveSample(t)
	config := func(dependsOn string) string {
		return fmt.Sprintf(`
			resource "terraform_data" "url" { input = %q }
			provider "ispring" { api_url = terraform_data.url.output }
			data "ispring_groups" "all" { depends_on = [%s] }
			output "groups" { value = length(data.ispring_groups.all.ids) }`, intended.URL, dependsOn)
	}
	initialised(t, inEnvironment, config("")).fails("will not know api_url until apply", "plan")

	f := initialised(t, inEnvironment, config("terraform_data.url"))
	f.run("apply", "-auto-approve")
	if got := f.outputs(); got != `{"groups":4}` || len(inEnvironment.Requests("/")) > 0 {
		t.Errorf("got %s, and %d requests at the other server", got, len(inEnvironment.Requests("/")))
	}
}

func TestAccBlocksShareReadsAndAliasesDoNot(t *testing.T) {
	t.Parallel()
	first, second := serveSample(t), serve(t, fake.Generate(3, 1))
	f := initialised(t, first, fmt.Sprintf(`
		provider "ispring" { page_size = 5 }
		provider "ispring" {
		  alias   = "second"
		  api_url = %q
		}
		data "ispring_users" "first" { count = 20 }
		data "ispring_users" "second" { provider = ispring.second }
		output "counts" {
		  value = [length(data.ispring_users.first[19].ids), length(data.ispring_users.second.ids)]
		}`, second.URL))
	f.run("apply", "-auto-approve")
	if got := fmt.Sprint(f.outputs(), len(first.Requests("/")), len(second.Requests("/"))); got != `{"counts":[13,3]}4 2` {
		t.Errorf("outputs and requests: %s", got)
	}
}

func TestAccInterruptEndsARetryWait(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	asked := make(chan struct{})
	server.Inject(fake.First(1, fake.Always), func(w http.ResponseWriter, r *http.Request, clean func() (int, []byte)) {
		fake.Status(http.StatusTooManyRequests, "", "Retry-After", "60")(w, r, clean)
		close(asked)
	})

	var output strings.Builder
	plan := initialised(t, server, `data "ispring_groups" "all" {}`).Command(t.Context(), "plan")
	plan.Stdout, plan.Stderr = &output, &output
	must(t, plan.Start())
	ended := make(chan error, 1)
	go func() { ended <- plan.Wait() }()
	select {
	case <-asked:
	case err := <-ended:
		t.Fatal(err, &output)
	}
	must(t, plan.Process.Signal(os.Interrupt))

	// Had the wait run its course, a second request would have succeeded.
	if err := <-ended; err == nil || len(server.Requests("/")) != 1 ||
		!strings.Contains(output.String(), "Read cancelled") {
		t.Errorf("got %v after %d requests:\n%s", err, len(server.Requests("/")), &output)
	}
}

func TestBinaryLinksNoTestCode(t *testing.T) {
	t.Parallel()
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "terraform-provider-ispring").Output()
	if err != nil || !strings.Contains(string(packages), "internal/client") {
		t.Fatal(err, string(packages))
	}
	for _, banned := range []string{
		"ispringtest", "tfcli", "httptest", "terraform-plugin-testing", "terraform-plugin-sdk", "hc-install", "rapid",
	} {
		if strings.Contains(string(packages), banned) {
			t.Errorf("the provider links %s", banned)
		}
	}
}
