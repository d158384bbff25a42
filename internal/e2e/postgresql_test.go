//go:build recipes && unix

package e2e

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// database is a company whose list gives the group role production. A second list gives staging to On-call.
// Training lasts a century, since PostgreSQL judges ends by the real clock.
type database struct {
	*company
	postgres
}

const secondList = `
	variable "forget" {
	  type    = list(string)
	  default = []
	}
	data "ispring_access_policy" "staging" {
	  groups           = ["On-call"]
	  require_training = false
	}
	resource "ispring_access_list" "staging" {
	  name         = "staging"
	  decision     = data.ispring_access_policy.staging.decision
	  max_removals = 2
	  keep_revoked = true
	  approve      = split(",", var.approve)
	}
	module "roles" {
	  source = "../modules/postgresql-roles"
	  lists  = { production = ispring_access_list.l, staging = ispring_access_list.staging }
	  # more of the module
	}
	output "expected" { value = module.roles.expected }
	output "problems" { value = module.roles.problems }`

func newDatabase(t *testing.T, logins string) database {
	t.Helper()
	d := database{companyWithNoState(t, logins), startPostgres(t)}
	d.Env = append(d.Env, d.asTerraform()...)
	d.sql("CREATE ROLE staging; GRANT staging TO terraform WITH ADMIN OPTION; CREATE DATABASE other;")
	d.replace("test.tf", "valid_for_days = 365", "valid_for_days = 36500")
	d.configure("the list", "keep_revoked = true \n forget = var.forget")
	d.requirePostgreSQLProvider("test.tf")
	must(t, d.Write("roles.tf", secondList))
	d.run("init")
	d.converge()
	d.setPasswords(logins)
	return d
}

// converge applies, after which the plan must be empty.
func (d database) converge(args ...string) {
	d.save()
	d.run("apply", append([]string{"-auto-approve"}, args...)...)
	d.run("plan", append([]string{"-detailed-exitcode"}, args...)...)
}

// setPasswords gives each person's role their login as its password.
func (d database) setPasswords(logins string) {
	for login := range strings.FieldsSeq(logins) {
		d.sql(fmt.Sprintf(`ALTER ROLE %q PASSWORD '%s';`, d.people[login].Email, login))
	}
}

// as connects as a person.
func (d database) as(login string) []string {
	return []string{"PGUSER=" + d.people[login].Email, "PGPASSWORD=" + login}
}

// groupsOnLogin logs in, and returns the role's groups, or "refused".
func (p postgres) groupsOnLogin(role, password string) string {
	p.t.Helper()
	groups, err := p.psql(`SELECT string_agg(rolname, '+' ORDER BY rolname) FROM pg_roles
		WHERE pg_has_role(oid, 'MEMBER') AND rolname <> current_user;`, "PGUSER="+role, "PGPASSWORD="+password)
	if err != nil && (strings.Contains(err.Error(), "authentication failed") ||
		strings.Contains(err.Error(), "not permitted to log in")) {
		return "refused"
	}
	must(p.t, err)
	return groups
}

// expectLogins tries every person's password on every role. want is as "b as a: production, c as c: staging".
func (d database) expectLogins(want string) {
	d.t.Helper()
	var got []string
	roles := strings.Fields(d.sql(`SELECT rolname FROM pg_roles WHERE rolname LIKE '%@%' ORDER BY 1;`))
	for _, login := range slices.Sorted(maps.Keys(d.people)) {
		for _, role := range roles {
			if groups := d.groupsOnLogin(role, login); groups != "refused" {
				got = append(got, fmt.Sprintf("%s as %s: %s", login, strings.TrimSuffix(role, "@x.test"), groups))
			}
		}
	}
	if got := strings.Join(got, ", "); got != want {
		d.t.Fatalf("got  %s\nwant %s", got, want)
	}
}

func TestRecipeLeaverWithObjectsIsSwitchedOffAndStopsNobody(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b c")
	const letPeopleCreate = "GRANT CREATE ON SCHEMA public TO production;"
	d.sql(letPeopleCreate)
	d.sql(letPeopleCreate, "PGDATABASE=other")
	d.sql(`CREATE FUNCTION whoami() RETURNS name SECURITY DEFINER LANGUAGE sql AS 'SELECT current_user';`, d.as("b")...)
	d.sql("CREATE TABLE notes ();", append(d.as("a"), "PGDATABASE=other")...)
	d.expectLogins("a as a: production, b as b: production, c as c: production")
	d.setStatus("a b", "inactive")
	d.converge()
	d.expectLogins("c as c: production")

	// Neither role can be dropped. In that run and the next, a joiner still comes and a leaver still goes.
	const forget = `forget=["a@x.test", "b@x.test"]`
	d.hire("d")
	d.setStatus("c", "inactive")
	d.save()
	d.fails("cannot be dropped", "apply", "-auto-approve", "-var", forget)
	d.setPasswords("d")
	d.expectLogins("d as d: production")
	d.hire("e")
	d.setStatus("d", "inactive")
	d.save()
	d.fails("cannot be dropped", "apply", "-auto-approve")
	d.setPasswords("e")
	d.expectLogins("e as e: production")
	if got := d.sql("SELECT whoami();"); got != "b@x.test" {
		t.Errorf("the leaver's function runs as %s", got)
	}

	d.sql("DROP FUNCTION whoami; DROP DATABASE other;")
	d.converge()
	if got := d.sql(`SELECT count(*) FROM pg_roles WHERE rolname IN ('a@x.test', 'b@x.test');`); got != "0" {
		t.Errorf("%s forgotten roles are left", got)
	}
}

func TestRecipeRoleThatCannotBeCreatedStopsNobody(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	d.sql(`CREATE ROLE "taken@x.test";`)
	d.hire("taken c")
	for _, leaver := range []string{"a", "b"} {
		d.setStatus(leaver, "inactive")
		d.save()
		d.fails("already exists", "apply", "-auto-approve")
	}
	d.setPasswords("c taken")
	d.expectLogins("c as c: production")

	d.sql(`GRANT "taken@x.test" TO terraform WITH ADMIN OPTION;`)
	must(t, d.Write("import.tf", strings.ReplaceAll(d.read("../postgresql/import.tf"), "ann@example.com", "taken@x.test")))
	d.converge()
	d.expectLogins("c as c: production, taken as taken: production")
}

func TestRecipeLeaversPasswordNeverOpensANewcomersAccess(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	d.giveEmail("a", "new-a")
	d.giveEmail("b", "new-b")
	d.setStatus("a b", "inactive")
	// Only staging grants new-b, and that list has never known b.
	d.move("new-b", "Sales")
	d.people["new-b"].Groups = []string{"On-call"}
	d.converge()
	d.expectLogins("")
	mentions(t, d.textMap("problems")["b@x.test"], "the lists disagree on its holder")

	d.setPasswords("new-a new-b")
	d.expectLogins("")
	d.converge("-var", "approve="+d.codeOf("a"), "-var", `forget=["b@x.test"]`)
	d.expectLogins("new-a as a: production, new-b as b: staging")
}

func TestRecipeRepairedSyncKeepsPasswords(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b c")
	d.setStatus("a b c", "inactive")
	d.converge()
	d.expectLogins("")
	d.setStatus("a b c", "active")
	d.converge()
	d.converge("-var", "approve="+d.codeOf("a"))
	d.expectLogins("a as a: production, b as b: production, c as c: production")
}

func TestRecipeTwoListsShareARole(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	longest, tooLong := strings.Repeat("é", 28), strings.Repeat("é", 28)+"x" // With the domain, 63 and 64 bytes.
	d.hire("longest too-long")
	d.people["longest"].Email, d.people["too-long"].Email = longest+"@x.test", tooLong+"@x.test"
	d.people["a"].Groups, d.people["b"].Groups = []string{"On-call"}, []string{"On-call"}
	d.move("b", "Sales")
	d.converge()
	d.setPasswords("longest")
	want := "a as a: production+staging, b as b: staging, longest as " + longest + ": production"
	d.expectLogins(want)
	if got := d.textMap("problems"); len(got) != 1 || !strings.Contains(got[tooLong+"@x.test"], "over 63 bytes") {
		t.Errorf("got %v, want only the long name", got)
	}
	ends := d.sql(`SELECT rolvaliduntil::date FROM pg_roles WHERE rolname LIKE '_@x.test' ORDER BY rolname;`)
	if ends != "2125-12-17\ninfinity" {
		t.Errorf("the roles of a and b end %q", ends)
	}

	// A run undoes a NOLOGIN, and a membership that Terraform's own user granted.
	d.sql(`ALTER ROLE "a@x.test" NOLOGIN; GRANT production TO "b@x.test";`, d.asTerraform()...)
	d.converge()
	d.expectLogins(want)

	d.replace("test.tf", "keep_revoked = true", "")
	d.fails("Set keep_revoked = true on every list", "plan")
}

func TestRecipeEndTakesEffectWithNoRun(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.expectLogins("a as a: production")
	// By the fixture's clock, this end is still to come. By the server's, it has passed.
	d.now, d.people["a"].Passed["Basics"] = "2020-01-01", "1921-01-01"
	d.converge()
	d.expectLogins("")
	mentions(t, d.textMap("grants")["a@x.test"], "2020-12-07")
}

// This follows the guides: the first policy, the roles that 0.3.0 described, and the move to the module.
func TestRecipeMovesToTheModuleWithoutDroppingARole(t *testing.T) {
	t.Parallel()
	server, p := serveSample(t), startPostgres(t)
	f := open(t, server, "first-policy", `
		resource "postgresql_role" "production" {
		  for_each    = ispring_access_list.production.grants
		  name        = each.key
		  login       = true
		  valid_until = each.value == "never" ? "infinity" : formatdate("YYYY-MM-DD hh:mm:ss+00", each.value)
		  lifecycle { ignore_changes = [password] }
		}`)
	f.Env = append(f.Env, p.asTerraform()...)
	f.requirePostgreSQLProvider("main.tf")
	f.run("init")
	f.run("apply", "-auto-approve")
	p.sql(`ALTER ROLE "ann@example.com" PASSWORD 'a'; ALTER ROLE "bruno@example.com" PASSWORD 'b';`)

	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Status = fake.Inactive })
	must(t, f.Write("test.tf", f.read("../postgresql/roles.tf")+f.read("../postgresql/moved.tf")))
	f.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	f.run("init")
	mentions(t, f.run("apply", "-auto-approve"), "0 destroyed")
	got := p.groupsOnLogin("ann@example.com", "a") + " " + p.groupsOnLogin("bruno@example.com", "b")
	if want := "production refused"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// requirePostgreSQLProvider follows the guide. Without it, Terraform 1.5 looks for another provider in an import block.
func (f folder) requirePostgreSQLProvider(file string) {
	f.replace(file, "required_providers {", `required_providers {
		postgresql = { source = "cyrilgdn/postgresql" }`)
}

// copyModule puts a version of the module where the guide does, in place of any other.
func (f folder) copyModule(from string) {
	f.t.Helper()
	to := filepath.Join(f.Dir, "modules", "postgresql-roles")
	must(f.t, os.RemoveAll(to))
	must(f.t, os.CopyFS(to, os.DirFS(from)))
}

func TestRecipeModuleOf040StillWorksAndMovesWithNoChange(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	d.run("destroy", "-auto-approve")
	d.copyModule("testdata/0.4.0-postgresql-roles")
	d.replace("roles.tf", `"../modules`, `"./modules`)
	d.replace("roles.tf", `output "expected" { value = module.roles.expected }`, "")
	d.run("init")
	d.converge()
	d.setPasswords("a b")
	d.setStatus("b", "inactive")
	d.converge()
	d.expectLogins("a as a: production")

	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	d.run("plan", "-detailed-exitcode")
}

func TestRecipeLeavesSettingsAloneAndKeepsLoginRoles(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b c")
	d.sql(`CREATE ROLE iam; GRANT iam TO terraform WITH ADMIN OPTION;
		ALTER ROLE "a@x.test" CONNECTION LIMIT 3; ALTER ROLE "a@x.test" SET search_path = "$user", app;
		ALTER ROLE "a@x.test" SET statement_timeout = 5000;
		ALTER ROLE "a@x.test" SET idle_in_transaction_session_timeout = 7000;
		ALTER ROLE "b@x.test" SET search_path = ''; ALTER ROLE "c@x.test" SET search_path = app, '', public;`)
	d.sql("ALTER ROLE CURRENT_USER SET role = production;", d.as("a")...)
	const settings = `SELECT rolconnlimit, rolconfig FROM pg_roles WHERE rolname = 'a@x.test';`
	before := d.sql(settings)
	d.expectCheckToPass()

	d.replace("roles.tf", "# more of the module", `login_roles = ["iam"]`)
	d.setStatus("c", "inactive")
	d.converge()
	assert.Equal(t, d.sql(settings), before)
	d.sql(`ALTER ROLE "a@x.test" RESET role;`)
	d.expectLogins("a as a: iam+production, b as b: iam+production")
	d.expectCheckToPass()
}

func TestRecipeRenamedRoleKeepsItsPassword(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.people["a"].Email = "new@x.test"
	d.converge()
	d.expectLogins("")
	d.sql(`DROP ROLE "new@x.test"; ALTER ROLE "a@x.test" RENAME TO "new@x.test";`, d.asTerraform()...)
	d.converge()
	d.expectLogins("a as new: production")
}

func TestRecipeReservedNameIsAProblemAndStopsNobody(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.hire("pg_ops not_pg_ops public none")
	d.replace("roles.tf", "require_training = false", "require_training = false \n identity_field = \"LOGIN\"")
	for _, login := range []string{"public", "none"} {
		d.move(login, "Sales")
		d.people[login].Groups = []string{"On-call"}
	}
	d.converge()
	d.setPasswords("not_pg_ops")
	d.expectLogins("a as a: production, not_pg_ops as not_pg_ops: production")
	const reserved = "has no role, since PostgreSQL reserves the name"
	assert.Equal(t, d.textMap("problems"),
		map[string]string{"pg_ops@x.test": reserved, "public": reserved, "none": reserved})

	d.setStatus("pg_ops public none", "inactive")
	d.converge()
	d.expectCheckToPass()
}

func TestRecipeRDSLoginsWorkWhenTerraformHasATokenToo(t *testing.T) {
	t.Parallel()
	const withToken = "PGDATABASE=token"
	d := newDatabase(t, "a b")
	d.sql("CREATE DATABASE token; CREATE ROLE rds_iam; GRANT rds_iam TO terraform WITH ADMIN OPTION;")
	d.replace("roles.tf", "# more of the module", `login_roles = ["rds_iam"]`)
	d.fails("pg_hba.conf rejects", "apply", "-auto-approve")

	d.env, d.Env = append(d.env, withToken), append(d.Env, withToken)
	d.converge()
	d.setStatus("b", "inactive")
	d.converge()
	d.expectCheckToPass()
	assert.Equal(t, d.groupsOnLogin("a@x.test", "no password"), "production+rds_iam")
	assert.Equal(t, d.groupsOnLogin("b@x.test", "b"), "refused")
}

func TestRecipeRDSLoginsLeaveTerraformItsPasswordBeforeVersion16(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	if d.hasGrantors() {
		t.Skip("from version 16 on, Terraform's user needs the admin option")
	}
	d.sql("CREATE DATABASE token; CREATE ROLE rds_iam;")
	d.replace("roles.tf", "# more of the module", `login_roles = ["rds_iam"]`)
	d.converge()
	d.expectCheckToPass()
	assert.Equal(t, d.sql("SELECT current_user;", "PGUSER=a@x.test", "PGDATABASE=token"), "a@x.test")
}
