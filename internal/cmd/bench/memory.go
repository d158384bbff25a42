package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// watch runs the CLI, and records its peak resident memory and that of its
// largest provider, and that one's CPU time. It reads /proc, so on other systems all are zero.
func (r *result) watch(cli *exec.Cmd) error {
	if err := cli.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- cli.Wait() }()
	r.peakBytes, r.cliPeakBytes, r.cpu = 0, 0, 0
	for {
		select {
		case err := <-ended:
			return err
		case <-time.After(5 * time.Millisecond):
			r.noteProviders(cli.Process.Pid)
			r.cliPeakBytes = max(r.cliPeakBytes, peakOf(strconv.Itoa(cli.Process.Pid), ""))
		}
	}
}

var proc = os.DirFS("/proc")

// noteProviders ignores errors, since a process may end between two reads.
func (r *result) noteProviders(cli int) {
	lists, _ := fs.Glob(proc, fmt.Sprintf("%d/task/*/children", cli))
	for _, list := range lists {
		children, _ := fs.ReadFile(proc, list)
		for child := range strings.FieldsSeq(string(children)) {
			// Until it has started the provider, a child still shows the CLI's memory.
			if peak := peakOf(child, "terraform-prov"); peak > 0 {
				r.peakBytes, r.cpu = max(r.peakBytes, peak), max(r.cpu, cpuTimeOf(child))
			}
		}
	}
}

// cpuTimeOf adds the time in user and in kernel mode, which Linux gives in hundredths of a second.
func cpuTimeOf(process string) (used time.Duration) {
	const userTime, afterKernelTime = 13, 15
	stat, _ := fs.ReadFile(proc, process+"/stat")
	if fields := strings.Fields(string(stat)); len(fields) >= afterKernelTime {
		for _, field := range fields[userTime:afterKernelTime] {
			ticks, _ := strconv.Atoi(field)
			used += time.Duration(ticks) * 10 * time.Millisecond
		}
	}
	return used
}

// peakOf returns zero unless the process is there, and its name has this prefix.
func peakOf(process, namePrefix string) int64 {
	status, _ := fs.ReadFile(proc, process+"/status")
	if !strings.HasPrefix(string(status), "Name:\t"+namePrefix) {
		return 0
	}
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes int64
	_, _ = fmt.Sscan(peak, &kibibytes)
	return kibibytes << 10
}
