package tfcli

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Workspace is a temporary folder in which the CLI runs.
type Workspace struct {
	Dir string
	// Env has none of the user's ISPRING_* or TF_* variables. A later entry wins.
	Env []string
	cli string
}

// Workspace copies the examples, and opens the folder at this path among them,
// which need not exist.
func (t *Toolbox) Workspace(path string, env []string) (*Workspace, error) {
	root, err := os.MkdirTemp(t.dir, "work-")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(root, sources{os.DirFS(t.Examples)}); err != nil {
		return nil, err
	}
	inherited := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "ISPRING_") || strings.HasPrefix(entry, "TF_")
	})
	own := []string{"TF_CLI_CONFIG_FILE=" + t.configFile(), "TF_IN_AUTOMATION=1", "TF_INPUT=0", "CHECKPOINT_DISABLE=1"}
	if t.QuickStart {
		own = append(own, "TF_DISABLE_PLUGIN_TLS=1", "GOGC=400")
	}
	w := &Workspace{Dir: filepath.Join(root, path), Env: slices.Concat(inherited, own, env), cli: t.CLI}
	return w, os.MkdirAll(w.Dir, 0o750)
}

// sources hides what running the CLI in an example leaves there.
type sources struct{ fs.FS }

func (s sources) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(s.FS, name)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		return strings.HasPrefix(e.Name(), ".") || strings.Contains(e.Name(), ".tfstate")
	}), err
}

// Write adds a file to the workspace.
func (w *Workspace) Write(name, content string) error {
	return os.WriteFile(filepath.Join(w.Dir, name), []byte(content), 0o600)
}

// Command prepares a run of one of the CLI's subcommands.
func (w *Workspace) Command(ctx context.Context, subcommand string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, w.cli, slices.Concat(strings.Fields(subcommand), []string{"-no-color"}, args)...)
	cmd.Dir, cmd.Env = w.Dir, w.Env
	// An interrupt lets the CLI stop its providers; a kill would orphan them.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 10 * time.Second
	return cmd
}

// Run runs a subcommand and returns its standard output. An error has all of its output.
func (w *Workspace) Run(ctx context.Context, subcommand string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := w.Command(ctx, subcommand, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return stdout.String(), fmt.Errorf("%s %s: %w\n%s%s", filepath.Base(w.cli), subcommand, err, &stdout, &stderr)
	}
	return stdout.String(), nil
}
