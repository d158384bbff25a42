package tfcli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// RequiredProviders is the block that a configuration needs to use the provider.
const RequiredProviders = `terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}
`

// Version is the one under which the mirror holds the provider.
const Version = "0.9.0"

// Toolbox is a temporary folder with a CLI, and a mirror that holds the provider.
type Toolbox struct {
	CLI string
	// Examples is the checkout's examples folder.
	Examples string
	// QuickStart is for tests. It saves over a third of a short run, mostly by leaving out the TLS handshake
	// between the CLI and the provider.
	QuickStart bool
	dir        string
}

// NewToolbox finds a CLI and builds the provider. The CLI installs providers
// from the mirror alone, except for those whose addresses are in direct.
func NewToolbox(ctx context.Context, direct ...string) (*Toolbox, error) {
	dir, err := os.MkdirTemp("", "ispring-")
	if err != nil {
		return nil, err
	}
	t := &Toolbox{dir: dir}
	if err := t.fill(ctx, direct); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return t, nil
}

func (t *Toolbox) fill(ctx context.Context, direct []string) (err error) {
	t.CLI, err = Find(ctx, t.dir)
	if err != nil {
		return err
	}
	goMod, err := exec.CommandContext(ctx, "go", "env", "GOMOD").Output()
	if err != nil {
		return fmt.Errorf("finding the checkout: %w", err)
	}
	root := filepath.Dir(strings.TrimSpace(string(goMod)))
	t.Examples = filepath.Join(root, "examples")

	build := exec.CommandContext(ctx, "go", "build", "-ldflags=-s -w", "-o",
		t.MirrorPath("terraform.local/local/ispring", Version), ".")
	build.Dir = root
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the provider: %w\n%s", err, output)
	}

	methods := fmt.Sprintf("filesystem_mirror { path = %q }\n", filepath.Join(t.dir, "mirror"))
	if len(direct) > 0 {
		methods += `direct { include = ["` + strings.Join(direct, `", "`) + `"] }` + "\n"
	}
	return os.WriteFile(t.configFile(), []byte("provider_installation {\n"+methods+"}\n"), 0o600)
}

func (t *Toolbox) configFile() string { return filepath.Join(t.dir, "cli.tfrc") }

// MirrorPath is where the mirror holds a provider's executable.
func (t *Toolbox) MirrorPath(address, version string) string {
	name := "terraform-provider-" + filepath.Base(address) + "_v" + version
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return filepath.Join(t.dir, "mirror", address, version, runtime.GOOS+"_"+runtime.GOARCH, name)
}

// Close removes the toolbox and its workspaces.
func (t *Toolbox) Close() { _ = os.RemoveAll(t.dir) }
