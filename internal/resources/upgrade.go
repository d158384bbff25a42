package resources

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/tfvalue"
)

// This file opens what earlier releases stored.

const guardName = "ispring_access_guard"

// accessGuard only keeps the state of a guard readable, since no CLI can plan a state whose resource type is gone.
// It takes no argument, or an unchanged configuration would freeze access in silence.
func accessGuard() resource {
	const asStored = "As it was last stored."
	guard := resource{
		description: "Removed. It only keeps the stored state of an earlier guard readable, so that you can move to " +
			"`ispring_access_list` by the steps in the changelog.",
		attributes: []attribute{
			output("identities", textListType, asStored), output("always_remove", textListType, asStored),
			output("max_removals", tftypes.Number, asStored), output("max_additions", tftypes.Number, asStored),
			output("approve", tftypes.String, asStored), output("held_change", tftypes.String, asStored),
			output("held_removals", textListType, asStored), output("held_additions", textListType, asStored),
			output("granted", textListType, "Who had access. Pass it to a list's `existing`."),
		},
		plan: func(_ tftypes.Value, last stored) (update, diagnostics) {
			if last.value.IsNull() {
				return update{}, diagnostics{failure("", "Guards have been removed", "Use ispring_access_list instead.")}
			}
			return update{outputs: tfvalue.Attributes(last.value)}, nil
		},
	}
	guard.check = func(config tftypes.Value) diagnostics {
		if !slices.ContainsFunc(guard.attributes, func(a attribute) bool { return a.isGivenIn(config) }) {
			return nil
		}
		return diagnostics{failure("", "Guards have been removed", "Take every argument out of this block. Add an "+
			"ispring_access_list with the same limits and always_remove, and with this guard's granted as its existing. "+
			"The changelog has the steps.")}
	}
	return guard
}
