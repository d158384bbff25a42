package resources

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/tfvalue"
)

func (c *cli) upgrade(state string) error {
	resp, err := c.start().UpgradeResourceState(c.Context(), &tfprotov6.UpgradeResourceStateRequest{
		TypeName: c.typeName, RawState: &tfprotov6.RawState{JSON: []byte(state)},
	})
	c.state = resp.UpgradedState
	return err
}

func TestStoredStateGainsTheAttributesThatItLacks(t *testing.T) {
	c := newList(t, "a")
	c.apply()
	assert.Equal(t, c.upgrade(`{"name": "prod", "max_removals": 9, "max_additions": 9, "approve": null, "gone": 1,
		"decision": `+c.config["decision"]+`, "always_remove": ["x"], "grants": {"a": "never"}, "held": {}}`), nil)
	assert.Equal(t, c.textMap("grants"), texts{"a": "never"})
	assert.Equal(t, textsIn(c.decode(c.state), "always_remove"), []string{"x"})
	assert.Equal(t, []bool{c.attribute("held").IsNull(), c.attribute("user_ids").IsNull()}, []bool{false, true})

	c.refresh(c.start())
	assert.Equal(t, c.textMap("user_ids"), texts{"a": "A"})
}

func TestStoredStateOfTheWrongShapeIsAnError(t *testing.T) {
	for _, state := range []string{`[]`, `{"grants": ["a"]}`, `{"always_remove": "a"}`} {
		if newList(t, "a").upgrade(state) == nil {
			t.Errorf("%s opened", state)
		}
	}
}

func TestUnknownArgumentMakesEveryOutputUnknownAndKeepsTheMemory(t *testing.T) {
	c := newList(t, "a")
	c.apply()
	c.config["approve"] = "unknown"
	plan := c.planWith(c.start())
	for _, a := range accessList(nil).attributes {
		if got, want := tfvalue.Attribute(c.decode(plan.PlannedState), a.Name).IsKnown(), !a.Computed &&
			a.Name != "approve"; got != want {
			t.Errorf("%s is known: %t, want %t", a.Name, got, want)
		}
	}
	assert.Equal(t, plan.PlannedPrivate, c.private)
}

func TestDestroyingPlansNothing(t *testing.T) {
	c := newList(t, "a")
	c.apply()
	null := c.encode(tftypes.NewValue(c.valueType, nil))
	plan := must(c.start().PlanResourceChange(t.Context(), &tfprotov6.PlanResourceChangeRequest{
		TypeName: listName, Config: null, ProposedNewState: null, PriorState: c.state,
	}))
	assert.Equal(t, c.decode(plan.PlannedState).IsNull(), true)
}

func TestImportAndMovePointToExisting(t *testing.T) {
	provider := newList(t, "a").start()
	assert.Contains(t, described(must(provider.ImportResourceState(t.Context(), nil)).Diagnostics), "ERROR: Use existing")
	fromGuard := &tfprotov6.MoveResourceStateRequest{SourceTypeName: guardName, TargetTypeName: listName}
	assert.Contains(
		t,
		described(must(provider.MoveResourceState(t.Context(), fromGuard)).Diagnostics),
		"ERROR: Use existing",
	)
}

func TestGuardOnlyKeepsItsStoredState(t *testing.T) {
	c := newCLI(t, guardName)
	assert.Contains(t, c.apply(), "ERROR", "Use ispring_access_list")

	assert.Equal(t, c.upgrade(`{"identities": ["a"], "granted": ["a", "b"], "max_removals": 0}`), nil)
	before := c.decode(c.state)
	assert.Equal(t, c.apply(), "")
	assert.Equal(t, c.decode(c.state).Equal(before), true)

	c.config = map[string]string{"max_removals": "0"}
	assert.Contains(t, c.apply(), "ERROR", "Take every argument out")
}
