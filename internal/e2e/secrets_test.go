package e2e

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

func wantNoSecret(t *testing.T, place, text string) {
	t.Helper()
	for _, secret := range []string{fake.Password, fake.ClientSecret, fake.TokenPrefix} {
		if strings.Contains(text, secret) {
			t.Errorf("%s holds %s", place, secret)
		}
	}
}

func echo(status int) fake.Fault {
	return func(w http.ResponseWriter, r *http.Request, clean func() (int, []byte)) {
		message := fmt.Sprint("refused ", r.Header.Get("X-Auth-Password"), r.Header.Get("Authorization"),
			r.PostFormValue("client_secret"))
		fake.Status(status, message, "Retry-After", "0")(w, r, clean)
	}
}

func TestAccTraceLogsShowProgressAndNoSecret(t *testing.T) {
	t.Parallel()
	for method, env := range map[string][]string{
		"password": nil,
		"OAuth": {
			"ISPRING_EMAIL=", "ISPRING_PASSWORD=", "ISPRING_CLIENT_ID=" + fake.ClientID,
			"ISPRING_CLIENT_SECRET=" + fake.ClientSecret,
		},
	} {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			server := serveSample(t)
			f := initialised(t, server, `
				provider "ispring" { page_size = 10 }
				data "ispring_user" "x" { email = "CHLOE@example.com" }`)
			f.Env = append(append(f.Env, env...), "TF_LOG=TRACE", "TF_LOG_PATH="+filepath.Join(f.Dir, "log"))

			server.Inject(fake.First(1, fake.LaterPage), echo(http.StatusBadGateway))
			wantNoSecret(t, "the output", f.run("apply", "-auto-approve"))
			server.Inject(fake.LaterPage, echo(http.StatusForbidden))
			wantNoSecret(t, "the error", f.fails("[redacted]", "plan"))
			server.Inject(fake.Always, echo(http.StatusUnauthorized))
			wantNoSecret(t, "the error", f.fails("refused [redacted]", "plan"))

			log := f.read("log")
			wantNoSecret(t, "the log", log)
			wantNoSecret(t, "the state", f.read("terraform.tfstate"))
			for _, want := range []string{
				"iSpring request", "iSpring retry", "iSpring page", "path=/users/v2", "status=502", "attempt=2", "page=2",
				"duration_ms=",
			} {
				if !strings.Contains(log, want) {
					t.Errorf("the log lacks %q", want)
				}
			}
			if strings.Contains(log, "Lefèvre") || strings.Contains(log, "CHLOE") {
				t.Error("the log holds profile data")
			}
		})
	}
}

func TestAccEphemeralSecretStaysOutOfASavedPlan(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := open(t, server, "ephemeral-secret", tfcli.RequiredProviders+`data "ispring_users" "all" {}`)
	f.needs("1.10", "1.11")
	f.Env = append(f.Env, "TF_VAR_ispring_client_id="+fake.ClientID, "TF_VAR_ispring_client_secret="+fake.ClientSecret)
	f.run("init")
	f.run("plan", "-out=plan")

	plan, err := zip.OpenReader(filepath.Join(f.Dir, "plan"))
	must(t, err)
	defer plan.Close()
	var unpacked strings.Builder
	for _, file := range plan.File {
		content, err := fs.ReadFile(plan, file.Name)
		must(t, err)
		unpacked.Write(content)
	}
	if !strings.Contains(unpacked.String(), fake.ClientID) || len(server.Requests(fake.TokenPath)) == 0 {
		t.Error("the plan did not use the variables")
	}
	wantNoSecret(t, "the saved plan", unpacked.String())
}
