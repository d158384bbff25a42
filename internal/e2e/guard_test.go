package e2e

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

// These tests follow the changelog's steps from a guard to a list.

// moveToList empties the guard's block, applies with a list beside it, and then deletes the guard.
func (f folder) moveToList(name, listArguments string) {
	f.t.Helper()
	f.fails("Guards have been removed", "plan")
	block := regexp.MustCompile(`(?s)resource "ispring_access_guard".*?\n}\n`).FindString(f.read("main.tf"))
	emptied := fmt.Sprintf("resource \"ispring_access_guard\" %q {}\n", name)
	existing := fmt.Sprintf("existing = ispring_access_guard.%s.granted", name)
	f.replace("main.tf", block, emptied)
	f.replace("main.tf", "ispring_access_guard."+name+".granted", "keys(ispring_access_list.new.grants)")
	must(f.t, f.Write("list.tf", fmt.Sprintf(`
		resource "ispring_access_list" "new" {
		  name = "new"
		  %s
		  %s
		}`, listArguments, existing)))
	assert.Equal(f.t, f.applyChanges(), "")
	lists := f.listOutputs()

	f.replace("list.tf", existing, "")
	f.replace("main.tf", emptied, "")
	assert.Equal(f.t, f.applyChanges(), "")
	assert.Equal(f.t, f.listOutputs(), lists)
	f.run("plan", "-detailed-exitcode")
}

func (f folder) heldInFirstList() []string { return slices.Sorted(maps.Keys(f.listOutputs()[1])) }

func TestAccGuardFrom020MovesToAListWithItsHold(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.2.0")
	must(t, f.Write("terraform.tfstate", f.read("guard.json")))
	f.moveToList("production", "decision = data.ispring_access_policy.production.decision\nmax_removals = 1")
	assert.Equal(t, f.heldInFirstList(), []string{"kira@example.com", "noah@example.com"})
}

func TestAccGuardOverLoginsMovesToAListWithItsHoldAndItsLockOut(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.8.0-guard")
	must(t, f.Write("terraform.tfstate", f.read("guard.json")))
	must(t, f.Write("policy.tf", `
		data "ispring_access_policy" "ops" {
		  user_ids         = data.ispring_users.ops.ids
		  require_training = false
		  identity_field   = "LOGIN"
		}`))
	f.moveToList("ops", "decision = data.ispring_access_policy.ops.decision\nmax_removals = 1\nalways_remove = [\"bob\"]")
	assert.Equal(t, f.outputs(), `{"granted":["ann","cat","dan"]}`)
	assert.Equal(t, f.heldInFirstList(), []string{"cat", "dan"})
}
