package resources

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/grants"
)

func invalidDecision(err error) *tfprotov6.Diagnostic {
	return failure("decision", "Invalid decision", fmt.Sprintf(
		"The decision %s, so no grant was changed. Pass on the decision of an ispring_access_policy as it is: "+
			"decision = data.ispring_access_policy.NAME.decision.", err))
}

func unreadableMemory(err error) *tfprotov6.Diagnostic {
	return failure("", "Unreadable list state", fmt.Sprintf(
		"The private state of this list %s, so no grant was changed. Use the version of the provider that wrote it, "+
			"or restore the state from a backup.", err))
}

func newListWarning(list grants.List, first grants.Outcome) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("New access list %q accepts its members unchecked", list.Name), fmt.Sprintf(
		"The list is being created without existing, so it grants the policy's members as they are (%d now), with no "+
			"limit. %s If people have access already, name them in existing.", len(first.Grants), whyItMayBeNew))
}

func notRefreshedWarning(name string, err error) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q was not refreshed", name), fmt.Sprintf(
		"The users could not be read: %s.\n\nThe list goes by its decision and by what it knew before. Someone who "+
			"has left both the audience and the company since then counts as an ordinary removal, and may wait.", err))
}

func otherAccountWarning(list grants.List) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q cannot see its members", list.Name),
		"The list found none of the decision's members in iSpring, so it cannot tell who has left. "+
			"Give the list the same provider block as its policy.")
}

func batchWarning(list grants.List, batch grants.Batch, reasons map[string]string) *tfprotov6.Diagnostic {
	var detail strings.Builder
	fmt.Fprintf(&detail, "In the list %q, %s, since the limit is %d:\n\n",
		list.Name, howManyWait(len(batch.Changes), string(batch.Kind)), list.Limit(batch.Kind).Value)
	for i, change := range batch.Changes {
		if i == mostShown {
			fmt.Fprintf(&detail, "  - and %d more\n", len(batch.Changes)-i)
			break
		}
		identity := cmp.Or(change.Old, change.New)
		fmt.Fprintf(&detail, "  - %s %s\n", identity, reasons[identity])
	}
	fmt.Fprintf(&detail, "\nEverything else goes ahead. Check the list's held and reasons against iSpring. "+
		"If the change is right, add its code to approve and apply:\n\n  approve = [%q]", batch.Code)
	return holdWarning(batch.Code, "list", detail.String())
}
