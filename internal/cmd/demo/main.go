// Command demo applies examples/demo to the fake service with the real CLI.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()

	fmt.Fprintln(out, "Building the provider...")
	tools, err := tfcli.NewToolbox(ctx)
	if err != nil {
		return err
	}
	defer tools.Close()
	server := ispringtest.Start(ispringtest.DemoCompany(time.Now()), ispringtest.Quirks{})
	defer server.Close()
	workspace, err := tools.Workspace("demo", server.Environment())
	if err != nil {
		return err
	}

	fmt.Fprintf(out, "Running %s init and apply on examples/demo, against the fake iSpring service...\n\n",
		filepath.Base(tools.CLI))
	if _, err := workspace.Run(ctx, "init"); err != nil {
		return err
	}
	if _, err := workspace.Run(ctx, "apply", "-auto-approve"); err != nil {
		return err
	}
	report, err := workspace.Run(ctx, "output", "-raw", "report")
	fmt.Fprint(out, report)
	return err
}
