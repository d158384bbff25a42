// Command cli runs Terraform or OpenTofu, whichever the other commands would
// use, so that make targets need neither to be installed.
package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"

	"terraform-provider-ispring/internal/tfcli"
)

func main() {
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	dir, err := os.MkdirTemp("", "ispring-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	cli, err := tfcli.Find(ctx, dir)
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, cli, os.Args[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}
