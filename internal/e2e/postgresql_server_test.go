//go:build recipes && unix

package e2e

import (
	"flag"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

var recipeTools = flag.String("recipe-tools", "", "a conda environment with postgresql and its Terraform provider")

// mirrorPostgreSQLProvider gives conda-forge's build the provider's address, in the registry of either CLI.
var mirrorPostgreSQLProvider = sync.OnceValue(func() error {
	built := filepath.Join(*recipeTools, "plugins/registry.terraform.io/hashicorp/postgresql/1.26.0",
		runtime.GOOS+"_"+runtime.GOARCH, "terraform-provider-postgresql_v1.26.0")
	for _, registry := range []string{"registry.terraform.io", "registry.opentofu.org"} {
		link := tools.MirrorPath(registry+"/cyrilgdn/postgresql", "1.26.0")
		if err := os.MkdirAll(filepath.Dir(link), 0o750); err != nil {
			return err
		}
		if err := os.Symlink(built, link); err != nil {
			return err
		}
	}
	return nil
})

// postgres is a throw-away server on loopback, set up as the guide says. Every login needs a password.
type postgres struct {
	t *testing.T
	// env connects as the superuser.
	env []string
}

func startPostgres(t *testing.T) postgres {
	t.Helper()
	must(t, mirrorPostgreSQLProvider())
	dir, err := os.MkdirTemp("", "ispring-postgresql-") //nolint:usetesting // Another user must be able to enter it.
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.WriteFile(filepath.Join(dir, "password"), []byte("postgres"), 0o644))

	owner := &syscall.SysProcAttr{}
	if os.Geteuid() == 0 { // PostgreSQL refuses to run as root.
		const nobody = 65534
		owner.Credential = &syscall.Credential{Uid: nobody, Gid: nobody}
		must(t, os.Chown(dir, nobody, nobody))
	}
	asOwner := func(program string, args ...string) {
		cmd := exec.Command(filepath.Join(*recipeTools, "bin", program), args...) //nolint:noctx // It runs in Cleanup.
		cmd.Dir, cmd.SysProcAttr = dir, owner
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", program, err, output)
		}
	}

	port := freePort(t)
	asOwner("initdb", "-D", "data", "-U", "postgres", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8",
		"--no-locale", "--no-sync")
	asOwner("pg_ctl", "start", "-D", "data", "-l", "log", "-o", "-F -h 127.0.0.1 -k '' -p "+port)
	t.Cleanup(func() { asOwner("pg_ctl", "stop", "-D", "data", "-m", "immediate") })
	p := postgres{t, []string{
		"PGHOST=127.0.0.1", "PGPORT=" + port, "PGUSER=postgres", "PGPASSWORD=postgres", "PGDATABASE=postgres",
		"PGSSLMODE=disable", "PGTZ=UTC",
	}}
	setup, err := os.ReadFile(filepath.Join(tools.Examples, "postgresql", "setup.sql"))
	must(t, err)
	p.sql(string(setup) + "ALTER ROLE terraform PASSWORD 'terraform';")
	return p
}

// asTerraform connects as the user that the guide sets up, who is no superuser.
func (p postgres) asTerraform() []string {
	path := "PATH=" + filepath.Join(*recipeTools, "bin") + string(os.PathListSeparator) + os.Getenv("PATH")
	return slices.Concat(p.env, []string{"PGUSER=terraform", "PGPASSWORD=terraform", path})
}

// hasGrantors reports whether the server is version 16 or later, where each membership belongs to whoever granted it.
func (p postgres) hasGrantors() bool {
	return p.sql("SELECT current_setting('server_version_num')::int >= 160000;") == "t"
}

func freePort(t *testing.T) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	_, port, err := net.SplitHostPort(listener.Addr().String())
	must(t, err)
	return port
}

func (p postgres) command(env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(p.t.Context(), filepath.Join(*recipeTools, "bin", "psql"), args...)
	cmd.Env = slices.Concat(p.env, env)
	return cmd
}

// psql runs statements, and returns the rows. Later entries of env win over the superuser's.
func (p postgres) psql(statements string, env ...string) (string, error) {
	cmd := p.command(env, "-XqAtw", "-vON_ERROR_STOP=1")
	cmd.Stdin = strings.NewReader(statements)
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return strings.TrimSpace(string(output)), nil
}

func (p postgres) sql(statements string) string {
	p.t.Helper()
	rows, err := p.psql(statements)
	must(p.t, err)
	return rows
}
