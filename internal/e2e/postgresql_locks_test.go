//go:build recipes && unix

package e2e

import (
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
)

// lockOwnRole needs no privilege, and blocks every other change to the role until the transaction ends.
const lockOwnRole = "BEGIN; ALTER ROLE CURRENT_USER PASSWORD 'new';"

func TestRecipeOpenTransactionKeepsNoLeaverIn(t *testing.T) {
	t.Parallel()
	const leavers = "a b c d e f g h i j k l"
	d := newDatabase(t, leavers+" stays")
	isOpen := d.openSession(lockOwnRole, d.as("c")...)
	d.setStatus(leavers, "inactive")
	d.save()
	d.fails("lock timeout", "apply", "-auto-approve")
	d.expectCheckToPass()
	assert.Equal(t, d.sql("SHOW lock_timeout;", d.asTerraform()...), "20s") // So the apply fails well within a minute.
	assert.Equal(t, isOpen(), false)
	assert.Equal(t, d.sql(`SELECT pg_has_role('terraform', 'c@x.test', 'USAGE');`), "f")
	d.expectLogins("stays as stays: production")
	d.converge()
}

// Terraform's user has no lock_timeout here, so the apply hangs until it is killed.
func TestRecipeCheckSwitchesOffLeaversAfterAnApplyThatTimedOut(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a stays")
	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	d.sql("ALTER ROLE terraform RESET lock_timeout;")
	d.openSession(lockOwnRole, d.as("a")...)
	d.setStatus("a", "inactive")
	d.save()
	before := d.read("terraform.tfstate")

	must(t, d.runWorkflowStep("Plan"))
	apply := d.workflowStep("Apply")
	apply.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	must(t, apply.Start())
	for d.sql("SELECT count(*) FROM pg_locks WHERE NOT granted;") == "0" {
		time.Sleep(100 * time.Millisecond)
	}
	must(t, syscall.Kill(-apply.Process.Pid, syscall.SIGKILL))
	_ = apply.Wait()
	must(t, d.Write("terraform.tfstate", before)) // At worst, it has saved nothing.

	must(t, d.runWorkflowStep(checkStep, "APPLY_OUTCOME=failure"))
	d.expectLogins("stays as stays: production")
}

func TestRecipeCheckDoesNotEnforceAPlanThatWasRefused(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b leaver")
	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	d.setStatus("a b", "inactive")
	d.save()
	must(t, d.runWorkflowStep("Plan"))

	// Someone mends iSpring, and applies by hand.
	d.setStatus("a b", "active")
	d.setStatus("leaver", "inactive")
	d.converge()
	isOpen := d.openSession("", d.as("a")...)
	refusal, _ := d.workflowStep("Apply").CombinedOutput()
	assert.Contains(t, string(refusal), "Saved plan is stale")

	must(t, d.runWorkflowStep(checkStep, "APPLY_OUTCOME=failure"))
	d.expectLogins("a as a: production, b as b: production")
	assert.Equal(t, isOpen(), true)
}

func TestRecipeCheckEndsSessionsWhenTerraformIsAMemberWithNoRights(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	if d.hasGrantors() {
		// The first is what createrole_self_grant = 'set' gives.
		d.sql(`GRANT "a@x.test" TO terraform WITH INHERIT FALSE, SET TRUE;
			GRANT "b@x.test" TO terraform WITH INHERIT FALSE, SET FALSE;`, d.asTerraform()...)
	} else {
		d.sql(`ALTER ROLE terraform NOINHERIT; GRANT "a@x.test" TO terraform;`)
	}
	sessions := []func() bool{d.openSession("SET ROLE production;", d.as("a")...), d.openSession("", d.as("b")...)}
	d.setStatus("a b", "inactive")
	d.converge()
	const memberships = `SELECT to_jsonb(m) FROM pg_auth_members m ORDER BY 1;`
	before := d.sql(memberships)
	d.expectCheckToPass()
	assert.Equal(t, []bool{sessions[0](), sessions[1]()}, []bool{false, false})
	assert.Equal(t, d.sql(memberships), before)
}
