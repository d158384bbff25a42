package resources

import (
	"cmp"
	"crypto/rand"
	"reflect"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/tfvalue"
)

// planList checks the decision here and not in validation, which also sees a value that ignore_changes sets aside.
//
// It always takes the configured decision, even if that changes no output. The CLI turns an empty plan into an update
// when an argument's sensitivity changes, which a provider cannot see, and both of its plans must then agree.
func planList(config tftypes.Value, last stored) (update, diagnostics) {
	list, err := listIn(config)
	if err != nil {
		return update{}, diagnostics{invalidDecision(err)}
	}

	var memory grants.Memory
	var next grants.Outcome
	var warnings diagnostics
	var lastAlwaysRemove []string
	isNew, hasExisting := last.value.IsNull(), !tfvalue.Attribute(config, "existing").IsNull()
	switch {
	case isNew && hasExisting:
		next = list.TakeOver(textsIn(config, "existing"))
		if len(next.MayBeRetaking) > 0 {
			warnings = append(warnings, noStoredPassesWarning(list, next))
		}
	case isNew:
		next = list.First()
		warnings = append(warnings, newListWarning(list, next))
	default:
		memory, err = memoryOf(last)
		if err != nil {
			return update{}, diagnostics{unreadableMemory(err)}
		}
		if last.hasLostPrivate() { // No refresh has run, or it would have said so.
			warnings = append(warnings, lostMemoryWarning(list.Name))
		}
		next = list.Next(memory)
		lastAlwaysRemove = textsIn(last.value, "always_remove")
		if memory.FindsNoneOf(list.Decision.People) {
			warnings = append(warnings, otherAccountWarning(list))
		}
		if hasExisting {
			warnings = append(warnings, existingWarning(list))
		}
	}
	if gone := next.Departures; list.MaxRemovals.Present && gone.Total() > list.MaxRemovals.Value {
		warnings = append(warnings, departuresWarning(list, gone, isNew))
	}
	if strays := list.StrayEntries(lastAlwaysRemove, next); len(strays) > 0 {
		warnings = append(warnings, strayEntriesWarning(list, strays, next.Memory))
	}
	if len(next.Uncertain) > 0 {
		warnings = append(warnings, uncertainWarning(list, next))
	}
	for _, batch := range next.Waiting {
		warnings = append(warnings, batchWarning(list, batch, next))
	}

	// A new salt affects only later runs, so the outputs are the same when the CLI plans again.
	next.Salt = cmp.Or(next.Salt, rand.Text())
	planned := update{outputs: listOutputs(next), private: last.private}
	if !reflect.DeepEqual(next.Memory, memory) {
		planned.private, err = packMemory(next.Memory)
		if err != nil {
			return update{}, diagnostics{unreadableMemory(err)}
		}
	}
	return planned, warnings
}

// applyList notes the time of the apply, which a plan cannot know. That changes no output.
func applyList(private []byte, now time.Time) ([]byte, error) {
	planned, err := grants.UnpackMemory(string(private))
	if err != nil {
		return nil, err
	}
	if applied := planned.AppliedAt(now); !reflect.DeepEqual(applied, planned) {
		return packMemory(applied)
	}
	return private, nil
}

func listIn(config tftypes.Value) (grants.List, error) {
	decision, err := unpackDecision(textIn(config, "decision"))
	return grants.List{
		Name:         textIn(config, "name"),
		Decision:     decision,
		MaxRemovals:  limitIn(config, "max_removals"),
		MaxAdditions: limitIn(config, "max_additions"),
		MaxLeavers:   limitIn(config, "max_leavers"),
		Approve:      textsIn(config, "approve"),
		AlwaysRemove: textsIn(config, "always_remove"),
		KeepRevoked:  tfvalue.As[bool](tfvalue.Attribute(config, "keep_revoked")),
		Forget:       textsIn(config, "forget"),
	}, err
}
