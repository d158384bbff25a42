// Command bench times whole plans against the fake service, side by side with
// what a user would write with hashicorp/http.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

type options struct {
	httpProvider string
	earlier      string
	sizes        []int
	policyUsers  int
	runs         int
	tables       []string
	quickStart   bool // For a test, whose times do not matter.
}

func main() {
	o := options{sizes: []int{1000, 10_000}, policyUsers: 10_000}
	flag.StringVar(&o.httpProvider, "http-provider", "",
		`a folder that holds hashicorp/http, or "registry" to download it`)
	flag.StringVar(&o.earlier, "earlier", "",
		"a commit to time the tables reads, latency, rosters and options against")
	flag.IntVar(&o.runs, "runs", 5, "timed plans of each kind")
	large := flag.Bool("large", false, "add 100,000 users")
	names := flag.String("tables", allTables, "the tables to make")
	flag.Parse()
	o.tables = strings.Split(*names, ",")
	if *large {
		o.sizes = append(o.sizes, 100_000)
	}
	if err := run(context.Background(), o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options, out io.Writer) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	tools, err := newToolbox(ctx, o.httpProvider)
	if err != nil {
		return err
	}
	defer tools.Close()
	tools.QuickStart = o.quickStart
	if o.earlier != "" {
		if err := addEarlierRelease(ctx, tools, o.earlier); err != nil {
			return err
		}
	}
	if err := printSetting(ctx, tools, o, out); err != nil {
		return err
	}

	for _, name := range o.tables {
		table, found := tables[name]
		if !found {
			return fmt.Errorf("there is no table %q", name)
		}
		fmt.Fprintln(out)
		if err := table(ctx, tools, o, out); err != nil {
			return err
		}
	}
	return nil
}

var tables = map[string]func(context.Context, *tfcli.Toolbox, options, io.Writer) error{
	"reads": benchReads, "policies": benchPolicies, "audiences": benchAudiences, "lists": benchLists,
	"options": benchOptions, "rosters": benchRosters, "latency": benchLatency, "teams": benchTeams,
}

const allTables = "reads,latency,rosters,teams,policies,audiences,lists,options"

func benchReads(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	if o.earlier != "" {
		printHeader(out, "Users", "Read", "Earlier release", "Times as fast")
	} else {
		printHeader(out, "Users", "Read", "Baseline", "Times as fast")
	}
	for _, users := range o.sizes {
		for _, work := range reads {
			configs := []config{work.ours}
			if o.earlier != "" {
				configs = append(configs, onEarlierRelease(work.ours))
			} else if o.httpProvider != "" {
				configs = append(configs, work.baseline)
			}
			results, err := compare(ctx, tools, ispringtest.Generate(users, 100), 0, o.runs, configs)
			if err != nil {
				return err
			}
			if len(results) > 1 && results[0].people != results[1].people {
				return fmt.Errorf("the baseline read other people: %s against %s", results[1].people, results[0].people)
			}
			printRow(out, users, work.name, results)
		}
	}
	return nil
}

func printSetting(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	workspace, err := tools.Workspace("bench", nil)
	if err != nil {
		return err
	}
	version, err := workspace.Run(ctx, "version")
	cli, _, _ := strings.Cut(version, "\n")
	fmt.Fprintf(out, "%s, %s/%s, %d cores. Median of %d plans (fastest–slowest).\n", cli, runtime.GOOS, runtime.GOARCH,
		runtime.NumCPU(), o.runs)
	if o.httpProvider == "" {
		fmt.Fprintln(out, "The baseline was not run. "+
			"Set HTTP_PROVIDER to a folder that holds hashicorp/http, or to \"registry\".")
	}
	return err
}
