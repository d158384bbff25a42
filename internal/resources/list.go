package resources

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/tfvalue"
)

const listName = "ispring_access_list"

func accessList(observe Observer) resource {
	return resource{
		description: "Remembers who has access and until when, and makes a large change wait until " +
			"someone approves it. It changes nothing in iSpring.",
		attributes: []attribute{
			required("name", tftypes.String, "Names the list in warnings and approval codes.").checked(isNotBlank),
			required("decision", tftypes.String, "The `decision` of an `ispring_access_policy` in the same provider "+
				"block. Any other string is an error. It is sensitive so that plans stay short.").sensitive(),
			limit("max_removals", "The largest batch of removals that needs no approval."),
			limit("max_additions", "The largest batch of additions that needs no approval."),
			optional("max_leavers", tftypes.Number, "The largest batch of leavers that needs no approval. "+
				"Without it, they all go at once.").checked(isCount),
			optional("approve", textListType, "The codes of batches to let through. A blank or unknown one does nothing."),
			optional("always_remove", textListType, "People to lock out, by identity, user ID, login or email. They "+
				"lose access at once, and stay out even if their identity changes.").checked(hasNoBlanks),
			optional("existing", textListType, "The identities that have access already. A new list compares its first "+
				"run with these. It is not read after that, so take it out.").
				checked(hasNoBlanks),
			optional("keep_revoked", tftypes.Bool, "`true` fills `revoked`, so that the other system can switch an "+
				"account off instead of deleting it. Defaults to `false`."),
			optional("forget", textListType, "Identities to drop from `revoked`, and whose last holder the list "+
				"may forget. Someone who loses access in this run is dropped only in the next, so an account is "+
				"always switched off before it is deleted.").checked(hasNoBlanks),

			output("grants", textMapType, "Who has access, by identity, and the RFC 3339 timestamp at which it ends, "+
				"or `never`. It is known during the plan, so it can drive `for_each`."),
			output("held", textMapType, "Everyone whose change waits, by identity, and the code that approves it. "+
				"A waiting rename has both identities. Someone who has no identity is named by their user ID. "+
				"The code is blank for someone who is uncertain and has no grant. Empty if nothing waits."),
			output("reasons", textMapType, "A sentence, by identity, for everyone who waits, everyone whom the last "+
				"change added, removed, renamed or gave another end, and everyone who keeps access during a retake. "+
				"Its wording may change between releases."),
			output("revoked", textMapType, "Everyone who has had access through this list and has none now, by "+
				"identity, and why it went. Empty without `keep_revoked`."),
			output("user_ids", textMapType, "By identity, the iSpring ID of the user to whom it is, or was last, "+
				"granted. It has everyone in `grants` and `revoked` whose holder is known."),
			output("expiring", tftypes.Map{ElementType: expiryType}, tfvalue.DescribeObjects(
				"Everyone in `grants` whose end is within the policy's `warn_days`, by user ID.", map[string]string{
					"identity":      "The identity that is granted.",
					"email":         "The person's email, or null.",
					"manager_email": "The email of their manager, or null.",
					"expires_at":    "The timestamp at which access ends.",
					"training":      "The name of the training that ends it, or null.",
					"field":         "The code of the profile field that ends it, or null.",
				})),
			output("evidence_csv", tftypes.String, "A CSV table of who has access through this list and why, and why "+
				"the others have none. Null unless the policy has `include_evidence`. It is sensitive, since printing "+
				"the changes in a long text is slow.").sensitive(),
		},
		check:   hasALimit,
		refresh: observe.refreshList,
		plan:    planList,
		apply:   applyList,
	}
}

func hasALimit(config tftypes.Value) diagnostics {
	if tfvalue.Attribute(config, "max_removals").IsNull() && tfvalue.Attribute(config, "max_additions").IsNull() {
		return diagnostics{failure("", "No limit",
			"At least one of these attributes must be given: max_removals, max_additions. Set one.")}
	}
	return nil
}
