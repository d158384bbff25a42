package resources

import (
	"cmp"
	"crypto/rand"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

const listName = "ispring_access_list"

func accessList(observe Observer) resource {
	return resource{
		description: "Remembers who has access, as which user and until when, and holds back a large change until " +
			"someone approves it. Leavers still go at once. It changes nothing in iSpring.",
		attributes: []attribute{
			required("name", tftypes.String, "Names the list in warnings and approval codes.").checked(isNotBlank),
			required("decision", tftypes.String, "The `decision` of an `ispring_access_policy` in the same provider "+
				"block. Any other string is an error. It is sensitive so that plans stay short.").sensitive(),
			limit("max_removals", "The largest batch of removals that needs no approval."),
			limit("max_additions", "The largest batch of additions that needs no approval."),
			optional("approve", textListType, "The codes of batches to let through. A blank or unknown one does nothing."),
			optional("always_remove", textListType, "Identities that are never granted and never wait. "+
				"ASCII letters match in upper or lower case.").checked(hasNoBlanks),
			optional("existing", textListType, "Who has access already. It is read only when the list is created, "+
				"and the first run is then judged against it like any later one.").checked(hasNoBlanks),

			output("grants", textMapType, "Who has access, by identity, and the RFC 3339 moment at which it ends, "+
				"or `never`. It is known during the plan, so it can drive `for_each`."),
			output("held", textMapType, "Everyone whose change waits, by identity, and the code that approves it. "+
				"A waiting rename has both identities. Empty if nothing waits."),
			output("reasons", textMapType, "A sentence, by identity, for everyone who waits, and for everyone whom "+
				"the last change added, removed or renamed. Its wording may change between releases."),
		},
		refresh: observe.refreshList,
		plan:    planList,
	}
}

// planList checks the decision here and not in validation, which also sees a value that ignore_changes sets aside.
func planList(config tftypes.Value, last stored) (planned, diagnostics) {
	decision, err := policy.SummaryFormat.Unpack(textIn(config, "decision"))
	if err != nil {
		return planned{}, diagnostics{invalidDecision(err)}
	}
	list := grants.List{
		Name:         textIn(config, "name"),
		Decision:     decision,
		MaxRemovals:  limitIn(config, "max_removals"),
		MaxAdditions: limitIn(config, "max_additions"),
		Approve:      textsIn(config, "approve"),
		AlwaysRemove: textsIn(config, "always_remove"),
	}

	var next grants.Outcome
	var warnings diagnostics
	switch {
	case !last.value.IsNull():
		memory, err := memoryOf(last)
		if err != nil {
			return planned{}, diagnostics{unreadableMemory(err)}
		}
		next = list.Next(memory)
	case !tfvalue.Attribute(config, "existing").IsNull():
		next = list.Next(grants.Inherit(textsIn(config, "existing")))
	default:
		next = list.First()
		warnings = append(warnings, newListWarning(list, next))
	}
	if next.Facts.MissesAll(decision.Members) {
		warnings = append(warnings, otherAccountWarning(list))
	}
	for _, batch := range next.Waiting {
		warnings = append(warnings, batchWarning(list, batch, next.Reasons))
	}

	// A new salt affects only later runs, so the outputs are the same when the CLI plans again.
	next.Salt = cmp.Or(next.Salt, rand.Text())
	private, err := grants.MemoryFormat.Pack(next.Memory)
	if err != nil {
		return planned{}, diagnostics{unreadableMemory(err)}
	}
	return planned{outputs: listOutputs(next), private: []byte(private)}, warnings
}

func listOutputs(outcome grants.Outcome) map[string]tftypes.Value {
	ends := make(map[string]string, len(outcome.Grants))
	for identity, grant := range outcome.Grants {
		ends[identity] = string(grant.End)
	}
	return map[string]tftypes.Value{
		"grants": textMap(ends), "held": textMap(outcome.Held()), "reasons": textMap(outcome.Reasons),
	}
}
