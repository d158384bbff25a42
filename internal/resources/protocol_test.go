package resources

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

// cli drives one resource through the protocol, as Terraform would.
type cli struct {
	*testing.T
	typeName  string
	valueType tftypes.Type
	// config is the resource's arguments, each as JSON.
	config  map[string]string
	state   *tfprotov6.DynamicValue
	private []byte

	// The refresh finds users a to h, whose IDs are A to H, and who are active unless they are in left.
	left        string
	now         time.Time
	observeErr  error
	skipRefresh bool
}

const end = "2027-01-01T00:00:00Z"

func newCLI(t *testing.T, typeName string) *cli {
	c := &cli{T: t, typeName: typeName, now: time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)}
	c.valueType = c.start().(server).resources[typeName].valueType()
	c.state = c.encode(tftypes.NewValue(c.valueType, nil))
	return c
}

// newList has no state yet. Its limits are too high to hold anything.
func newList(t *testing.T, members string) *cli {
	c := newCLI(t, listName)
	c.config = map[string]string{"name": `"prod"`, "max_removals": "9", "max_additions": "9"}
	c.setMembers(members)
	return c
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func asJSON[T any](value T) string { return string(must(json.Marshal(value))) }

// decisionFor has members whose access lasts until end.
func decisionFor(members string) policy.Decision {
	terms := policy.Terms{IdentityField: model.LoginField, DateFields: []policy.DateField{{Code: "UNTIL"}}, WarnDays: 30}
	decision := policy.Decision{Terms: terms}
	for identity := range strings.FieldsSeq(members) {
		decision.People = append(decision.People, &policy.Person{
			UserID: strings.ToUpper(identity), Login: identity, Identity: identity, Status: model.Active,
			EndDates: []policy.DateValue{{Date: model.ParseMoment(end)}},
		})
	}
	return decision
}

func (c *cli) setDecision(decision policy.Decision) {
	c.config["decision"] = asJSON(must(decision.Pack()))
}

func (c *cli) setMembers(members string) { c.setDecision(decisionFor(members)) }

// start stands for a new process of the provider.
func (c *cli) start() tfprotov6.ProviderServer {
	return AddTo(nil, func(context.Context) (Observation, error) {
		var account grants.Account
		for login := range strings.FieldsSeq("a b c d e f g h") {
			u := &model.User{ID: strings.ToUpper(login), Status: model.Active}
			u.Fields = model.Fields{{Code: model.LoginField, Value: login}}
			if strings.Contains(c.left, login) {
				u.Status = model.Inactive
			}
			account.Users = append(account.Users, u)
		}
		if c.observeErr != nil {
			account = grants.Account{}
		}
		var decision string
		_ = json.Unmarshal([]byte(c.config["decision"]), &decision) // One that is unknown has not been issued.
		askFor := func([]string) map[string]grants.ObservedUser { return nil }
		return Observation{Account: account, AskFor: askFor, Now: c.now, Decisions: model.Set{decision: true}}, c.observeErr
	}, func() time.Time { return c.now })
}

func (c *cli) encode(value tftypes.Value) *tfprotov6.DynamicValue {
	return new(must(tfprotov6.NewDynamicValue(c.valueType, value)))
}

func (c *cli) decode(value *tfprotov6.DynamicValue) tftypes.Value {
	return must(value.Unmarshal(c.valueType))
}

// configuration takes "unknown" for a value that is not known yet.
func (c *cli) configuration() *tfprotov6.DynamicValue {
	attributes := map[string]tftypes.Value{}
	for name, of := range c.valueType.(tftypes.Object).AttributeTypes {
		switch text := c.config[name]; text {
		case "":
			attributes[name] = tftypes.NewValue(of, nil)
		case "unknown":
			attributes[name] = tftypes.NewValue(of, tftypes.UnknownValue)
		default:
			attributes[name] = must(tfprotov6.RawState{JSON: []byte(text)}.Unmarshal(of))
		}
	}
	return c.encode(tftypes.NewValue(c.valueType, attributes))
}

func (c *cli) validate() string {
	return described(must(c.start().ValidateResourceConfig(c.Context(), &tfprotov6.ValidateResourceConfigRequest{
		TypeName: c.typeName, Config: c.configuration(),
	})).Diagnostics)
}

func (c *cli) refresh(provider tfprotov6.ProviderServer) diagnostics {
	resp := must(provider.ReadResource(c.Context(), &tfprotov6.ReadResourceRequest{
		TypeName: c.typeName, CurrentState: c.state, Private: c.private,
	}))
	c.state, c.private = resp.NewState, resp.Private
	return resp.Diagnostics
}

func (c *cli) planWith(provider tfprotov6.ProviderServer) *tfprotov6.PlanResourceChangeResponse {
	return must(provider.PlanResourceChange(c.Context(), &tfprotov6.PlanResourceChangeRequest{
		TypeName: c.typeName, Config: c.configuration(), PriorState: c.state, PriorPrivate: c.private,
	}))
}

// apply refreshes, plans, and applies any change. It returns the diagnostics.
func (c *cli) apply() string {
	c.Helper()
	if mistakes := c.validate(); mistakes != "" {
		return mistakes
	}
	provider := c.start()
	var problems diagnostics
	if !c.decode(c.state).IsNull() && !c.skipRefresh {
		problems = c.refresh(provider)
	}
	plan := c.planWith(provider)
	said := described(append(problems, plan.Diagnostics...))
	if strings.Contains(said, "ERROR") {
		return said
	}
	if c.decode(plan.PlannedState).Equal(c.decode(c.state)) {
		if len(plan.PlannedPrivate) == 0 && len(c.private) > 0 {
			c.Fatal("an empty plan lost the private state")
		}
		return said
	}

	provider = c.start()
	again := c.planWith(provider)
	if first, second := c.decode(plan.PlannedState), c.decode(again.PlannedState); !first.Equal(second) {
		c.Fatalf("planned %s, and during the apply %s", first, second)
	}
	applied := must(provider.ApplyResourceChange(c.Context(), &tfprotov6.ApplyResourceChangeRequest{
		TypeName: c.typeName, PlannedState: again.PlannedState, PlannedPrivate: again.PlannedPrivate,
	}))
	c.state, c.private = applied.NewState, applied.Private
	return said
}

func (c *cli) attribute(name string) tftypes.Value { return tfvalue.Attribute(c.decode(c.state), name) }

func (c *cli) textMap(name string) map[string]string { return tfvalue.TextMap(c.attribute(name)) }

// summary gives "a b; held: b", from the outputs that name people and are not empty.
func (c *cli) summary() string {
	var parts []string
	for _, name := range []string{"grants", "held", "revoked"} {
		if people := slices.Sorted(maps.Keys(c.textMap(name))); len(people) > 0 {
			parts = append(parts, strings.TrimPrefix(name+": ", "grants: ")+strings.Join(people, " "))
		}
	}
	return strings.Join(parts, "; ")
}

// described gives a line for each diagnostic, as in "ERROR on name: title: detail".
func described(all diagnostics) string {
	var lines []string
	for _, d := range all {
		on := ""
		if steps := d.Attribute.Steps(); len(steps) > 0 {
			on = fmt.Sprint(" on ", steps[0])
		}
		lines = append(lines, fmt.Sprintf("%s%s: %s: %s", d.Severity, on, d.Summary, d.Detail))
	}
	return strings.Join(lines, "\n")
}
