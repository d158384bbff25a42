package provider

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

const guardResource = "ispring_access_guard"

// BenchmarkGuardPlan makes the calls of one plan that changes nothing.
func BenchmarkGuardPlan(b *testing.B) {
	p := signedIn(b, newTestServer(), serveSample(b))
	identities := make([]string, 10_000)
	for i := range identities {
		identities[i] = fmt.Sprintf("user%05d@example.com", i)
	}
	given, schema := values{"identities": strs(identities...), "max_removals": integer(5)},
		p.schemas.ResourceSchemas[guardResource]
	config := p.config(schema, given)
	given["granted"], given["held_removals"], given["held_additions"] = strs(identities...), strs(), strs()
	state := p.config(schema, given)

	for b.Loop() {
		if _, err := p.server.ValidateResourceConfig(b.Context(), &tfprotov6.ValidateResourceConfigRequest{
			TypeName: guardResource, Config: config,
		}); err != nil {
			b.Fatal(err)
		}
		if _, err := p.server.ReadResource(b.Context(), &tfprotov6.ReadResourceRequest{
			TypeName: guardResource, CurrentState: state,
		}); err != nil {
			b.Fatal(err)
		}
		if resp, err := p.server.PlanResourceChange(b.Context(), &tfprotov6.PlanResourceChangeRequest{
			TypeName: guardResource, Config: config, PriorState: state, ProposedNewState: state,
		}); err != nil || len(resp.Diagnostics) > 0 {
			b.Fatal(err, resp)
		}
	}
}
