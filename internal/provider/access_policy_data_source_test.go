package provider

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-ispring/internal/access"
	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

const policySource = "ispring_access_policy"

func productionPolicy(p plugin) values {
	return values{
		"departments": strs("Engineering"), "include_subdepartments": boolean(true),
		"email_domains": strs("Example.com"), "include_evidence": boolean(true),
		"training": p.blocks("training",
			values{"courses": strs("Security Basics"), "valid_for_days": integer(365)},
			values{"courses": strs(fake.IncidentResponse), "name": str("incidents"), "proof": str("certificate")}),
	}
}

func with(config values, name string, value tftypes.Value) values {
	changed := maps.Clone(config)
	changed[name] = value
	return changed
}

func TestAccAccessPolicy(t *testing.T) {
	t.Parallel()
	reason := func(code string, training knownvalue.Check, detail string) checks {
		return checks{"code": is(code), "training": training, "detail": is(detail)}
	}
	denied := func(identity knownvalue.Check, reasons ...checks) knownvalue.Check {
		return knownvalue.ObjectExact(checks{
			"identity": identity, "email": identity, "manager_email": is("ann@example.com"), "reasons": objects(reasons...),
		})
	}
	const elsewhere, name = "has no email at example.com", "ispring_access_policy.p."

	accept(t, serveSample(t), resource.TestStep{
		Config: `
			data "ispring_access_policy" "p" {
			  everyone = true
			  training {
			    courses       = ["Security Basics"]
			    valid_for_day = 365
			  }
			}`,
		ExpectError: says(`"valid_for_day" is not expected`),
	}, resource.TestStep{
		Config: `
			data "ispring_access_policy" "p" {
			  everyone = true
			  dynamic "training" {
			    for_each = []
			    content { courses = [training.value] }
			  }
			}`,
		ExpectError: says("no training block"),
	}, resource.TestStep{
		Config: `
			data "ispring_access_policy" "p" {
			  departments            = ["engineering"]
			  include_subdepartments = true
			  exclude_groups         = ["ops-admin"]
			  deny_users             = ["liam@example.com"]
			  email_domains          = ["example.com"]
			  training {
			    courses        = ["Security Basics"]
			    valid_for_days = 365
			  }
			  training {
			    courses = ["Incident Response"]
			    proof   = "certificate"
			  }
			  exception {
			    user   = "dmitri"
			    until  = "2026-07-24"
			    reason = "INC-42"
			  }
			}`,
		ConfigStateChecks: expect(checks{
			name + "members": knownvalue.MapExact(checks{
				fake.UserID(2): is("ann@example.com"), fake.UserID(4): is("chloe@example.com"),
				fake.UserID(5): is("dmitri@example.com"),
			}),
			name + "identities": are("ann@example.com", "chloe@example.com", "dmitri@example.com"),
			name + "expires_at": knownvalue.MapExact(checks{
				"ann@example.com": is("2027-04-02T12:00:00Z"), "chloe@example.com": is("2026-06-13T12:00:00Z"),
				"dmitri@example.com": is("2026-07-24T23:59:59Z"),
			}),
			name + "denied": knownvalue.MapExact(checks{
				fake.UserID(3): denied(is("bruno@example.com"),
					reason("excluded", null, "is excluded as a member of the group ops-admin")),
				fake.UserID(6): denied(is("esi@example.com"),
					reason("training_expired", is("Security Basics"),
						"passed Security Basics on 2025-04-07, which lapsed on 2026-04-07"),
					reason("training_expired", is("Incident Response"),
						"got a certificate for Incident Response on 2025-04-27, which lapsed on 2026-04-27")),
				fake.UserID(7): denied(is("farid@example.com"), reason("not_active", null, "is not active (employment_ended)")),
				fake.UserID(8): denied(is("greta@example.net"), reason("outside_domains", null, elsewhere)),
				fake.UserID(9): denied(null, reason("no_identity", null, "has no email"),
					reason("outside_domains", null, elsewhere)),
				fake.UserID(10): denied(is("support@example.com"),
					reason("shared_identity", null, `has the same email as "jonas" (`+fake.UserID(11)+")")),
			}),
		}),
	})
}

func TestPolicyIsTheSameFromEveryService(t *testing.T) {
	account := fake.SampleCompany(today)
	account.User("farid").Status = fake.Inactive // The older lists of users have no other word for it.
	account.Courses = append(account.Courses, fake.Course{
		ID: "track", Title: "Both", Type: "LearningTrack", CourseIDs: []string{fake.SecurityBasics, fake.IncidentResponse},
	})
	decide := func(quirks fake.Quirks) string {
		p := signedIn(t, newTestServer(), serve(t, account, quirks))
		var results []string
		for _, config := range []values{
			with(productionPolicy(p), "exclude_groups", strs("Managers")),
			{
				"groups": strs("Managers", "ops"), "all_groups": strs(fake.OnCall), "identity_field": str("login"),
				"training": p.blocks("training", values{"courses": strs("Both"), "valid_for_days": integer(365)}),
			},
		} {
			resp := p.read(policySource, config)
			wantMentions(t, described(resp.Diagnostics))
			state := p.state(policySource, resp)
			// A track's own result cannot say which of its courses is missing, so there only the IDs are compared.
			for id := range tfvalue.Attributes(state["denied"]) {
				state["denied "+id] = boolean(true)
			}
			if config["groups"].Type() != nil {
				delete(state, "denied")
				delete(state, "decision")
			}
			for name, value := range state {
				results = append(results, name+"="+plainly(value))
			}
		}
		slices.Sort(results)
		return strings.Join(results, "\n")
	}

	want := decide(fake.Quirks{})
	wantMentions(t, want, "identities=[ann chloe]", "identities=[bruno@example.com chloe@example.com]")
	for name, quirks := range fake.Variants() {
		if !quirks.OnlyGetUser { // That service has no departments or courses to name.
			if got := decide(quirks); got != want {
				t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
			}
		}
	}
}

func TestPolicyMistakesAreNamed(t *testing.T) {
	p := signedIn(t, newTestServer(), serveSample(t))
	exception := func(user, until string) tftypes.Value {
		return p.blocks("exception", values{"user": str(user), "until": str(until), "reason": str("r")})
	}
	for _, test := range []struct {
		argument string
		value    tftypes.Value
		want     string
	}{
		{"departments", strs("Enginering"), `ERROR|Did you mean "Engineering"`},
		{"departments", strs("Support"), "ERROR|" + fake.SalesSupport},
		{"exclude_departments", strs("Plattform"), "ERROR|Plattform"},
		{"groups", strs("Oncall"), "ERROR|Oncall"},
		{"all_groups", strs("Oncall"), "ERROR|Oncall"},
		{"exclude_groups", strs("Oncall"), "ERROR|Oncall"},
		{"deny_users", strs("brunno"), "ERROR|brunno"},
		{"identity_field", str("GITHUB"), "ERROR|GITHUB"},
		{"email_domains", strs("exampel.com"), "ERROR|exampel.com"},
		{"email_domains", strs("example"), `ERROR|"example.com"`},
		{"training", p.blocks("training", values{"courses": strs("Security")}), `ERROR|Did you mean "Security Basics"`},
		{"exception", exception("nobody", "2027-01-01"), "WARNING|nobody"},
		{"exception", exception("dmitri", "2026-05-31"), "WARNING|2026-05-31T23:59:59Z"},
	} {
		severity, mention, _ := strings.Cut(test.want, "|")
		got := described(p.read(policySource, with(productionPolicy(p), test.argument, test.value)).Diagnostics)
		wantMentions(t, got, severity+" on "+test.argument, mention)
	}
}

func TestPolicyDoubtsFollowStrict(t *testing.T) {
	server := serveSample(t)
	for strict, want := range map[string]string{"": "ERROR", "false": "WARNING", "true": "ERROR"} {
		t.Setenv("ISPRING_STRICT", strict)
		p := signedIn(t, newTestServer(), server)
		config := with(productionPolicy(p), "email_domains", strs("exampel.com"))
		wantMentions(t, described(p.read(policySource, config).Diagnostics), want+" on email_domains")
	}
}

func TestPolicyValidation(t *testing.T) {
	p := newPlugin(t, newTestServer())
	valid := productionPolicy(p)
	training := func(name string, value tftypes.Value) values {
		return with(valid, "training", p.blocks("training", with(values{"courses": strs("a")}, name, value)))
	}
	twice := values{"courses": strs("a")}
	for mention, config := range map[string]values{
		"No audience":            with(valid, "departments", tftypes.NewValue(textListType, nil)),
		"Two audiences":          with(valid, "everyone", boolean(true)),
		"No training":            with(valid, "training", p.blocks("training")),
		"Repeated training name": with(valid, "training", p.blocks("training", twice, twice)),
		"ERROR on groups":        with(valid, "groups", strs()),
		"ERROR on email_domains": with(valid, "email_domains", strs()),
		`".example.com"`:         with(valid, "email_domains", strs(".example.com")),
		`"a.test,b.test"`:        with(valid, "email_domains", strs("a.test,b.test")),
		"ERROR on warn_days":     with(valid, "warn_days", integer(-1)),
		"training[0].courses":    training("courses", strs()),
		"training[0].statuses":   training("statuses", strs()),
		"training[0].proof":      training("proof", str("passed")),
		"training[0].since":      training("since", str("01/02/2026")),
		"training[0].valid_for":  training("valid_for_days", integer(0)),
	} {
		wantMentions(t, p.validate(policySource, config), mention)
	}

	unknown := func(of tftypes.Type) tftypes.Value { return tftypes.NewValue(of, tftypes.UnknownValue) }
	lateName := values{"courses": strs("a"), "name": unknown(tftypes.String)}
	passing := []values{
		with(valid, "deny_users", strs()), with(valid, "exclude_groups", strs()),
		with(valid, "training", p.blocks("training", lateName, lateName)), training("courses", unknown(textListType)),
		with(valid, "departments", tftypes.NewValue(textListType, []tftypes.Value{unknown(tftypes.String)})),
	}
	for name, of := range p.schemas.DataSourceSchemas[policySource].ValueType().(tftypes.Object).AttributeTypes {
		if slices.ContainsFunc(policyArguments, func(a argument[access.Rules]) bool { return a.name == name }) {
			passing = append(passing, with(valid, name, unknown(of)))
		}
	}
	for _, config := range passing {
		wantMentions(t, p.validate(policySource, config))
	}
}

func TestPoliciesShareTheirReads(t *testing.T) {
	server := serveSample(t)
	p := signedIn(t, newTestServer(), server)
	for _, department := range []string{"Engineering", "Sales", "Platform", "Acme"} {
		config := with(with(productionPolicy(p), "departments", strs(department)), "allow_empty", boolean(true))
		wantMentions(t, described(p.read(policySource, config).Diagnostics))
	}
	paths := mapSlice(server.Requests("/"), func(r fake.Request) string { return r.Path })
	slices.Sort(paths)
	assert.Equal(t, strings.Join(paths, " "), "/contents /departments /enrollments /learners/results /users/v2")
}

func TestManagersNeverStopAPolicy(t *testing.T) {
	server := serveSample(t)
	server.Inject(fake.Path("/departments"), fake.Status(http.StatusForbidden, ""))
	p := signedIn(t, newTestServer(), server)
	resp := p.read(policySource, values{"groups": strs("ops"), "require_training": boolean(false)})
	wantMentions(t, described(resp.Diagnostics), "WARNING: Managers not known")
	wantMentions(t, plainly(p.state(policySource, resp)["identities"]), "[ann@example.com chloe@example.com]")
}
