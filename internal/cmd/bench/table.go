package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

func printHeader(out io.Writer, users, work, other, ratio string) {
	printCells(out, users, work, "Time", other, ratio, "Peak MiB", "Requests", "State bytes a user")
	printCells(out, "---:", "---", "---:", "---:", "---:", "---:", "---:", "---:")
}

// printRow shows the first result, and the second, if any, in brackets.
func printRow(out io.Writer, users int, work string, results []result) {
	other, ratio := "not run", "n/a"
	if len(results) > 1 {
		other, ratio = results[1].timing(), results[1].timesAsLongAs(results[0])
	}
	printCells(out, fmt.Sprint(users), work, results[0].timing(), other, ratio,
		both(results, func(r result) int64 { return r.peakBytes >> 20 }),
		both(results, func(r result) int64 { return int64(r.requests) }),
		both(results, func(r result) int64 { return r.stateBytes / int64(users) }))
}

// both shows a value of the first result, and that of the second, if any, in brackets.
func both(results []result, value func(result) int64) string {
	text := orUnknown(value(results[0]))
	if len(results) > 1 {
		text += " [" + orUnknown(value(results[1])) + "]"
	}
	return text
}

func orUnknown(value int64) string {
	if value == 0 {
		return "n/a"
	}
	return fmt.Sprint(value)
}

func printCells(out io.Writer, cells ...string) {
	fmt.Fprintln(out, "|", strings.Join(cells, " | "), "|")
}

func (r result) median() time.Duration {
	sorted := slices.Sorted(slices.Values(r.times))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func (r result) timesAsLongAs(other result) string {
	return fmt.Sprintf("%.2f", r.median().Seconds()/other.median().Seconds())
}

func (r result) timing() string {
	return fmt.Sprintf("%.2f s (%.2f–%.2f)", r.median().Seconds(), slices.Min(r.times).Seconds(),
		slices.Max(r.times).Seconds())
}
