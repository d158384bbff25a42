//go:build recipes && unix

package e2e

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestRecipeCheckEndsTheSessionsOfADroppedRole(t *testing.T) {
	t.Parallel()
	for _, inheritance := range []string{"INHERIT", "NOINHERIT"} {
		t.Run(inheritance, func(t *testing.T) {
			t.Parallel()
			d := newDatabase(t, "a stays")
			d.sql(createSecret + "ALTER ROLE terraform " + inheritance + ";")
			onReplica := database{d.company, d.startReplica()}
			servers := []database{d, onReplica}
			var readers, others []func() bool
			for _, server := range servers {
				readers = append(readers, server.openReader("SET ROLE production;", "a"))
				others = append(others, server.openReader("SET ROLE production;", "stays"))
			}
			d.setStatus("a", "inactive")
			d.converge()
			d.run("apply", "-auto-approve", "-var", `forget=["a@x.test"]`)
			onReplica.catchUp(d.postgres)
			for i, server := range servers {
				assert.Contains(t, server.expectFindings("A dropped role still has a session"), "needs pg_signal_backend")
				assert.Equal(t, readers[i](), true)
			}

			d.sql("GRANT signaller TO terraform;")
			onReplica.catchUp(d.postgres)
			for i, server := range servers {
				server.expectCheckToPass()
				assert.Equal(t, []bool{readers[i](), others[i]()}, []bool{false, true})
			}
		})
	}
}

// This follows the module's README, with someone who owns a table, and someone whom another list grants too.
func TestRecipeRetiredListLeavesNobodyAbleToLogIn(t *testing.T) {
	t.Parallel()
	const lists = "production = ispring_access_list.l, "
	for _, inheritance := range []string{"INHERIT", "NOINHERIT"} {
		t.Run(inheritance, func(t *testing.T) {
			t.Parallel()
			d := newDatabase(t, "ann b both")
			d.people["ann"].Email, d.people["both"].Groups = "ann@example.com", []string{"On-call"}
			d.converge()
			d.setPasswords("ann")
			d.sql(createSecret + "GRANT CREATE ON SCHEMA public TO production; ALTER ROLE terraform " + inheritance + ";")
			d.sql("CREATE TABLE notes ();", d.as("ann")...)
			canRead := d.openReader("SET ROLE production;", "ann")

			// The mistake that the README warns of, and its way back.
			d.replace("roles.tf", lists, "/**/")
			d.fails("cannot be dropped", "apply", "-auto-approve")
			assert.Equal(t, d.groupsOnLogin("ann@example.com", "ann"), "production")
			d.replace("roles.tf", "/**/", lists)
			d.converge()
			d.setPasswords("b")

			d.replace("test.tf", `departments       = ["Ops"]`, "user_ids = []")
			d.converge()
			d.converge("-var", "approve="+d.codeOf("b"))
			d.expectCheckToPass()
			d.expectLogins("both as both: staging")
			assert.Equal(t, canRead(), false)

			d.replace("roles.tf", lists, "")
			d.fails("cannot be dropped", "apply", "-auto-approve")
			d.expectLogins("both as both: staging")
			d.handOverWhatAnnOwns()
			d.converge()
			d.expectCheckToPass()
			assert.Equal(t, d.sql(`SELECT rolname FROM pg_roles WHERE rolname LIKE '%@%';`), "both@x.test")
			assert.Equal(t, d.sql(`SELECT tableowner FROM pg_tables WHERE tablename = 'notes';`), "archive")
		})
	}
}

// handOverWhatAnnOwns runs the README's commands.
func (d database) handOverWhatAnnOwns() {
	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	blocks := codeBlocks(d.t, "examples/modules/postgresql-roles/README.md", "shell")
	at := slices.IndexFunc(blocks, func(block string) bool { return strings.Contains(block, "reassign.sql") })
	shell := exec.CommandContext(d.t.Context(), "sh", "-ec", blocks[at])
	shell.Dir, shell.Env = d.Dir, d.asTerraform()
	if output, err := shell.CombinedOutput(); err != nil {
		d.t.Fatalf("%v: %s", err, output)
	}
}
