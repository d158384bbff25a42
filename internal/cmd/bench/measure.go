package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

type result struct {
	times []time.Duration
	// peakBytes is the provider's memory, and cliPeakBytes the CLI's own.
	peakBytes, cliPeakBytes, stateBytes int64
	// cpu is the time that the busiest provider process has used.
	cpu      time.Duration
	requests int
	people   string
}

// compare times the configs in turns, so that a change in the machine's load falls on all alike.
// Any changes are made to the account between the first apply and the timed plans.
func compare(
	ctx context.Context, tools *tfcli.Toolbox, account ispringtest.Account, latency time.Duration, runs int,
	configs []config, changes ...func(*ispringtest.Account, *ispringtest.Quirks),
) ([]result, error) {
	server := ispringtest.Start(account, ispringtest.Quirks{Latency: latency})
	defer server.Close()

	results, workspaces := make([]result, len(configs)), make([]*tfcli.Workspace, len(configs))
	for i, c := range configs {
		var err error
		workspaces[i], err = tools.Workspace("bench", append(server.Environment(), "TF_VAR_api_url="+server.URL))
		if err != nil {
			return nil, err
		}
		before := len(server.Requests("/"))
		results[i], err = warmUp(ctx, workspaces[i], c)
		if err != nil {
			return nil, err
		}
		if c.keepsState { // Only a later plan refreshes, so that is the run to measure.
			before = len(server.Requests("/"))
			if err := results[i].watch(workspaces[i].Command(ctx, "plan")); err != nil {
				return nil, err
			}
		}
		results[i].requests = len(server.Requests("/")) - before
	}

	for _, change := range changes {
		server.Change(change)
	}
	for range max(runs, 1) {
		for i, workspace := range workspaces {
			started := time.Now()
			printed, err := workspace.Run(ctx, "plan")
			if err != nil {
				return nil, err
			}
			if strings.Contains(printed, "user_id,login,") {
				return nil, errors.New("the plan printed the evidence")
			}
			results[i].times = append(results[i].times, time.Since(started))
		}
	}
	return results, nil
}

// warmUp applies once, untimed. That fills the fake's cache, and measures all
// that would disturb a timed run.
func warmUp(ctx context.Context, w *tfcli.Workspace, c config) (r result, err error) {
	const count = "\noutput \"count\" { value = length(local.result) }\n"
	people := fmt.Sprintf("output \"people\" { value = sha256(jsonencode({ for email in %s : email => true })) }\n",
		c.emails)
	if err := w.Write("main.tf", c.hcl+count+people); err != nil {
		return r, err
	}
	if _, err := w.Run(ctx, "init"); err != nil {
		return r, err
	}

	var output strings.Builder
	apply := w.Command(ctx, "apply", "-auto-approve")
	apply.Stdout, apply.Stderr = &output, &output
	if err := r.watch(apply); err != nil {
		return r, fmt.Errorf("apply: %w\n%s", err, &output)
	}
	_, r.people, _ = strings.Cut(output.String(), "\npeople = ")
	if r.people == "" {
		return r, fmt.Errorf("apply did not print its outputs:\n%s", &output)
	}

	statePath := filepath.Join(w.Dir, "terraform.tfstate")
	state, err := os.Stat(statePath)
	if err != nil {
		return r, err
	}
	r.stateBytes = state.Size()
	if !c.keepsState {
		if err := os.Remove(statePath); err != nil {
			return r, err
		}
	}
	return r, w.Write("main.tf", c.hcl+count)
}
