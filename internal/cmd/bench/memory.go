package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"time"
)

// runWatchingProviders runs the CLI and returns the peak resident memory of
// its largest child. It reads /proc, so on other systems it returns zero.
func runWatchingProviders(cli *exec.Cmd) (peakBytes int64, err error) {
	if err := cli.Start(); err != nil {
		return 0, err
	}
	ended := make(chan error, 1)
	go func() { ended <- cli.Wait() }()
	for {
		select {
		case err := <-ended:
			return peakBytes, err
		case <-time.After(5 * time.Millisecond):
			peakBytes = max(peakBytes, peakOfChildren(cli.Process.Pid))
		}
	}
}

// peakOfChildren ignores errors, since a process may end between two reads.
func peakOfChildren(parent int) (peakBytes int64) {
	proc := os.DirFS("/proc")
	lists, _ := fs.Glob(proc, fmt.Sprintf("%d/task/*/children", parent))
	for _, list := range lists {
		children, _ := fs.ReadFile(proc, list)
		for child := range strings.FieldsSeq(string(children)) {
			status, _ := fs.ReadFile(proc, child+"/status")
			_, peak, _ := strings.Cut(string(status), "VmHWM:")
			var kibibytes int64
			// Until it has started the provider, a child still shows the CLI's memory.
			if _, err := fmt.Sscan(peak, &kibibytes); err == nil && strings.HasPrefix(string(status), "Name:\tterraform-prov") {
				peakBytes = max(peakBytes, kibibytes<<10)
			}
		}
	}
	return peakBytes
}
