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

	must(t, d.runWorkflowStep(checkStep, "IS_HALF_APPLIED=true"))
	d.expectLogins("stays as stays: production")
}
