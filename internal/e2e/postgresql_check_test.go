//go:build recipes && unix

package e2e

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

// checkWith runs the module's script on this input, as Terraform's user.
func (p postgres) checkWith(input string) (string, error) {
	cmd := p.command(p.asTerraform(), "-f", filepath.Join(tools.Examples, "modules", "postgresql-roles", "check.sql"))
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (d database) expectCheckToPass() {
	d.t.Helper()
	if output, err := d.checkWith(d.run("output", "-json", "expected")); err != nil {
		d.t.Fatalf("the check failed: %s", output)
	}
}

// expectFindings wants the check to fail with one line for each of these. It returns what the check printed.
func (d database) expectFindings(want ...string) string {
	d.t.Helper()
	output, err := d.checkWith(d.run("output", "-json", "expected"))
	_, findings, _ := strings.Cut(output, "does not match the access lists:\n")
	if err == nil || strings.Count(findings, "\n") != len(want) {
		d.t.Fatalf("want %d findings, got %v: %s", len(want), err, output)
	}
	assert.Contains(d.t, findings, want...)
	return output
}

// followAdvice runs each statement that the check has printed, as the grantor that it names or as the administrator.
func (d database) followAdvice(output string) {
	for _, match := range regexp.MustCompile(`To remove it: (.*)`).FindAllStringSubmatch(output, -1) {
		if strings.Contains(match[1], "GRANTED BY terraform;") {
			d.sql(match[1], d.asTerraform()...)
		} else {
			d.sql(match[1])
		}
	}
}

// openSession logs in, runs the statements and stays. What it returns reports whether the session still answers.
func (d database) openSession(statements string, env ...string) (isOpen func() bool) {
	return d.openSessionThatAsks("SELECT 1;", statements, env...)
}

// openReader is openSession for a person. What it returns reports whether the session can still read the table secret.
func (d database) openReader(statements, login string) (canRead func() bool) {
	return d.openSessionThatAsks("SELECT count(*) FROM secret;", statements, d.as(login)...)
}

const createSecret = "CREATE TABLE secret (); GRANT SELECT ON secret TO production;"

func (d database) openSessionThatAsks(query, statements string, env ...string) (isOpen func() bool) {
	cmd := d.command(env, "-XqAtw", "-vON_ERROR_STOP=1")
	in, err := cmd.StdinPipe()
	must(d.t, err)
	out, err := cmd.StdoutPipe()
	must(d.t, err)
	must(d.t, cmd.Start())
	d.t.Cleanup(func() { _ = cmd.Wait() })
	replies := bufio.NewScanner(out)
	isOpen = func() bool {
		_, _ = io.WriteString(in, query+"\n")
		return replies.Scan()
	}
	_, _ = io.WriteString(in, statements+"\n")
	if !isOpen() {
		d.t.Fatalf("%v could not log in and run %q", env, statements)
	}
	return isOpen
}

func TestRecipeCheckMendsTimeLimitsThatStopEveryPlan(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b")
	d.sql(`ALTER ROLE CURRENT_USER SET statement_timeout = '30s';
		ALTER ROLE CURRENT_USER SET idle_in_transaction_session_timeout = '1.5 min';`, d.as("a")...)
	d.sql(`ALTER ROLE "b@x.test" SET statement_timeout = '1ms';
		CREATE ROLE app; ALTER ROLE app SET statement_timeout = '1s';`)
	d.setStatus("b", "inactive")
	d.save()
	d.fails("error reading statement_timeout", "apply", "-auto-approve")

	// This is the workflow's own step.
	d.copyModule(filepath.Join(tools.Examples, "modules", "postgresql-roles"))
	must(t, d.runWorkflowStep(checkStep))
	assert.Equal(t, d.sql(`SELECT rolconfig FROM pg_roles WHERE rolname ~ '@|app' ORDER BY rolname;`),
		"{statement_timeout=30000,idle_in_transaction_session_timeout=90000}\n{statement_timeout=1s}\n{statement_timeout=1}")
	d.converge()
	d.expectLogins("a as a: production")
}

func TestRecipeCheckFindsAMembershipThatADBAGranted(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.sql(`GRANT production TO "a@x.test";`)
	d.people["a"].Groups = []string{"On-call"}
	d.move("a", "Sales")
	d.save()
	d.run("apply", "-auto-approve")
	if d.hasGrantors() {
		d.expectLogins("a as a: production+staging")
		d.followAdvice(d.expectFindings(`REVOKE production FROM "a@x.test" GRANTED BY admin;`))
	}
	d.expectLogins("a as a: staging")
	d.expectCheckToPass()
}

func TestRecipeCheckSwitchesOffLeaversWhoseRolesFailed(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b c stays")
	d.sql(`ALTER ROLE "b@x.test" SET search_path = '';`)
	sessions := []func() bool{
		d.openSession("", d.as("b")...), d.openSession("", d.as("c")...), d.openSession("", d.as("stays")...),
	}
	d.setStatus("b c", "inactive")
	d.save()
	d.fails("could not set search_path", "apply", "-auto-approve")
	d.expectLogins("a as a: production, b as b: production, stays as stays: production")

	// The check must not end the administrator's session, so it cannot change this role.
	d.openSession(`BEGIN; ALTER ROLE "a@x.test" CONNECTION LIMIT 9;`)
	d.setStatus("a", "inactive")
	d.save()
	d.fails("lock timeout", "apply", "-auto-approve")
	d.expectFindings(`Could not run: ALTER ROLE "a@x.test" NOLOGIN`, `"a@x.test" is in production`)
	d.expectLogins("a as a: production, stays as stays: production")
	assert.Equal(t, []bool{sessions[0](), sessions[1](), sessions[2]()}, []bool{false, false, true})
}

func TestRecipeCheckSwitchesOffALeaverWhoseRevokeIsRefused(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	if !d.hasGrantors() {
		t.Skip("before version 16, CREATEROLE may revoke any ordinary role")
	}
	d.sql(`CREATE ROLE analysts; GRANT analysts TO "a@x.test";`)
	d.setStatus("a", "inactive")
	d.save()
	d.fails("could not revoke role analysts", "apply", "-auto-approve")
	d.expectLogins("a as a: analysts+production")
	d.expectCheckToPass()
	d.expectLogins("")
}

func TestRecipeCheckFindsARoleThatRestoredStateForgot(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	backup := d.read("terraform.tfstate")
	d.hire("b")
	d.converge()
	d.setPasswords("b")
	must(t, d.Write("terraform.tfstate", backup))
	delete(d.people, "b")
	d.save()
	mentions(t, d.run("apply", "-auto-approve"), "No changes")
	assert.Equal(t, d.groupsOnLogin("b@x.test", "b"), "production")

	d.followAdvice(d.expectFindings(`"b@x.test" is in production without a grant`))
	assert.Equal(t, d.groupsOnLogin("b@x.test", "b"), "")
	d.expectCheckToPass()
}

func TestRecipeCheckFollowsMembershipsAndPassesOverThoseItShould(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.replace("roles.tf", "# more of the module", `other_members = ["app"]`)
	d.converge()
	d.sql(`CREATE ROLE app LOGIN IN ROLE production; GRANT production TO postgres; CREATE ROLE team IN ROLE production;`)
	d.expectCheckToPass()

	d.sql(`CREATE ROLE nested LOGIN IN ROLE team; ALTER ROLE staging LOGIN;`)
	d.sql(`CREATE ROLE friend LOGIN IN ROLE "a@x.test";`, d.asTerraform()...)
	d.followAdvice(d.expectFindings(
		"REVOKE team FROM nested", `REVOKE "a@x.test" FROM friend`, "ALTER ROLE staging NOLOGIN"))
	d.sql(`GRANT staging TO production;`)
	d.followAdvice(d.expectFindings(
		`"a@x.test" is in staging without a grant. To remove it: REVOKE staging FROM production`))
	d.expectCheckToPass()
	d.expectLogins("a as a: production")
}

// PostgreSQL itself is the judge here: each role tries every way to read a table of the group's.
func TestRecipeCheckFindsJustTheMembershipsThatOpenTheGroup(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	if !d.hasGrantors() {
		t.Skip("before version 16, every member can SET ROLE")
	}
	d.sql(`CREATE TABLE secret (); GRANT SELECT ON secret TO production;`)
	options := map[string]string{
		"admin":   "ADMIN TRUE, INHERIT FALSE, SET FALSE",
		"inherit": "INHERIT TRUE, SET FALSE",
		"set":     "INHERIT FALSE, SET TRUE",
	}
	var want []string
	join := func(role, parent, option string) {
		d.sql(fmt.Sprintf(`CREATE ROLE %s LOGIN PASSWORD 'x'; GRANT %s TO %[1]s WITH %[3]s;`, role, parent, option))
		if slices.ContainsFunc([]string{"NONE", parent, "production"}, func(through string) bool {
			_, err := d.psql("SET ROLE "+through+"; TABLE secret;", "PGUSER="+role, "PGPASSWORD=x")
			return err == nil
		}) {
			want = append(want, "REVOKE "+parent+" FROM "+role+" ")
		}
	}
	for outer := range options {
		join("r_"+outer, "production", options[outer])
		for inner := range options {
			join("r_"+outer+"_"+inner, "r_"+outer, options[inner])
		}
	}
	assert.Equal(t, len(want), 5)
	d.followAdvice(d.expectFindings(want...))
	d.expectCheckToPass()
}

func TestRecipeCheckFailsOnGrantsThatCannotBeUsedAndGrantsNothing(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a b c d e")
	d.hire("long")
	d.people["long"].Email = strings.Repeat("x", 64) + "@x.test"
	d.converge()
	d.sql(`ALTER ROLE "a@x.test" NOLOGIN; REVOKE production FROM "b@x.test"; DROP ROLE "c@x.test";
		ALTER ROLE "d@x.test" VALID UNTIL '2020-01-01'; ALTER ROLE "e@x.test" CONNECTION LIMIT 0;`, d.asTerraform()...)
	const cannot = `@x.test" has a grant, but cannot log in`
	for range 2 {
		d.expectFindings("a"+cannot, "c"+cannot, "d"+cannot, "e"+cannot, `"b@x.test" has a grant, but is not in production`,
			"over 63 bytes")
	}
}

func TestRecipeCheckSwitchesOffARoleWhoseEndHasPassed(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	d.sql("GRANT signaller TO terraform;") // The other tests end sessions without pg_signal_backend.
	isOpen := d.openSession("", d.as("a")...)
	// By the fixture's clock, this end is still to come. By the server's, it has passed.
	d.now, d.people["a"].Passed["Basics"] = "2020-01-01", "1921-01-01"
	d.converge()
	d.expectCheckToPass()
	assert.Equal(t, d.sql(`SELECT rolcanlogin FROM pg_roles WHERE rolname = 'a@x.test';`), "f")
	assert.Equal(t, isOpen(), false)
}

func TestRecipeCheckChangesNothingOnBadInput(t *testing.T) {
	t.Parallel()
	p := startPostgres(t)
	p.sql(`CREATE ROLE a LOGIN;`, p.asTerraform()...)
	const good = `{"people": {"a": {"groups": [], "until": "1970-01-01"}, "z": {"groups": [], "until": "1970-01-01"}},
		"problems": {}, "groups": ["production"], "login_roles": [], "other_members": []}`
	for _, input := range []string{
		"", "\n", "null", "{}", "[]", "Warning: No outputs found", good[:60], `{"expected": {"value": ` + good + "}}",
		strings.Replace(good, `"groups": ["production"], `, "", 1),
		strings.Replace(good, `"other_members": []`, `"other_members": null`, 1),
		strings.Replace(good, `"z": {"groups": [], `, `"z": {`, 1),
		strings.Replace(good, `"1970-01-01"}}`, `"soon"}}`, 1),
		strings.Replace(good, `"1970-01-01"}}`, `null}}`, 1),
	} {
		output, err := p.checkWith(input)
		if err == nil || p.sql(`SELECT rolcanlogin FROM pg_roles WHERE rolname = 'a';`) != "t" {
			t.Errorf("%q must fail and change nothing: %s", input, output)
		}
	}
	output, err := p.checkWith(good)
	must(t, err)
	assert.Contains(t, output, "Ran: ALTER ROLE a NOLOGIN")
}

func TestRecipeCheckKeepsAwkwardIdentitiesAsText(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "a")
	awkward := []string{`o'brien`, `"quoted"`, `$$x$check$`, `":expected"`, `"back\\slash\\"`, "`id`%s", "zoë"}
	d.replace("test.tf", "max_additions = 2", "")
	for i, name := range awkward {
		d.hire(fmt.Sprint("p", i))
		d.people[fmt.Sprint("p", i)].Email = name + "@x.test"
	}
	d.converge()
	d.expectCheckToPass()

	for i := range awkward {
		d.setStatus(fmt.Sprint("p", i), "inactive")
	}
	d.converge()
	d.sql(`SELECT format('ALTER ROLE %I LOGIN', rolname), format('ALTER ROLE %I SET statement_timeout = ''1s''', rolname)
		FROM pg_roles WHERE rolname LIKE '%@%' \gexec`)
	d.expectCheckToPass()
	assert.Equal(t, d.sql(`SELECT rolname FROM pg_roles WHERE rolcanlogin AND rolname LIKE '%@%';`), "a@x.test")
	assert.Equal(t, d.sql(`SELECT count(*) FROM pg_roles WHERE rolconfig = '{statement_timeout=1000}';`), "8")
}
