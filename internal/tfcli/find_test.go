package tfcli

import (
	"archive/zip"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"
)

// download points the fallback at a release site on loopback.
func download(t *testing.T, site http.Handler) *releases.ExactVersion {
	t.Helper()
	server := httptest.NewServer(site)
	t.Cleanup(server.Close)
	return &releases.ExactVersion{
		Product: product.Terraform, Version: version.Must(version.NewVersion(fallbackVersion)),
		InstallDir: t.TempDir(), ApiBaseURL: server.URL, SkipChecksumVerification: true,
	}
}

func onPath(t *testing.T, chosen string, names ...string) {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
	t.Setenv("TF_CLI", chosen)
}

func TestChoiceOfCLI(t *testing.T) {
	for _, test := range []struct{ chosen, installed, want string }{
		{"", "terraform tofu", "/terraform <nil>"},
		{"", "tofu", "/tofu <nil>"},
		{"tofu", "terraform tofu", "/tofu <nil>"},
		{"tofu", "terraform", "TF_CLI"},
		{"", "", "Install Terraform"},
	} {
		onPath(t, test.chosen, strings.Fields(test.installed)...)
		path, err := find(t.Context(), download(t, http.NotFoundHandler()))
		if got := fmt.Sprint(path, " ", err); !strings.Contains(got, test.want) {
			t.Errorf("%+v: got %s", test, got)
		}
	}
}

func TestTerraformIsDownloadedWhenThereIsNoCLI(t *testing.T) {
	site := http.NewServeMux()
	site.HandleFunc("/terraform/"+fallbackVersion+"/index.json", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		fmt.Fprintf(w, `{"name":"terraform","version":%q,`+
			`"builds":[{"os":%q,"arch":%q,"filename":"t.zip","url":"http://%s/t.zip"}]}`,
			fallbackVersion, runtime.GOOS, runtime.GOARCH, r.Host)
	})
	site.HandleFunc("/t.zip", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/zip")
		archive := zip.NewWriter(w)
		file, _ := archive.Create(product.Terraform.BinaryName())
		fmt.Fprint(file, "downloaded")
		_ = archive.Close()
	})

	onPath(t, "")
	path, err := find(t.Context(), download(t, site))
	if err != nil {
		t.Fatal(err)
	}
	if content, err := os.ReadFile(path); string(content) != "downloaded" {
		t.Errorf("got %q, %v", content, err)
	}
}
