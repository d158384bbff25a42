//go:build recipes && unix

package e2e

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
)

// startReplica returns a streaming replica of the server.
func (p postgres) startReplica() postgres {
	p.asOwner("pg_basebackup", "-h", "127.0.0.1", "-p", p.port, "-U", "postgres", "-D", "replica", "-R", "--no-sync",
		"--checkpoint=fast")
	replica := p
	replica.port = p.serveData("replica")
	replica.env = slices.Concat(p.env, []string{"PGPORT=" + replica.port})
	return replica
}

// catchUp waits until the replica has all that the primary has committed.
func (p postgres) catchUp(primary postgres) {
	position := primary.sql("SELECT pg_current_wal_lsn();")
	for p.sql("SELECT pg_last_wal_replay_lsn() >= '"+position+"';") != "t" {
		time.Sleep(50 * time.Millisecond)
	}
}

func TestRecipeCheckEndsALeaversSessionOnAReplica(t *testing.T) {
	t.Parallel()
	for _, inheritance := range []string{"INHERIT", "NOINHERIT"} {
		t.Run(inheritance, func(t *testing.T) {
			t.Parallel()
			endLeaversSessionOnAReplica(t, inheritance)
		})
	}
}

func endLeaversSessionOnAReplica(t *testing.T, inheritance string) {
	d := newDatabase(t, "a stays")
	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	d.sql(createSecret + "ALTER ROLE terraform " + inheritance + ";")
	onReplica := database{d.company, d.startReplica()}
	reads, readsPlainly := onReplica.openReader("SET ROLE production;", "a"), onReplica.openReader("", "a")
	stays := onReplica.openReader("SET ROLE production;", "stays")
	d.setStatus("a", "inactive")
	d.converge()
	onReplica.catchUp(d.postgres)
	assert.Equal(t, readsPlainly(), false)

	said, err := d.checkWith(d.run("output", "-json", "expected"))
	must(t, err)
	assert.Contains(t, said, "A leaver can go on reading on a replica", "replication connections to this server: 1")
	onReplica.expectFindings(`"a@x.test" has a session on this read-only server. ` +
		`To end it, terraform needs pg_signal_backend`)
	assert.Equal(t, reads(), true)

	// A replica that is down fails the step, but stops no other from being checked.
	d.sql("GRANT signaller TO terraform;")
	onReplica.catchUp(d.postgres)
	replica := "127.0.0.1:" + onReplica.port
	if d.runWorkflowStep(checkStep, "APPLY_OUTCOME=success", "PGREPLICAS=127.0.0.1:"+freePort(t)+" "+replica) == nil {
		t.Error("the step passed with a replica that it could not reach")
	}
	assert.Equal(t, []bool{reads(), stays()}, []bool{false, true})
	must(t, d.runWorkflowStep(checkStep, "APPLY_OUTCOME=success", "PGREPLICAS="+replica))
	onReplica.expectLogins("stays as stays: production")
}

func TestRecipeCheckFailsOnAReplicaWhereALeaverCanStillLogIn(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	onReplica := database{d.company, d.startReplica()}
	d.setStatus("a", "inactive")
	d.converge()
	d.sql(`ALTER ROLE "a@x.test" LOGIN VALID UNTIL 'infinity'; ALTER ROLE "a@x.test" SET statement_timeout = '1s';`)
	onReplica.catchUp(d.postgres)
	onReplica.expectLogins("a as a: ")
	onReplica.expectFindings(`"a@x.test" can still log in to this read-only server`)

	d.expectCheckToPass()
	onReplica.catchUp(d.postgres)
	onReplica.expectCheckToPass()
	onReplica.expectLogins("")
}
