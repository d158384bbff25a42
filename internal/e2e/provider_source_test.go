package e2e

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/tfcli"
)

const (
	localSource     = "terraform.local/local/ispring"
	publishedSource = "registry.example.test/acme/ispring"
)

// mirrorBothSources gives the folder a home of its own, whose plugin folder has the provider's zip under two addresses.
// It returns that folder, and the zip's checksum.
func (f *folder) mirrorBothSources() (plugins string, checksum [sha256.Size]byte) {
	f.t.Helper()
	built := tools.MirrorPath(localSource, tfcli.Version)
	program, err := os.ReadFile(built)
	must(f.t, err)
	var zipped bytes.Buffer
	archive, header := zip.NewWriter(&zipped), &zip.FileHeader{Name: filepath.Base(built)}
	header.SetMode(0o755)
	entry, err := archive.CreateHeader(header)
	must(f.t, err)
	_, err = entry.Write(program)
	must(f.t, err)
	must(f.t, archive.Close())

	home := f.t.TempDir()
	plugins = filepath.Join(home, ".terraform.d", "plugins")
	name := fmt.Sprintf("terraform-provider-ispring_%s_%s_%s.zip", tfcli.Version, runtime.GOOS, runtime.GOARCH)
	for _, source := range []string{localSource, publishedSource} {
		must(f.t, os.MkdirAll(filepath.Join(plugins, source), 0o750))
		must(f.t, os.WriteFile(filepath.Join(plugins, source, name), zipped.Bytes(), 0o600))
	}
	config := filepath.Join(home, "cli.tfrc")
	must(f.t, os.WriteFile(config,
		fmt.Appendf(nil, "provider_installation {\n filesystem_mirror { path = %q }\n}\n", plugins), 0o600))
	f.Env = append(f.Env, "HOME="+home, "TF_CLI_CONFIG_FILE="+config)
	must(f.t, os.RemoveAll(filepath.Join(f.Dir, ".terraform")))
	must(f.t, os.Remove(filepath.Join(f.Dir, ".terraform.lock.hcl")))
	return plugins, sha256.Sum256(zipped.Bytes())
}

func TestAccListMovesWholeToANewProviderSource(t *testing.T) {
	t.Parallel()
	c := newCompany(t, "a b c d")
	c.needs("1.8", "1.10")
	c.move("a b c", "Sales")
	c.apply("", "a b c")
	code := c.codeOf("a")

	c.mirrorBothSources()
	moved := strings.NewReplacer(
		localSource,
		publishedSource,
		`"l"`,
		`"m"`,
		"list.l.",
		"list.m.",
	).Replace(
		c.read("test.tf"),
	)
	must(t, c.Write("test.tf", moved+"\nmoved {\n from = ispring_access_list.l\n to = ispring_access_list.m\n}"))
	c.run("init")
	assert.Equal(t, strings.Contains(c.apply("", "a b c"), "lost its private state"), false)
	c.apply("delete a, delete b, delete c", "", "-var", "approve="+code)
}

func TestAccManualLocksEveryProviderForTheWorkflow(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the workflow runs on linux_amd64")
	}
	f := firstPolicy(t, serveSample(t))
	f.replace("main.tf", "required_providers {", `required_providers {
		other = { source = "`+publishedSource+`" }`)
	plugins, checksum := f.mirrorBothSources()

	// As on a Mac: a registry gives the checksum of every zip, but only the Mac's own package is unpacked.
	var lockFile strings.Builder
	for _, source := range []string{publishedSource, localSource} {
		fmt.Fprintf(&lockFile, "provider %q {\n  version = %q\n  hashes = [\"h1:%s=\", \"zh:%x\"]\n}\n",
			source, tfcli.Version, strings.Repeat("A", 43), checksum)
	}
	must(t, f.Write(".terraform.lock.hcl", lockFile.String()))
	const initStep = "Check it against the lock file"
	if f.runWorkflowStep(initStep) == nil && f.runWorkflowStep("Plan") == nil {
		t.Fatal("the workflow ran with a lock file that lacks its platform")
	}

	blocks := codeBlocks(t, installationPage, "shell")
	steps := blocks[slices.IndexFunc(blocks, func(block string) bool { return strings.Contains(block, "providers lock") })]
	if output, err := f.script(steps, "TF_CLI_ARGS_providers_lock=-fs-mirror="+plugins).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	must(t, f.runWorkflowStep(initStep))
	must(t, f.planAndApplyAsTheWorkflow())
}
