package e2e

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// openTestdata returns a copy of a folder of testdata, placed beside the examples and initialised.
func openTestdata(t *testing.T, server *fake.Server, name string) folder {
	t.Helper()
	f := open(t, server, name, "")
	must(t, os.CopyFS(f.Dir, os.DirFS(filepath.Join("testdata", name))))
	f.run("init")
	return f
}

// Each folder in testdata that is named for a version holds a configuration, and the state that the version
// stored for it.
func TestAccStoredStatesOpenWithNoChange(t *testing.T) {
	t.Parallel()
	states, err := filepath.Glob("testdata/*/state.json")
	if err != nil || len(states) < 5 {
		t.Fatalf("got %v and %v, want a state of each release", states, err)
	}
	for _, state := range states {
		version := filepath.Base(filepath.Dir(state))
		f := openTestdata(t, serveSample(t), version)
		must(t, f.Write("terraform.tfstate", f.read("state.json")))
		// A list stores the decision in today's format, and gets today's outputs. That changes no grant.
		lists := f.listOutputs()
		assert.Equal(t, f.applyChanges(), "")
		assert.Equal(t, f.listOutputs(), lists)
		// Only after an apply can the CLI show state in which a data source has an attribute that is gone.
		if shown := f.run("show", "-json"); !strings.Contains(shown, `"job_title":"Head of Engineering"`) {
			t.Errorf("%s lost its profiles", version)
		}
		f.run("plan", "-detailed-exitcode")
	}
}

// listOutputs returns the grants and the waiting codes of each list in state.
func (f folder) listOutputs() (all []map[string]string) {
	f.t.Helper()
	var state struct {
		Resources []struct {
			Type      string
			Instances []struct{ Attributes json.RawMessage }
		}
	}
	must(f.t, json.Unmarshal([]byte(f.read("terraform.tfstate")), &state))
	for _, resource := range state.Resources {
		if resource.Type == "ispring_access_list" {
			var list struct{ Grants, Held map[string]string }
			must(f.t, json.Unmarshal(resource.Instances[0].Attributes, &list))
			all = append(all, list.Grants, list.Held)
		}
	}
	return all
}

// In this state Ann is in on two stored passes, and Bob is locked out under an earlier email.
func TestAccListFrom050KeepsItsPassesAndItsLockOuts(t *testing.T) {
	t.Parallel()
	const policy, list = "valid_for_days     = 365", "max_removals  = 1"
	for name, test := range map[string]struct{ old, with, wantEnd string }{
		"as it is":               {policy, policy, "2027-01-10T00:00:00Z"},
		"with longer terms":      {policy, "valid_for_days = 400", "2027-02-14T00:00:00Z"},
		"with terms that lapsed": {policy, "valid_for_days = 340", ""},
		"on its old decision":    {list, list + "\nlifecycle { ignore_changes = [decision] }", "2027-01-10T00:00:00Z"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := openTestdata(t, serveSample(t), "0.5.0")
			must(t, f.Write("terraform.tfstate", f.read("state.json")))
			expect := func(end string) {
				t.Helper()
				f.run("apply", "-auto-approve")
				want := map[string]string{"ann@example.com": end}
				maps.DeleteFunc(want, func(_, end string) bool { return end == "" })
				assert.Equal(t, f.listOutputs()[0], want)
			}
			f.replace("main.tf", test.old, test.with)
			expect(test.wantEnd)
			f.replace("main.tf", test.with, test.old)
			expect("2027-01-10T00:00:00Z")
			f.replace("people.yaml", "now: 2026-12-20", "now: 2027-01-10")
			expect("")
		})
	}
}

// The users' IDs and the batch's code are only in private state.
func TestAccStoredListKeepsItsUsersAndItsCode(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := openTestdata(t, server, "0.3.0")
	must(t, f.Write("terraform.tfstate", f.read("state.json")))
	code := regexp.MustCompile(`production-removals-\w+`).FindString(f.read("state.json"))
	mentions(t, f.run("plan"), "Access change "+code+" is held")

	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("kira").Status = fake.Inactive })
	mentions(t, f.run("plan"), "is not active (inactive)", "Access change "+code+" is held")
}

// In this state d, e and f wait to be removed, and the removal of a, b and c was held once and undone.
func TestAccListFrom030KeepsItsCodesAndItsDecision(t *testing.T) {
	t.Parallel()
	const waiting, spent = "prod-removals-9efd14991c62", "prod-removals-1458f98cf338"
	stored := func() *company {
		c := companyWithNoState(t, "a b c d e f g h")
		c.move("d e f", "Sales")
		c.setStatus("h", "inactive")
		state, err := os.ReadFile("testdata/0.3.0-codes/company.json")
		must(t, err)
		must(t, c.Write("terraform.tfstate", string(state)))
		return c
	}

	c := stored()
	c.move("a b c", "Sales")
	c.apply("", "a b c d e f", "-var", "approve="+spent)
	c = stored()
	c.apply("", "d e f")
	c.apply("delete d, delete e, delete f", "", "-var", "approve="+waiting)

	c = stored()
	c.configure("the list", "lifecycle { ignore_changes = [decision] }")
	c.move("a", "Sales")
	c.setStatus("g", "inactive")
	c.apply("delete g", "d e f")
}

// In this state b is revoked, a's handover waits, and so does the removal of c, d and e. An untrained joiner came
// after that, and 0.4.0 went on storing the decision from before.
func TestAccListFrom040KeepsItsGrantsAndItsCodes(t *testing.T) {
	t.Parallel()
	const handover, removals = "prod-handovers-433f7e96d429", "prod-removals-35a5d6575113"
	c := companyWithNoState(t, "a b c d e f g untrained")
	c.configure("the list", "keep_revoked = true")
	c.giveEmail("a", "newcomer")
	c.move("a c d e", "Sales")
	c.setStatus("b", "inactive")
	c.people["untrained"].Passed = nil
	state, err := os.ReadFile("testdata/0.4.0-codes/company.json")
	must(t, err)
	must(t, c.Write("terraform.tfstate", string(state)))

	before := c.outputs()
	c.apply("", "a c d e")
	assert.Equal(t, c.outputs(), before)
	mentions(t, c.run("show"), `revoked = { "b@x.test" = "is not active (inactive)" }`)
	c.apply("delete c, delete d, delete e", "", "-var", "approve="+handover+","+removals)
}

// In this state Ann is in on a stored pass, and Bob's lost end waits.
func TestAccListFrom060KeepsItsPassAndItsCode(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.6.0")
	must(t, f.Write("terraform.tfstate", f.read("state.json")))
	code := f.listOutputs()[1]["bob@example.com"]
	f.replace("main.tf", "max_removals = 0", "max_removals = 0\napprove = [\""+code+"\"]")
	mentions(t, f.run("apply", "-auto-approve"), "approved with "+code)
	assert.Equal(t, f.listOutputs(), []map[string]string{
		{"ann@example.com": "2027-01-10T00:00:00Z", "bob@example.com": "2027-01-10T00:00:00Z"}, {},
	})
}

func TestAccListFrom070KeepsTheNameOfSomeoneRevoked(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.7.0")
	must(t, f.Write("terraform.tfstate", f.read("state.json")))
	f.replace("people.yaml", "last_name: Stone", "last_name: Renamed")
	f.replace("main.tf", `= "production"`, `= "renamed"`) // Any edit makes the list work out its evidence again.
	f.run("apply", "-auto-approve")
	assert.Contains(t, f.read("terraform.tfstate"), ",bob,Bob Stone,bob@example.com,false,")
}

// Its values come from each.key, a variable and a resource, so each is unknown at first.
func TestAccConfigurationWithVariablesFrom050(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.5.0-variables")
	f.run("validate")
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.outputs(),
		`{"modules":[["ann@blue.test"],["bob@red.test"]],"teams":{"blue":["ann"],"red":["bob","cat"]}}`)
	f.run("plan", "-detailed-exitcode")
}

// In this state Bob's contract is over, and he has been outside the audience since 2026-12-20.
func TestAccListFrom080KeepsAnEndFor30DaysFromItsApply(t *testing.T) {
	t.Parallel()
	for day, wantHeld := range map[string]int{"2027-01-18": 1, "2027-01-19": 0} {
		f := openTestdata(t, serveSample(t), "0.8.0")
		must(t, f.Write("terraform.tfstate", f.read("state.json")))
		f.replace("people.yaml", "now: 2026-12-20", "now: "+day)
		f.replace("people.yaml", "department: Sales", "department: Engineering")
		f.replace("people.yaml", "CONTRACT_END: 2026-05-01", "CONTRACT_END: ''")
		f.run("apply", "-auto-approve")
		grants, held := f.listOutputs()[0], f.listOutputs()[1]
		assert.Equal(t, []int{len(grants), len(held)}, []int{2 - wantHeld, wantHeld})
	}
}

func TestAccListFrom090KeepsItsPassesAndItsPastHolders(t *testing.T) {
	t.Parallel()
	f := openTestdata(t, serveSample(t), "0.9.0")
	must(t, f.Write("terraform.tfstate", f.read("state.json")))
	f.replace("main.tf", `["Basics"]`, "[\"Basics\"]\n keep_during_retake = true")
	must(t, f.Write("people.yaml", f.read("people.yaml")+
		"  - { login: stranger, email: cy@example.com, department: Engineering, passed: { Basics: 2026-12-01 } }\n"))
	f.run("apply", "-auto-approve")
	assert.Equal(t, f.listOutputs()[0], map[string]string{"ann@example.com": "never", "bob@example.com": "never"})
	assert.Equal(t, len(f.listOutputs()[1]), 1)
	assert.Contains(t, f.listOutputs()[1]["cy@example.com"], "-handovers-")
}
