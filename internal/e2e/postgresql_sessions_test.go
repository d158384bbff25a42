//go:build recipes && unix

package e2e

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
)

// asSuperuser does what only the cloud's own staff, or the DBA of a server of one's own, can do.
func (p postgres) asSuperuser(statements string) {
	p.t.Helper()
	p.sql(statements, "PGUSER=postgres", "PGDATABASE=template1")
}

func (p postgres) waitUntil(query string, env ...string) {
	for p.sql(query, env...) != "t" {
		time.Sleep(10 * time.Millisecond)
	}
}

func TestRecipeRoleAttributesBlockNoRevocation(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b stays")
	d.sql(createSecret)
	d.asSuperuser(`ALTER ROLE "a@x.test" BYPASSRLS; ALTER ROLE "b@x.test" CREATEDB CREATEROLE NOINHERIT;
		ALTER ROLE "stays@x.test" CREATEDB;`)
	readers := []func() bool{d.openReader("", "a"), d.openReader("", "stays")}
	d.setStatus("a b", "inactive")
	d.converge()
	assert.Equal(t, []bool{readers[0](), readers[1]()}, []bool{false, true})
	d.expectLogins("stays as stays: production")
	assert.Equal(t, d.sql(`SELECT rolcreatedb FROM pg_roles WHERE rolname = 'stays@x.test';`), "t")
}

func TestRecipeCheckSaysWhatOnlyASuperuserCanMend(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.sql(createSecret)
	d.asSuperuser(`ALTER ROLE "a@x.test" REPLICATION;`)
	canRead := d.openReader("SET ROLE production;", "a")
	d.setStatus("a", "inactive")
	d.save()
	if !d.hasGrantors() {
		d.fails("must be superuser", "apply", "-auto-approve")
		_, statement, _ := strings.Cut(d.expectFindings("Only a superuser can switch"), "have one run: ")
		assert.Equal(t, canRead(), false)
		d.expectLogins("a as a: ")
		d.asSuperuser(statement)
	}
	d.converge()
	d.expectCheckToPass()
	assert.Equal(t, canRead(), false)
	d.expectLogins("")
}

func TestRecipeFollowingTheCheckEndsAStrangersSession(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "stays")
	d.sql(createSecret + `CREATE ROLE "of-dba@x.test" LOGIN PASSWORD 'of-dba' IN ROLE production;`)
	d.sql(`CREATE ROLE "forgotten@x.test" LOGIN PASSWORD 'forgotten' IN ROLE production;`, d.asTerraform()...)
	var readers []func() bool
	for _, login := range []string{"of-dba", "forgotten", "stays"} {
		readers = append(readers, d.openSessionThatAsks("SELECT count(*) FROM secret;", "SET ROLE production;",
			"PGUSER="+login+"@x.test", "PGPASSWORD="+login))
	}
	d.followAdvice(d.expectFindings(`"of-dba@x.test" is in production`, `"forgotten@x.test" is in production`))
	d.expectCheckToPass()
	assert.Equal(t, []bool{readers[0](), readers[1](), readers[2]()}, []bool{false, false, true})
}

func TestRecipeCheckLeavesTheReplicationStreamOfADroppedRole(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.sql("GRANT signaller TO terraform;")
	d.asSuperuser("CREATE ROLE archiver LOGIN REPLICATION;")
	stream := exec.CommandContext(t.Context(), filepath.Join(*recipeTools, "bin", "pg_receivewal"),
		"--no-loop", "-D", t.TempDir(), "-h", "127.0.0.1", "-p", d.port, "-U", "archiver")
	must(t, stream.Start())
	t.Cleanup(func() { _ = stream.Wait() })
	const isStreaming = "SELECT count(*) = 1 FROM pg_stat_activity WHERE application_name = 'pg_receivewal';"
	d.waitUntil(isStreaming)
	d.asSuperuser("DROP ROLE archiver;")

	output, err := d.checkWith(d.run("output", "-json", "expected"))
	must(t, err)
	assert.Equal(t, strings.Contains(output, "Ended the session"), false)
	assert.Equal(t, d.sql(isStreaming), "t")
}

func TestRecipeCheckEndsNoSessionOfARoleThatIsCreatedMeanwhile(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.sql(`GRANT signaller TO terraform; ALTER ROLE terraform SET default_transaction_isolation = 'repeatable read';`)
	// So many people keep the check busy while the role is created.
	var people strings.Builder
	for n := range 600_000 {
		fmt.Fprintf(&people, `"p%d":{"groups":[],"until":"1970-01-01"},`, n)
	}
	input := strings.Replace(d.run("output", "-json", "expected"), `"people":{`, `"people":{`+people.String(), 1)
	checked := make(chan error)
	go func() {
		_, err := d.checkWith(input)
		checked <- err
	}()
	d.waitUntil("SELECT count(*) > 0 FROM pg_stat_activity WHERE query LIKE 'DO %';", d.asTerraform()...)
	d.sql("CREATE ROLE newcomer LOGIN PASSWORD 'x';")
	isOpen := d.openSession("", "PGUSER=newcomer", "PGPASSWORD=x")
	must(t, <-checked)
	assert.Equal(t, isOpen(), true)
}

// This follows the module's README.
func TestRecipeHandoverLeavesTheOldHolderNoSessionAndNoPassword(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a stays")
	d.sql(createSecret)
	canRead, stays := d.openReader("", "a"), d.openReader("", "stays")
	d.giveEmail("a", "new-a")
	delete(d.people, "a")
	d.converge()

	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	steps := codeBlocks(t, "examples/modules/postgresql-roles/README.md", "shell")
	step := steps[slices.IndexFunc(steps, func(step string) bool { return strings.Contains(step, "handover=") })]
	if d.script(step).Run() == nil {
		t.Error("the check took a handover of someone whom no list knows")
	}
	must(t, d.script(strings.ReplaceAll(step, "ann@example.com", "a@x.test")).Run())
	d.converge("-var", "approve="+d.codeOf("a"))
	d.expectCheckToPass()
	assert.Equal(t, []bool{canRead(), stays()}, []bool{false, true})
	assert.Equal(t, d.groupsOnLogin("a@x.test", "a") == "production", false)
	d.setPasswords("new-a")
	d.expectLogins("new-a as a: production, stays as stays: production")
}
