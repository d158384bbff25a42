package resources

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

// A list that starts afresh has no holds and no lock-outs, so a plan that would do that to a living list fails.

const howToStartAfresh = "To start afresh on purpose, run terraform state rm on the list, and give the new one " +
	"existing, with everyone who has access now."

// comingsAndGoings is the names of the lists that this plan creates and destroys. It is safe for concurrent use.
type comingsAndGoings struct {
	mu                 sync.Mutex
	created, destroyed model.Set
	// hasApplied ends the comparison. In terraform test, one process goes on to serve plans that are unrelated.
	hasApplied atomic.Bool
}

// check takes each plan of a list. It fails a replacement, and the second of a pair that destroys and creates one name.
func (c *comingsAndGoings) check(config tftypes.Value, last stored) diagnostics {
	// Both CLIs plan the second half of a replacement with no prior state, but with the old private state.
	if last.value.IsNull() && len(last.private) > 0 {
		return diagnostics{failure("", "An access list cannot be replaced",
			"A new list would let every held change through, and forget who is locked out. "+
				"Remove the -replace or the replace_triggered_by. "+howToStartAfresh)}
	}
	object, names := config, c.created
	if config.IsNull() {
		object, names = last.value, c.destroyed
	}
	if c.hasApplied.Load() || config.IsNull() == last.value.IsNull() || !tfvalue.Attribute(object, "name").IsKnown() {
		return nil
	}
	name := textIn(object, "name")
	c.mu.Lock()
	defer c.mu.Unlock()
	names.Add(name)
	if !c.created[name] || !c.destroyed[name] {
		return nil
	}
	return diagnostics{failure("", fmt.Sprintf("Access list %q would lose its past", name),
		"This plan destroys the list and creates another of the same name, which would let every held change through. "+
			"Add a moved block from the old address to the new one. "+howToStartAfresh)}
}
