package provider

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

// argumentsCompany gives everything a short ID, which for a user is the login.
const argumentsCompany = `
now: 2026-06-01
departments: [{ name: Ops, id: d1, code: O, manager: ann }, { name: Night, id: d2, parent: Ops },
  { name: Sales, id: d3 }]
groups: [{ name: Red, id: g1 }, { name: Blue, id: g2 }]
courses: [{ title: Basics, id: c1 }, { title: Fire, id: c2 }, { title: Fire, id: c3, courses: [c1] }]
users:
  - { id: ann, login: ann, email: ann@a.test, department: Ops, groups: [Red], roles: [owner], fields: { Kind: staff },
      passed: { Basics: 2026-01-10 }, certificates: { c2: { id: n1, issued: 2026-01-10, expires: 2026-08-01 } } }
  - { id: bob, login: bob, email: bob@b.test, department: Night, groups: [Red, Blue], passed: { Basics: 2026-03-10 } }
  - { id: cat, login: cat, email: cat@a.test, department: Sales, groups: [Blue], added: 2026-05-25,
      fields: { Until: 03/07/2026, Last: 2026-06-20 } }
  - { id: dan, login: dan, email: dan@a.test, fields: { Kind: Staff } }
  - { id: old, login: old, email: dan@a.test, status: inactive }
`

// argumentCase reads a data source without an argument, and with it. All configuration is JSON.
type argumentCase struct {
	// around is the other arguments, with a %s where this one goes.
	around, value string
	// output is what is compared. A diagnostic gives its title instead.
	output, without, with string
}

const (
	anyone       = `%s "everyone": true, "require_training": false`
	noAudience   = `%s "require_training": false`
	inBlock      = `"require_training": false, "audience": [{%s}]`
	inTraining   = `"everyone": true, "training": [{%s "courses": ["Basics"]}]`
	allActive    = "ann bob cat dan"
	threeMembers = "ann bob cat"
	noKey        = "Missing Attribute Configuration"
)

var audienceCases = map[string]argumentCase{
	"departments": {value: `["Ops", "Sales"]`, with: "ann cat"},
	"groups":      {value: `["Red", "Blue"]`, with: threeMembers},
	"all_groups":  {value: `["Red", "Blue"]`, with: "bob"},
	"user_ids":    {value: `["cat"]`, with: "cat"},
}

// argumentCases is by the argument's place in the schema, less "ispring_".
var argumentCases = map[string]argumentCase{
	"users.departments":            {"%s", `["ops", "d3"]`, "ids", allActive, "ann cat"},
	"users.groups":                 {"%s", `["blue"]`, "ids", allActive, "bob cat"},
	"users.exclude_departments":    {"%s", `["Ops"]`, "ids", allActive, "cat dan"},
	"users.exclude_groups":         {`%s "user_logins": ["ann", "bob"]`, `["blue"]`, "ids", "ann bob", "ann"},
	"users.department_ids":         {"%s", `["d1", "d3"]`, "ids", allActive, "ann cat"},
	"users.include_subdepartments": {`%s "department_ids": ["d1"]`, "true", "ids", "ann", "ann bob"},
	"users.group_ids":              {"%s", `["g2"]`, "ids", allActive, "bob cat"},
	"users.statuses":               {"%s", `["inactive"]`, "ids", allActive, "old"},
	"users.role_types":             {"%s", `["owner"]`, "ids", allActive, "ann"},
	"users.field_values":           {"%s", `{"login": "bob"}`, "ids", allActive, "bob"},
	"users.passed_course_ids":      {"%s", `["c1"]`, "ids", allActive, "ann bob"},
	"users.dormant_since":          {"%s", `"2026-05-01"`, "ids", allActive, "ann bob dan"},
	"users.passed_since":           {`%s "passed_course_ids": ["c1"]`, `"2026-02-01"`, "ids", "ann bob", "bob"},
	"users.certified_course_ids":   {"%s", `["c2"]`, "ids", allActive, "ann"},
	"users.user_ids":               {"%s", `["BOB "]`, "ids", allActive, "bob"},
	"users.user_emails":            {"%s", `["Dan@a.test"]`, "ids", allActive, "dan"},
	"users.user_logins":            {"%s", `["Cat", "ann"]`, "ids", allActive, "ann cat"},
	"users.ignore_missing":         {`%s "user_logins": ["Gone"]`, "true", "missing", "No such user", "Gone"},
	"users.key_by":                 {"%s", `"email"`, "people", "null", "ann@a.test bob@b.test cat@a.test dan@a.test"},
	"users.ignore_invalid_keys": {
		`%s "key_by": "email", "statuses": ["any"]`, "true", "left_out", "Shared key", "dan old",
	},
	"users.include_profiles": {`%s "role_types": ["owner"]`, "false", "users.id", "ann", "null"},
	"users.field_names":      {`%s "role_types": ["owner"]`, `["Kind"]`, "users.fields", annsFields, "Kind"},

	"user.id":             {"%s", `"bob"`, "email", noKey, "bob@b.test"},
	"user.login":          {"%s", `"cat"`, "id", noKey, "cat"},
	"user.email":          {"%s", `"bob@b.test"`, "login", noKey, "bob"},
	"user.ignore_missing": {`%s "login": "nobody"`, "true", "found", "No such user", "false"},
	"user.field_names":    {`%s "login": "ann"`, `["Kind"]`, "fields", annsFields, "Kind"},

	"department.id":                {"%s", `"d2"`, "name", noKey, "Night"},
	"department.name":              {"%s", `"Sales"`, "id", noKey, "d3"},
	"department.code":              {"%s", `"O"`, "descendant_ids", noKey, "d2"},
	"department.path":              {"%s", `["Ops", "Night"]`, "parent_id", noKey, "d1"},
	"department.include_managers":  {`%s "id": "d2"`, "true", "manager_email", "null", "ann@a.test"},
	"departments.include_managers": {`%s "root_id": "d1"`, "true", "departments.manager_id", "null null", "ann ann"},
	"departments.root_id":          {"%s", `"d1"`, "ids", "d1 d2 d3", "d1 d2"},
	"group.id":                     {"%s", `"g1"`, "member_ids", noKey, "ann bob"},
	"group.name":                   {"%s", `"Blue"`, "id", noKey, "g2"},
	"course.id":                    {"%s", `"c1"`, "title", noKey, "Basics"},
	"course.title":                 {"%s", `"Basics"`, "id", noKey, "c1"},
	"course.type":                  {`%s "title": "Fire"`, `"LearningTrack"`, "id", "Several courses match", "c3"},
	"courses.types":                {"%s", `["Course"]`, "ids", "c1 c2 c3", "c1 c2"},
	"course_results.course_ids":    {"%s", `["c1"]`, "results.user_id", missingRequired, "ann bob"},
	"certificates.course_ids":      {"%s", `["c2"]`, "certificates.user_id", missingRequired, "ann"},

	"access_policy.everyone": {noAudience, "true", "members", "No audience", threeMembers},
	"access_policy.include_subdepartments": {
		noAudience + `, "departments": ["Ops"]`, "true", "members", "ann", "ann bob",
	},
	"access_policy.field_values": {anyone, `{"login": "bob"}`, "members", threeMembers, "bob"},
	"access_policy.audience": {
		noAudience, `[{"departments": ["Ops"]}, {"user_ids": ["cat"]}]`, "members", "No audience", "ann cat",
	},
	"access_policy.audience.include_subdepartments": {
		`"require_training": false, "audience": [{%s "departments": ["Ops"]}]`, "true", "members", "ann", "ann bob",
	},
	"access_policy.audience.field_values": {inBlock, `{"login": "bob"}`, "members", "Empty audience", "bob"},
	"access_policy.exclude_departments":   {anyone, `["Ops"]`, "members", threeMembers, "cat"},
	"access_policy.exclude_groups":        {anyone, `["Blue"]`, "members", threeMembers, "ann"},
	"access_policy.deny_users":            {anyone, `["bob"]`, "members", threeMembers, "ann cat"},
	"access_policy.identity_field":        {anyone, `"LOGIN"`, "members", threeMembers, "ann bob cat dan"},
	"access_policy.email_domains":         {anyone, `["b.test"]`, "members", threeMembers, "bob"},
	"access_policy.allow_reused_identity": {anyone, "true", "members", threeMembers, "ann bob cat dan"},
	"access_policy.require_training":      {`%s "everyone": true`, "false", "members", "No training", threeMembers},
	"access_policy.include_evidence": {
		noAudience + `, "user_ids": []`, "true", "evidence_csv", "null", evidenceHeader,
	},
	"access_policy.allow_empty": {
		anyone + `, "email_domains": ["other.example"]`, "true", "warnings", "Policy with no member", "",
	},
	"access_policy.joiner_grace_days": {
		`%s "everyone": true, "training": [{"courses": ["Basics"]}]`, "30", "members", "ann bob", threeMembers,
	},
	"access_policy.warn_days": {
		`%s "everyone": true, "training": [{"courses": ["c2"], "proof": "certificate"}]`, "90", "expiring", "", "ann",
	},

	"access_policy.training": {anyone, `[{"courses": ["Basics"]}]`, "members", threeMembers, "ann bob"},
	"access_policy.training.courses": {
		`"everyone": true, "training": [{%s}]`, `["c1"]`, "members", missingRequired, "ann bob",
	},
	"access_policy.training.name": {
		`"user_ids": ["cat"], "training": [{%s "courses": ["Basics"]}]`, `"Safety"`, "denied.reasons.training",
		"Basics", "Safety",
	},
	"access_policy.training.proof":              {inTraining, `"certificate"`, "members", "ann bob", ""},
	"access_policy.training.valid_for_days":     {inTraining, "100", "members", "ann bob", "bob"},
	"access_policy.training.since":              {inTraining, `"2026-02-01"`, "members", "ann bob", "bob"},
	"access_policy.training.required_from":      {inTraining, `"2026-07-01"`, "members", "ann bob", threeMembers},
	"access_policy.training.statuses":           {inTraining, `["accepted"]`, "members", "ann bob", ""},
	"access_policy.training.keep_during_retake": {inTraining, "true", "keeps passes", "false", "true"},

	"access_policy.end_date":              {anyone, `[{"field": "Last"}]`, "members", threeMembers, "cat"},
	"access_policy.end_date.field":        {inEndDate(""), `"Last"`, "expiring.field", missingRequired, "Last"},
	"access_policy.end_date.optional":     {inEndDate(`"field": "Last"`), "true", "members", "cat", threeMembers},
	"access_policy.end_date.optional_for": {inEndDate(`"field": "Last"`), `{"login": "bob"}`, "members", "cat", "bob cat"},
	"access_policy.end_date.date_order":   {inEndDate(`"field": "Until"`), `"dmy"`, "members", "", "cat"},

	"access_policy.exception": {
		noAudience + `, "user_ids": []`, `[{"user": "cat", "until": "2026-06-05", "reason": "r"}]`, "members", "", "cat",
	},
	"access_policy.exception.user": {
		inException(`"until": "2026-06-05", "reason": "r"`), `"bob"`, "members", missingRequired, "bob",
	},
	"access_policy.exception.until": {
		inException(`"user": "bob", "reason": "r"`), `"2026-06-05"`, "expiring.expires_at", missingRequired,
		"2026-06-05T23:59:59Z",
	},
	"access_policy.exception.reason": {
		inException(`"user": "bob", "until": "2026-06-05"`), `"INC-1"`, "evidence_csv", missingRequired,
		evidenceHeader + "bob,bob,,bob@b.test,true,,exception,,,,,2026-06-05T23:59:59Z,exception until 2026-06-05: INC-1\n",
	},
}

const (
	missingRequired = "Missing Configuration for Required Attribute"
	annsFields      = "EMAIL FIRST_NAME JOB_TITLE Kind LAST_NAME LOGIN Last Until"
	evidenceHeader  = "user_id,login,name,identity,granted,training,basis,course_id,course_title,completed_at," +
		"certificate_id,expires_at,note\n"
)

func inEndDate(others string) string {
	return `"require_training": false, "everyone": true, "end_date": [{%s` + others + `}]`
}

func inException(others string) string {
	return `"require_training": false, "include_evidence": true, "user_ids": [], "exception": [{%s ` + others + `}]`
}

func allArgumentCases() map[string]argumentCase {
	cases := maps.Clone(argumentCases)
	for name, c := range audienceCases {
		cases["access_policy."+name] = argumentCase{noAudience, c.value, "members", "No audience", c.with}
		cases["access_policy.audience."+name] = argumentCase{inBlock, c.value, "members", "Empty audience", c.with}
	}
	return cases
}

// parse reads the arguments of a data source from JSON without its braces.
func (p plugin) parse(source, arguments string) values {
	p.Helper()
	text := strings.ReplaceAll("{"+strings.TrimSpace(arguments)+"}", ",}", "}")
	schema := p.schemas.DataSourceSchemas["ispring_"+source]
	config, err := tfprotov6.RawState{JSON: []byte(text)}.Unmarshal(schema.ValueType())
	if err != nil {
		p.Fatalf("%s: %v", text, err)
	}
	return tfvalue.Attributes(config)
}

// result validates and reads a data source. It returns the title of any error, or else the output at a path.
func (p plugin) result(source, arguments, output string) string {
	p.Helper()
	name, given := "ispring_"+source, p.parse(source, arguments)
	problems := p.validate(name, given)
	var resp *tfprotov6.ReadDataSourceResponse
	if problems == "" {
		resp = p.read(name, given)
		problems = described(resp.Diagnostics)
	}
	if strings.HasPrefix(problems, "ERROR") {
		return strings.Split(problems, ": ")[1]
	}
	if output == "warnings" {
		return strings.Join(mapSlice(resp.Diagnostics, func(d *tfprotov6.Diagnostic) string { return d.Summary }), " ")
	}
	if read, isOfAList := listOutputs[output]; isOfAList {
		decision, _ := policy.UnpackDecision(tfvalue.As[string](p.state(name, resp)["decision"]))
		return read(grants.List{Decision: decision})
	}
	steps := strings.Split(output, ".")
	return strings.Join(leaves(p.state(name, resp)[steps[0]], steps[1:]), " ")
}

// listOutputs is what shows only in a list that is given a policy's decision.
var listOutputs = map[string]func(grants.List) string{
	"keeps passes": func(l grants.List) string { return fmt.Sprint(l.Decision.Terms.KeepsPasses()) },
	"evidence_csv": func(l grants.List) string { return cmp.Or(l.First().EvidenceCSV, "null") },
	"expiring": func(l grants.List) string {
		return strings.Join(slices.Sorted(maps.Keys(l.First().Expiring)), " ")
	},
	"expiring.field":      func(l grants.List) string { return l.First().Expiring["cat"].EndedBy.Field },
	"expiring.expires_at": func(l grants.List) string { return string(l.First().Expiring["bob"].End) },
}

// leaves follows the steps through each element of a list or map. A map at the end gives its keys.
func leaves(value tftypes.Value, steps []string) []string {
	var elements []tftypes.Value
	switch {
	case value.IsNull():
		return []string{"null"}
	case value.Type().Is(tftypes.Object{}):
		return leaves(tfvalue.Attribute(value, steps[0]), steps[1:])
	case value.Type().Is(tftypes.List{}):
		elements = tfvalue.Elements(value)
	case value.Type().Is(tftypes.Map{}):
		keys := slices.Sorted(maps.Keys(tfvalue.Attributes(value)))
		if len(steps) == 0 {
			return keys
		}
		elements = mapSlice(keys, func(key string) tftypes.Value { return tfvalue.Attribute(value, key) })
	default:
		return []string{plainly(value)}
	}
	return slices.Concat(mapSlice(elements, func(e tftypes.Value) []string { return leaves(e, steps) })...)
}

func TestEveryArgumentChangesTheResult(t *testing.T) {
	p := withFixture(t, argumentsCompany)
	for name, c := range allArgumentCases() {
		t.Run(name, func(t *testing.T) {
			p.TB = t
			steps := strings.Split(name, ".")
			argument := fmt.Sprintf("%q: %s,", steps[len(steps)-1], c.value)
			without := p.result(steps[0], fmt.Sprintf(c.around, ""), c.output)
			with := p.result(steps[0], fmt.Sprintf(c.around, argument), c.output)
			assert.Equal(t, []string{without, with}, []string{c.without, c.with})
			if c.without == c.with {
				t.Error("the argument changes nothing")
			}
		})
	}
}

func TestEveryArgumentHasACase(t *testing.T) {
	shapes, cases := map[string]shape{}, allArgumentCases()
	for name, schema := range newPlugin(t, newTestServer()).schemas.DataSourceSchemas {
		addBlock(t, shapes, strings.TrimPrefix(name, "ispring_"), schema.Block)
	}
	for name, shape := range shapes {
		if _, found := cases[name]; !found && shape.use != "computed" {
			t.Errorf("argumentCases lacks %s", name)
		}
	}
}

// An empty list or map must be an error, or give nobody, unless it only takes people away.
func TestEmptyArgumentNeverMeansEveryone(t *testing.T) {
	p := withFixture(t, argumentsCompany)
	takesAway := []string{"exclude_departments", "exclude_groups", "deny_users", "training", "end_date"}
	for name, c := range allArgumentCases() {
		steps := strings.Split(name, ".")
		empty := map[byte]string{'[': "[]", '{': "{}"}[c.value[0]]
		if empty == "" || slices.Contains(takesAway, steps[len(steps)-1]) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			p.TB = t
			got := p.result(steps[0], fmt.Sprintf(c.around, fmt.Sprintf("%q: %s,", steps[len(steps)-1], empty)), c.output)
			refusals := []string{"Invalid Attribute Value", "Empty filter", "No audience", "Empty audience"}
			if got != "" && !slices.Contains(refusals, got) {
				t.Errorf("got %q, want nobody or an error", got)
			}
		})
	}
}
