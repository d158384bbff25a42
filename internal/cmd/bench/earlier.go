package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"terraform-provider-ispring/internal/tfcli"
)

// earlierVersion is below every release, so that only a config that asks for it gets it.
const earlierVersion = "0.0.1"

// addEarlierRelease builds a commit of this repository into the toolbox's mirror.
func addEarlierRelease(ctx context.Context, tools *tfcli.Toolbox, commit string) error {
	checkout, err := os.MkdirTemp("", "ispring-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(checkout)
	for _, command := range [][]string{
		{"git", "clone", "--quiet", "--no-checkout", filepath.Dir(tools.Examples), "."},
		{"git", "checkout", "--quiet", commit, "--"},
		{"go", "build", "-ldflags=-s -w", "-o", tools.MirrorPath("terraform.local/local/ispring", earlierVersion), "."},
	} {
		step := exec.CommandContext(ctx, command[0], command[1:]...)
		step.Dir = checkout
		if output, err := step.CombinedOutput(); err != nil {
			return fmt.Errorf("building %s: %w\n%s", commit, err, output)
		}
	}
	return nil
}

func onEarlierRelease(c config) config {
	c.hcl = strings.Replace(c.hcl, `local/ispring"`, `local/ispring", version = "`+earlierVersion+`"`, 1)
	return c
}
