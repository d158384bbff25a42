package resources

import (
	"errors"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

type texts = map[string]string

func TestListOutputs(t *testing.T) {
	c := newList(t, "a b")
	c.config["keep_revoked"], c.config["max_additions"] = "true", "0"
	c.apply()
	c.setMembers("a c")
	c.left = "b"
	c.apply()
	const inactive = "is not active (inactive)"
	assert.Equal(t, c.textMap("grants"), texts{"a": end})
	assert.Equal(t, c.textMap("user_ids"), texts{"a": "A", "b": "B"})
	assert.Equal(t, c.textMap("revoked"), texts{"b": inactive})
	assert.Equal(t, c.textMap("reasons"), texts{"b": inactive, "c": "is in the audience"})
	assert.Contains(t, c.textMap("held")["c"], "prod-additions-")
}

func TestListWarnings(t *testing.T) {
	limited := func(history func(*cli), settings ...string) func(*cli) {
		return func(c *cli) {
			history(c)
			for _, setting := range settings {
				name, value, _ := strings.Cut(setting, "=")
				c.config[name] = value
			}
		}
	}
	endsPass := func(c *cli) { c.apply(); c.now = model.ParseMoment(end).Value }
	newOverLeavers := func(c *cli) {
		decision := decisionFor("a")
		decision.Outsiders = []policy.Outsider{{UserID: "B", Identity: model.HashOf("b"), LeftAs: model.Inactive}}
		c.setDecision(decision)
	}
	for name, test := range map[string]struct {
		history func(*cli)
		// want is empty if there must be no warning. An entry that starts with ! must not be there.
		want []string
	}{
		"a new list":            {firstRun, []string{`New access list "prod" accepts its members unchecked`, "(3 now)"}},
		"existing, at first":    {limited(firstRun, "existing=[]"), nil},
		"existing, left in":     {limited(thenMembers("a b c"), "existing=[]"), []string{"still has existing"}},
		"leavers at the limit":  {limited(thenLeavers, "max_removals=2"), nil},
		"leavers with no limit": {limited(thenLeavers, "max_removals="), nil},
		"leavers over the limit": {
			limited(thenLeavers, "max_removals=1"), []string{"lets 2 go", "leavers (2)", "max_leavers"},
		},
		"ends over the limit": {limited(endsPass, "max_removals=2"), []string{"lets 3 go", "passed (3)", "!max_leavers"}},
		"leavers of a new list": {
			limited(newOverLeavers, "max_removals=0", `existing=["b"]`), []string{"lets 1 go", "!max_leavers"},
		},
		"held leavers": {
			limited(thenLeavers, "max_leavers=1"), []string{"2 leavers wait, since the limit is 1", "keep their access"},
		},
		"a long hold": {
			limited(thenMembers("a b c d e f g h i j"), "max_additions=1"),
			[]string{"  - h is in the audience\n  - and 2 more", `approve = ["prod-additions-`, "!- i", "!password", "!leavers"},
		},
		"a mistyped code": {limited(thenAHold, `approve=["prod-removals-1"]`), []string{`"prod-removals-1" in approve`}},
		"a handover": {func(c *cli) {
			c.apply()
			decision := decisionFor("a b c")
			decision.People[0].UserID = "D"
			c.setDecision(decision)
		}, []string{"1 handover waits, since only a person", "reset the password", "the user A (login a)"}},
		"removals and earlier ends": {func(c *cli) {
			c.config["max_removals"] = "0"
			c.apply()
			decision := decisionFor("a b")
			decision.People[0].EndDates[0].Date = model.ParseMoment("2026-12-01")
			decision.People[1].EndDates[0].Date = model.ParseMoment("2026-01-01")
			c.setDecision(decision)
		}, []string{
			"3 removals wait, since the limit is 0:\n\n2 would lose access now:\n  - b reached",
			"\n1 would keep access, with an earlier end:\n  - a has an end that moves",
		}},
		"lost ends": {func(c *cli) {
			c.config["max_additions"] = "1"
			c.apply()
			decision := decisionFor("a b c")
			for _, person := range decision.People[:2] {
				person.EndDates[0] = policy.DateValue{PassesWithNoDate: model.Yes}
			}
			c.setDecision(decision)
		}, []string{
			"2 lost ends wait, since a date", "- b has no UNTIL any more, which was 2027-01-01", "old dates stand",
		}},
		"a lost end within the limit": {func(c *cli) {
			c.apply()
			decision := decisionFor("a b c")
			decision.People[1].EndDates[0] = policy.DateValue{PassesWithNoDate: model.Yes}
			c.setDecision(decision)
		}, []string{"1 lost end waits", "- b has no UNTIL any more, which was 2027-01-01", "!- a"}},
		"an approved lost end": {func(c *cli) {
			c.config["max_additions"] = "0"
			c.apply()
			decision := decisionFor("a b c")
			decision.People[1].EndDates[0] = policy.DateValue{PassesWithNoDate: model.Yes}
			c.setDecision(decision)
			c.apply()
			c.config["approve"] = asJSON([]string{c.textMap("held")["b"]})
		}, nil},
		"another account": {func(c *cli) { c.setMembers("x"); c.apply() }, []string{"cannot see its members"}},
	} {
		t.Run(name, func(t *testing.T) {
			c := newList(t, "a b c")
			test.history(c)
			said := c.apply()
			if test.want == nil {
				assert.Equal(t, said, "")
			}
			for _, want := range test.want {
				if phrase, mustLack := strings.CutPrefix(want, "!"); strings.Contains(said, phrase) == mustLack {
					t.Errorf("want %q in: %s", want, said)
				}
			}
		})
	}
}

func TestBadDecisionIsAnError(t *testing.T) {
	c := newList(t, "a")
	c.config["decision"] = `"ispring-decision.1.x"`
	assert.Contains(t, c.apply(), "ERROR on decision: Invalid decision")
}

func TestUnreadablePrivateStateIsAnErrorAndIsKept(t *testing.T) {
	for _, skipRefresh := range []bool{false, true} {
		c := newList(t, "a")
		c.apply()
		c.private, c.skipRefresh = []byte("ispring-list.9.x.y"), skipRefresh
		assert.Contains(t, c.apply(), "ERROR: Unreadable list state")
		assert.Contains(t, described(c.refresh(c.start())), "ERROR: Unreadable list state")
		assert.Equal(t, string(c.private), "ispring-list.9.x.y")
	}
}

func TestListWithoutPrivateStateGoesByItsOutputs(t *testing.T) {
	c := newList(t, "a b c")
	c.config["keep_revoked"] = "true"
	thenMembers("a b")(c)
	c.apply()

	c.private = nil
	decision := decisionFor("b c")
	decision.People[0].UserID, decision.People[1].UserID = "D", "E"
	c.setDecision(decision)
	c.left = "a"
	c.apply()
	assert.Equal(t, c.summary(), "b; held: b c; revoked: a c")
	assert.Equal(t, c.textMap("grants"), texts{"b": end})
	assert.Contains(t, c.textMap("reasons")["c"], "was granted to the user C")
}

func TestLossOfPrivateStateWarnsOnce(t *testing.T) {
	for _, skipRefresh := range []bool{false, true} {
		c := newList(t, "a")
		c.config["max_removals"] = "0"
		c.apply()
		c.private, c.skipRefresh = nil, skipRefresh
		decision := decisionFor("a")
		decision.People[0].EndDates[0] = policy.DateValue{PassesWithNoDate: model.Yes}
		c.setDecision(decision)
		said := c.apply()
		assert.Contains(t, said, "Lock-outs", "Stored facts", "Waiting changes")
		assert.Equal(t, strings.Count(said, "has lost its private state"), 1)
		assert.Equal(t, c.summary(), "a; held: a") // The last decision still had the date.
		assert.Equal(t, strings.Contains(c.apply(), "has lost its private state"), false)
	}
}

func TestWithoutPrivateStateWhatIsNotKnownGrantsNothing(t *testing.T) {
	c := newList(t, "a b")
	c.config["keep_revoked"], c.config["max_removals"] = "true", "0"
	assert.Equal(t, c.upgrade(`{"grants": {"a": "never"}, "user_ids": {"a": "A"}, "revoked": {"b": "had left"}}`), nil)
	c.apply()
	assert.Equal(t, c.summary(), "a; held: b; revoked: b")
	assert.Equal(t, c.textMap("grants"), texts{"a": end})
}

func TestHeldAdditionIsNotGrantedOnceItsEndHasPassed(t *testing.T) {
	c := newList(t, "a")
	c.config["existing"], c.config["max_additions"] = "[]", "0"
	c.apply()
	c.config["max_additions"], c.now = "1", model.ParseMoment(end).Value
	c.apply()
	assert.Equal(t, c.summary(), "")
}

func TestFailedRefreshWarnsAndStillSeesEndsPass(t *testing.T) {
	c := newList(t, "a")
	c.apply()
	before := string(c.private)
	c.observeErr = errors.New("it is down")
	assert.Contains(t, c.apply(), `WARNING: Access list "prod" was not refreshed`, "it is down")
	assert.Equal(t, string(c.private), before)

	c.now = model.ParseMoment(end).Value.Add(-1)
	c.apply()
	assert.Equal(t, c.summary(), "a")
	c.now = c.now.Add(1)
	c.apply()
	assert.Equal(t, c.summary(), "")
}

func TestRefreshFindsTheHoldersOfExistingAccess(t *testing.T) {
	c := newList(t, "a")
	c.config["existing"], c.config["max_removals"] = `["b"]`, "0"
	c.apply()
	c.refresh(c.start())
	assert.Equal(t, c.textMap("user_ids"), texts{"a": "A", "b": "B"})
}

func TestDecisionThatChangesNoOutputIsStored(t *testing.T) {
	c := newList(t, "a")
	c.apply()
	withALeaver := decisionFor("a")
	withALeaver.Outsiders = []policy.Outsider{{UserID: "H", Identity: "h", LeftAs: model.Inactive}}
	c.setDecision(withALeaver)
	c.apply()
	assert.Equal(t, asJSON(textIn(c.decode(c.state), "decision")), c.config["decision"])
	assert.Equal(t, c.summary(), "a")
}

func TestListsOfOneNameGiveDifferentCodesAfterTheirFirstRun(t *testing.T) {
	first, second := newList(t, "a b c"), newList(t, "a b c")
	thenAHold(first)
	thenAHold(second)
	if first.heldCode() == second.heldCode() {
		t.Errorf("both have the code %s", first.heldCode())
	}
}

func TestListNoticesAnEndThatComesWithinWarnDays(t *testing.T) {
	c := newList(t, "a")
	c.now = model.ParseMoment(end).Value.Add(-model.Days(30) - 1)
	c.apply()
	assert.Equal(t, len(tfvalue.Attributes(c.attribute("expiring"))), 0)
	assert.Equal(t, c.attribute("evidence_csv").IsNull(), true)

	c.now = c.now.Add(1)
	c.apply()
	assert.Equal(t, tfvalue.TextMap(tfvalue.Attribute(c.attribute("expiring"), "A")), texts{
		"identity": "a", "email": "", "manager_email": "", "expires_at": end, "training": "", "field": "UNTIL",
	})
}

func TestLockOutThatNearlyMatchesLocksOut(t *testing.T) {
	c := newList(t, "o'dea b")
	c.apply()
	c.config["always_remove"] = `["o’dea"]`
	assert.Equal(t, c.apply(), "")
	assert.Equal(t, c.summary(), "b")
}

func TestRestOfAHeldBatchStillWaits(t *testing.T) {
	lockOutB := func(c *cli) { c.config["always_remove"] = `["b"]` }
	for name, test := range map[string]struct {
		before, held string
		then         func(*cli)
		want         string
	}{
		"a removal is undone":       {"a b c d", "a", func(c *cli) { c.setMembers("a b") }, "a b c d; held: c d"},
		"a removal is locked out":   {"a b c d", "a", lockOutB, "a c d; held: c d"},
		"an addition is undone":     {"a", "a b c d", func(c *cli) { c.setMembers("a c d") }, "a; held: c d"},
		"an addition is locked out": {"a", "a b c d", lockOutB, "a; held: c d"},
	} {
		t.Run(name, func(t *testing.T) {
			c := newList(t, test.before)
			c.config["max_removals"], c.config["max_additions"] = "2", "2"
			c.apply()
			c.setMembers(test.held)
			assert.Contains(t, c.apply(), "is held")
			test.then(c)
			assert.Contains(t, c.apply(), "since the batch was once over the limit")
			assert.Equal(t, c.summary(), test.want)
		})
	}
}

func TestApprovedOrWhollyUndoneBatchGivesNoWarning(t *testing.T) {
	undone, approved := newList(t, "a b c"), newList(t, "a b c")
	thenAHold(undone)
	undone.setMembers("a b c")
	thenAHold(approved)
	approved.config["approve"] = asJSON([]string{approved.heldCode()})
	assert.Equal(t, undone.apply()+approved.apply(), "")
}

func TestApplyStartsThe30DaysSoThatTheNextRefreshWritesNothing(t *testing.T) {
	c := newList(t, "a b")
	c.apply()
	c.setMembers("a")
	c.now, c.skipRefresh = c.now.AddDate(0, 0, 60), true
	c.apply()
	applied := string(c.private)
	assert.Equal(t, must(grants.UnpackMemory(applied)).Ends["B"][0].UnseenSince, c.now)

	c.now, c.skipRefresh = c.now.AddDate(0, 0, 1), false
	c.apply()
	assert.Equal(t, string(c.private), applied)
}
