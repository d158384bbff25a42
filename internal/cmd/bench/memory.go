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
// largest provider. It reads /proc, so on other systems both are zero.
func (r *result) watch(cli *exec.Cmd) error {
	if err := cli.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- cli.Wait() }()
	r.peakBytes, r.cliPeakBytes = 0, 0
	for {
		select {
		case err := <-ended:
			return err
		case <-time.After(5 * time.Millisecond):
			r.peakBytes = max(r.peakBytes, peakOfProviders(cli.Process.Pid))
			r.cliPeakBytes = max(r.cliPeakBytes, peakOf(strconv.Itoa(cli.Process.Pid), ""))
		}
	}
}

var proc = os.DirFS("/proc")

// peakOfProviders ignores errors, since a process may end between two reads.
func peakOfProviders(cli int) (peakBytes int64) {
	lists, _ := fs.Glob(proc, fmt.Sprintf("%d/task/*/children", cli))
	for _, list := range lists {
		children, _ := fs.ReadFile(proc, list)
		for child := range strings.FieldsSeq(string(children)) {
			// Until it has started the provider, a child still shows the CLI's memory.
			peakBytes = max(peakBytes, peakOf(child, "terraform-prov"))
		}
	}
	return peakBytes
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
