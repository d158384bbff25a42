package main

import (
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestAccBenchRunsWithoutABaseline(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a CLI")
	}
	var out strings.Builder
	o := options{sizes: []int{10}, policyUsers: 100, runs: 1, tables: strings.Split(allTables, ","), quickStart: true}
	if err := run(t.Context(), o, &out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`baseline was not run`, `\| 10 \| full profiles \| .* \| not run \| n/a \| .* \| 2 \| \d+ \|`,
		`\| 1 team .* \| 6 \[6\] \|`,
		`\| 10 \| from people .* \| 3 \[4\] \|`,
		`in 20 blocks.* \| 25 \[25\] \|`, `\| 10 \| 10 \| .* \| 4 \[4\] \|`, `evidence, one leaver .* \| 5 \|`,
		`a certificate .* \| 4 \|`, `300ms on each reply .* \| 5 \|`,
	} {
		if !regexp.MustCompile(want).MatchString(out.String()) {
			t.Errorf("%s is not in:\n%s", want, &out)
		}
	}
}

func TestRow(t *testing.T) {
	var out strings.Builder
	printRow(&out, 10, "work", []result{
		{
			times: []time.Duration{9 * time.Second, time.Second, 2 * time.Second}, peakBytes: 5 << 20, requests: 2,
			stateBytes: 100,
		},
		{times: []time.Duration{4 * time.Second, 6 * time.Second}, requests: 1, stateBytes: 300},
	})
	want := "| 10 | work | 2.00 s (1.00–9.00) | 5.00 s (4.00–6.00) | 2.50 | 5 [n/a] | 2 [1] | 10 [30] |\n"
	if out.String() != want {
		t.Errorf("got %s", &out)
	}
}
