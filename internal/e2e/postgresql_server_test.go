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

var recipeTools = flag.String("recipe-tools", "", "a conda environment with postgresql, its provider and jq")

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

// managedService leaves the server as a cloud hands it over: with an administrator, and no superuser who can log in.
const managedService = `
	CREATE ROLE admin LOGIN CREATEROLE CREATEDB PASSWORD 'admin';
	CREATE ROLE signaller IN ROLE pg_signal_backend ADMIN admin;
	ALTER DATABASE postgres OWNER TO admin;
	ALTER ROLE postgres PASSWORD NULL;`

// loginRules asks everyone for a password. The first two lines stand in for Amazon RDS, where a member of rds_iam
// needs a token instead. Here, asking for the database "token" counts as having one. Tests reach the superuser
// through template1.
const loginRules = `
	host token +rds_iam 127.0.0.1/32 trust
	host all   +rds_iam 127.0.0.1/32 reject
	host template1 postgres 127.0.0.1/32 trust
	host all   all      127.0.0.1/32 scram-sha-256
	host replication postgres,archiver 127.0.0.1/32 trust
`

// postgres is a throw-away server on loopback, which its administrator has set up as the guide says.
type postgres struct {
	t *testing.T
	// env connects as the administrator.
	env []string
	// dir has the data of the server, and of any replica.
	dir, port string
}

// nobody runs the servers for root, as whom PostgreSQL refuses to run.
const nobody = 65534

// asOwner runs one of the server's own programs.
func (p postgres) asOwner(program string, args ...string) {
	cmd := exec.Command(filepath.Join(*recipeTools, "bin", program), args...) //nolint:noctx // It runs in Cleanup.
	cmd.Dir = p.dir
	if os.Geteuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	if output, err := cmd.CombinedOutput(); err != nil {
		p.t.Fatalf("%s: %v\n%s", program, err, output)
	}
}

// serveData starts a server that is not in UTC, and returns its port.
func (p postgres) serveData(data string) string {
	port := freePort(p.t)
	p.asOwner("pg_ctl", "start", "-D", data, "-l", data+".log", "-o",
		"-F -h 127.0.0.1 -k '' -c timezone=Asia/Kolkata -p "+port)
	p.t.Cleanup(func() { p.asOwner("pg_ctl", "stop", "-D", data, "-m", "immediate") })
	return port
}

func startPostgres(t *testing.T) postgres {
	t.Helper()
	must(t, mirrorPostgreSQLProvider())
	dir, err := os.MkdirTemp("", "ispring-postgresql-") //nolint:usetesting // Another user must be able to enter it.
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.WriteFile(filepath.Join(dir, "password"), []byte("postgres"), 0o644))

	if os.Geteuid() == 0 {
		must(t, os.Chown(dir, nobody, nobody))
	}

	p := postgres{t: t, dir: dir}
	p.asOwner("initdb", "-D", "data", "-U", "postgres", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8",
		"--no-locale", "--no-sync")
	must(t, os.WriteFile(filepath.Join(dir, "data", "pg_hba.conf"), []byte(loginRules), 0o600))
	p.port = p.serveData("data")
	p.env = []string{
		"PGHOST=127.0.0.1", "PGPORT=" + p.port, "PGUSER=admin", "PGPASSWORD=admin", "PGDATABASE=postgres",
		"PGSSLMODE=disable",
	}
	_, err = p.psql(managedService, "PGUSER=postgres", "PGPASSWORD=postgres")
	must(t, err)
	setup, err := os.ReadFile(filepath.Join(tools.Examples, "postgresql", "setup.sql"))
	must(t, err)
	p.sql(string(setup) + "ALTER ROLE terraform PASSWORD 'terraform';")
	return p
}

// asTerraform connects as the user that the guide sets up.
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

// psql runs statements, and returns the rows. Later entries of env win over the administrator's.
func (p postgres) psql(statements string, env ...string) (string, error) {
	cmd := p.command(env, "-XqAtw", "-vON_ERROR_STOP=1")
	cmd.Stdin = strings.NewReader(statements)
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return strings.TrimSpace(string(output)), nil
}

func (p postgres) sql(statements string, env ...string) string {
	p.t.Helper()
	rows, err := p.psql(statements, env...)
	must(p.t, err)
	return rows
}
