// Command sandbox serves the sample company until it is interrupted.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
)

const usage = `Usage: sandbox

Serves a sample company as a fake iSpring service on this machine, until Ctrl-C, and prints the
environment variables that point the provider at it. It takes no arguments.`

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run returns the exit status.
func run(ctx context.Context, args []string, out, problems io.Writer) int {
	flags := flag.NewFlagSet("sandbox", flag.ContinueOnError)
	flags.SetOutput(problems)
	flags.Usage = func() { fmt.Fprintln(problems, usage) }
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0:
		flags.Usage()
		return 2
	}
	serve(ctx, out)
	return 0
}

func serve(ctx context.Context, out io.Writer) {
	account := ispringtest.DemoCompany(time.Now())
	server := ispringtest.Start(account, ispringtest.Quirks{})
	defer server.Close()

	// Every line is valid shell, so the whole output can be pasted or sourced.
	fmt.Fprintln(out, "# The fake iSpring service is running; Ctrl-C stops it. Paste this into another shell:")
	fmt.Fprintln(out, "unset ISPRING_CLIENT_ID ISPRING_CLIENT_SECRET")
	for _, variable := range server.Environment() {
		fmt.Fprintln(out, "export", variable)
	}
	fmt.Fprintln(out, "#\n# It has", len(account.Users), "users, and:")
	for _, d := range account.Departments {
		fmt.Fprintf(out, "#   department  %s  %s\n", d.ID, d.Name)
	}
	for _, g := range account.Groups {
		fmt.Fprintf(out, "#   group       %s  %s\n", g.ID, g.Name)
	}
	for _, c := range account.Courses {
		fmt.Fprintf(out, "#   course      %s  %s\n", c.ID, c.Title)
	}
	<-ctx.Done()
}
