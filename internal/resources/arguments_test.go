package resources

import (
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

// argumentCase is a history that is run twice, the second time with one argument set before its last apply.
// It starts with the members a, b and c, and no state.
type argumentCase struct {
	history func(*cli)
	// value is JSON, in which CODE stands for the code of what is held.
	value         string
	without, with string
}

func firstRun(*cli) {}

func thenMembers(members string) func(*cli) {
	return func(c *cli) { c.apply(); c.setMembers(members) }
}

func thenLeavers(c *cli) {
	thenMembers("a")(c)
	c.left = "b c"
}

func thenAHold(c *cli) {
	c.config["max_removals"] = "1"
	thenMembers("a")(c)
	c.apply()
}

// These are by the argument's name, and then any remark.
var listCases = map[string]argumentCase{
	"decision":           {firstRun, asJSON(must(decisionFor("d").Pack())), "a b c", "d"},
	"max_removals":       {thenMembers("a d e"), "1", "a d e", "a b c d e; held: b c"},
	"max_removals, zero": {thenMembers("a b"), "0", "a b", "a b c; held: c"},
	"max_additions":      {thenMembers("a d e"), "1", "a d e", "a; held: d e"},
	"max_leavers":        {thenLeavers, "1", "a", "a b c; held: b c"},
	"approve":            {thenAHold, `["other", "CODE"]`, "a b c; held: b c", "a"},
	"always_remove":      {firstRun, `["B"]`, "a b c", "a c"},
	"keep_revoked":       {thenLeavers, "true", "a", "a; revoked: b c"},
	"existing": {
		func(c *cli) { c.config["max_removals"] = "0" }, `["a", "d"]`, "a b c", "a b c d; held: d",
	},
	"existing, empty": {func(c *cli) { c.config["max_additions"] = "2" }, "[]", "a b c", "held: a b c"},
	"forget": {
		func(c *cli) { c.config["keep_revoked"] = "true"; thenLeavers(c); c.apply() },
		`["b"]`, "a; revoked: b c", "a; revoked: c",
	},
	// The code was shown for the old name, by a plan that was not applied.
	"name": {func(c *cli) {
		c.config["max_removals"] = "1"
		thenMembers("a")(c)
		planned := c.decode(c.planWith(c.start()).PlannedState)
		c.config["approve"] = asJSON([]string{textMapIn(planned, "held")["b"]})
	}, `"other"`, "a", "a b c; held: b c"},
}

func (c *cli) heldCode() string { return c.textMap("held")["b"] }

func TestEveryArgumentChangesTheResult(t *testing.T) {
	for _, a := range accessList(nil).attributes {
		if _, found := listCases[a.Name]; !found && !a.Computed {
			t.Errorf("the argument %s has no case", a.Name)
		}
	}
	for name, test := range listCases {
		t.Run(name, func(t *testing.T) {
			without, with := newList(t, "a b c"), newList(t, "a b c")
			test.history(without)
			test.history(with)
			argument, _, _ := strings.Cut(name, ",")
			with.config[argument] = test.value
			if strings.Contains(test.value, "CODE") {
				with.config[argument] = strings.Replace(test.value, "CODE", with.heldCode(), 1)
			}
			without.apply()
			with.apply()
			assert.Equal(t, []string{without.summary(), with.summary()}, []string{test.without, test.with})
			if test.without == test.with {
				t.Error("the argument changes nothing")
			}
		})
	}
}

func TestInvalidArguments(t *testing.T) {
	for _, c := range []struct{ argument, value, want string }{
		{"name", `" "`, "must not be null or blank"},
		{"name", "", "must not be null"},
		{"max_removals", "-1", "between 0 and"},
		{"max_removals", "0", ""},
		{"max_additions", "2147483648", "between 0 and"},
		{"max_additions", "2147483647", ""},
		{"max_leavers", "1.5", "must be an integer"},
		{"max_leavers", "unknown", ""},
		{"grants", `{"zed@x.test": "never"}`, "read-only"},
		{"held", "unknown", "read-only"},
	} {
		t.Run(c.argument+"="+c.value, func(t *testing.T) {
			resource := newList(t, "a")
			resource.config[c.argument] = c.value
			if c.want == "" {
				assert.Equal(t, resource.validate(), "")
			} else {
				assert.Contains(t, resource.validate(), "ERROR on "+c.argument, c.want)
			}
		})
	}
}

func TestBlankIdentityIsAnError(t *testing.T) {
	c := newList(t, "a")
	for _, a := range accessList(nil).attributes {
		if a.Type.Is(textListType) && !a.Computed && a.Name != "approve" {
			c.config[a.Name] = `["a", null]`
			assert.Contains(t, c.validate(), "ERROR on "+a.Name+": Invalid value: "+a.Name+"[1] must not")
		}
	}
}

func TestOneOfTheTwoLimitsIsNeeded(t *testing.T) {
	for limit, isEnough := range map[string]bool{"max_removals": true, "max_additions": true, "max_leavers": false} {
		t.Run(limit, func(t *testing.T) {
			c := newList(t, "a")
			c.config["max_removals"], c.config["max_additions"] = "", ""
			c.config[limit] = "1"
			assert.Equal(t, !strings.Contains(c.validate(), "ERROR: No limit"), isEnough)
		})
	}
}
