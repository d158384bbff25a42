// Package tfcli runs the real Terraform or OpenTofu CLI on a provider built
// from this checkout, apart from the user's own settings. It serves the demo,
// the benchmark and the tests, and is not in the released binary.
package tfcli

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"
)

const fallbackVersion = "1.11.4"

// Find returns the CLI that TF_CLI names, or else terraform or tofu from PATH.
// With none of them, it downloads Terraform into dir.
func Find(ctx context.Context, dir string) (string, error) {
	return find(ctx, &releases.ExactVersion{
		Product:    product.Terraform,
		Version:    version.Must(version.NewVersion(fallbackVersion)),
		InstallDir: dir,
	})
}

func find(ctx context.Context, fallback *releases.ExactVersion) (string, error) {
	if chosen := os.Getenv("TF_CLI"); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("TF_CLI: %w", err)
		}
		return filepath.Abs(path)
	}
	for _, name := range []string{"terraform", "tofu"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}

	path, err := fallback.Install(ctx)
	if err != nil {
		return "", fmt.Errorf("neither terraform nor tofu is on PATH, and downloading Terraform failed: %w\n"+
			"Install Terraform (https://developer.hashicorp.com/terraform/install) "+
			"or OpenTofu (https://opentofu.org/docs/intro/install/)", err)
	}
	return path, nil
}
