package resources

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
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

func lostMemoryWarning(name string) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q has lost its private state", name),
		"A tool that edits state may have dropped it. The list has rebuilt what it could from its outputs and its last "+
			"decision. These are lost:\n\n"+
			"  - Lock-outs: whom always_remove and deny_users matched under an earlier identity. They may get access again.\n"+
			"  - Stored facts: the passes that a retake hides, and the old date of each end that is blank now.\n"+
			"  - Waiting changes: they are judged afresh, and codes that were used may work again.\n\n"+
			"Restore the state from a backup if you can. Otherwise check every addition and every later end in this plan.")
}

func newListWarning(list grants.List, first grants.Outcome) *tfprotov6.Diagnostic {
	detail := fmt.Sprintf(
		"The list is being created without existing, so it grants the policy's members as they are (%d now), with no "+
			"limit. That is right for a first run. But a list also looks new when its state is lost or tainted. "+
			"If people have access already, name them in existing.", len(first.Grants))
	if list.Decision.Terms.KeepsPasses() {
		detail += "\n\n" + describeNoStoredPasses(first)
	}
	return warning(fmt.Sprintf("New access list %q accepts its members unchecked", list.Name), detail)
}

func noStoredPassesWarning(list grants.List, first grants.Outcome) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("New access list %q has no stored passes", list.Name),
		describeNoStoredPasses(first)+"\n\nCheck that nobody loses access for this.")
}

// mostRetakersShown is high, because each of them may need an exception.
const mostRetakersShown = 50

func describeNoStoredPasses(first grants.Outcome) string {
	const noPasses = "A new list has no stored passes, so keep_during_retake cannot help anyone whose retake has " +
		"begun already."
	if len(first.MayBeRetaking) == 0 {
		return noPasses
	}
	return fmt.Sprintf("%s These people are enrolled and show no pass, so they get no access until they finish: %s. "+
		"For a retake, an exception in the policy can bridge the time.",
		noPasses, model.QuotedFirst(first.MayBeRetaking, mostRetakersShown))
}

func notRefreshedWarning(name string, err error) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q was not refreshed", name), fmt.Sprintf(
		"The users could not be read: %s.\n\nThe list goes by its decision and by what it knew before. Someone who "+
			"has left both the audience and the company since then counts as an ordinary removal, and may wait. "+
			"Run again once iSpring can be read.", err))
}

func otherAccountWarning(list grants.List) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q cannot see its members", list.Name),
		"The list found none of the decision's members in iSpring, so it cannot tell who has left. "+
			"Give the list the same provider block as its policy.")
}

func existingWarning(list grants.List) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q still has existing", list.Name),
		"Take existing out. It is read only when the list is created. If the list's state were lost, "+
			"it would be read again, and could give access back to people who have lost it since.")
}

func departuresWarning(list grants.List, gone grants.Departures, isNew bool) *tfprotov6.Diagnostic {
	detail := fmt.Sprintf("That is more than max_removals, which does not hold leavers (%d), those whose end has "+
		"passed (%d), or those who are in deny_users or always_remove, or have lost their identity (%d). "+
		"Check the list's reasons, which name them.", gone.Leavers, gone.Ended, gone.Others)
	if gone.Leavers > 0 && !isNew {
		detail += " To hold a large batch of leavers for approval, set or lower max_leavers."
	}
	return warning(fmt.Sprintf("Access list %q lets %d go at once", list.Name, gone.Total()), detail)
}

func strayEntriesWarning(list grants.List, strays []grants.StrayEntry, memory grants.Memory) *tfprotov6.Diagnostic {
	entries := bulletsOfFirst(strays, func(stray grants.StrayEntry) string {
		line := fmt.Sprintf("%q", stray.Text)
		if stray.IsMalformed {
			line += ", which cannot be an identity"
		}
		if nearest := list.NearestIdentity(stray.Text, memory); nearest != "" {
			line += fmt.Sprintf("; the nearest identity is %q", nearest)
		}
		return line
	})
	return warning(fmt.Sprintf("Access list %q has an always_remove that matches nobody", list.Name),
		"These entries lock out nobody whom the list or its policy knows:\n\n"+entries+
			"\nWrite one identity, user ID, login or email in each entry. "+
			"An entry for someone outside the audience can stay as it is.")
}

func batchWarning(list grants.List, batch grants.Batch, outcome grants.Outcome) *tfprotov6.Diagnostic {
	var detail strings.Builder
	howMany := howManyWait(len(batch.Changes), batch.Kind.Noun())
	fmt.Fprintf(&detail, "In the list %q, %s, %s:\n\n", list.Name, howMany, whyItWaits(list, batch))
	detail.WriteString(describeChanges(batch, outcome))

	if batch.Kind == grants.Handover {
		detail.WriteString("\nBefore you approve, reset the password or keys of each in the other system. " +
			"Otherwise the last holder can log in with the new user's access.\n")
	}
	if batch.Kind == grants.Leaver {
		detail.WriteString("\nThese leavers keep their access while they wait.\n")
	}
	if batch.Kind == grants.LostEnd {
		detail.WriteString("\nThe old dates stand while they wait. If you approve, they no longer end anyone's access, " +
			"and people whose date has passed get it back.\n")
	}
	if batch.Kind == grants.Doubt {
		detail.WriteString("\nThey keep their access while they wait. The hold ends by itself once its cause is " +
			"corrected. If you approve, they lose access.\n")
	}
	for _, code := range outcome.UnmatchedCodes {
		fmt.Fprintf(&detail, "\nThe code %q in approve matches nothing. It is mistyped, or was used already.\n", code)
	}
	fmt.Fprintf(&detail, "\nEverything else goes ahead. Check the list's held and reasons against iSpring. "+
		"If the change is right, add its code to approve and apply:\n\n  approve = [%q]", batch.Code)
	// The title has the code, because the CLI shows only the first of several warnings with one title.
	return warning("Access change "+batch.Code+" is held", detail.String())
}

func whyItWaits(list grants.List, batch grants.Batch) string {
	switch limit := list.Limit(batch.Kind); {
	case batch.Kind == grants.Handover:
		return "since only a person can tell a user who was added again from a stranger with the same identity"
	case batch.Kind == grants.LostEnd:
		return "since a date that turns blank may have been wiped by mistake"
	case batch.Kind == grants.Doubt:
		return "since the data does not say whether access should end"
	case limit.Present && len(batch.Changes) > limit.Value:
		return fmt.Sprintf("since the limit is %d", limit.Value)
	}
	return "since the batch was once over the limit"
}

func uncertainWarning(list grants.List, outcome grants.Outcome) *tfprotov6.Diagnostic {
	return warning(fmt.Sprintf("Access list %q cannot decide about some people", list.Name),
		"They get no access meanwhile, and are in held with a blank code:\n\n"+
			bulletsOfFirst(outcome.Uncertain, func(name string) string { return name + " " + outcome.Reasons[name] })+
			"\nCorrect the cause. There is nothing to approve.")
}

// describeChanges names the first few people. Among removals, those who would lose access now come first, and apart.
func describeChanges(batch grants.Batch, outcome grants.Outcome) string {
	if batch.Kind == grants.LostEnd {
		inOtherBatch := func(end grants.EndLoss) bool { return end.Code != batch.Code }
		return bulletsOfFirst(slices.DeleteFunc(slices.Clone(outcome.LostEnds), inOtherBatch),
			func(end grants.EndLoss) string { return end.Identity + " " + end.Reason })
	}
	var others, shortened []string
	for _, change := range batch.Changes {
		identity := cmp.Or(change.Old, change.New)
		if batch.Kind == grants.Removal && outcome.OnlyShortened[identity] {
			shortened = append(shortened, identity)
		} else {
			others = append(others, identity)
		}
	}
	describe := func(identity string) string { return identity + " " + outcome.Reasons[identity] }
	if len(shortened) == 0 {
		return bulletsOfFirst(others, describe)
	}

	text := fmt.Sprintf("%d would keep access, with an earlier end:\n%s",
		len(shortened), bulletsOfFirst(shortened, describe))
	if len(others) == 0 {
		return text
	}
	return fmt.Sprintf("%d would lose access now:\n%s\n%s", len(others), bulletsOfFirst(others, describe), text)
}

// bulletsOfFirst has a line for each of the first few items, and one that counts the rest.
func bulletsOfFirst[T any](items []T, describe func(T) string) string {
	var lines strings.Builder
	for i, item := range items {
		if i == mostShown {
			fmt.Fprintf(&lines, "  - and %d more\n", len(items)-i)
			break
		}
		fmt.Fprintf(&lines, "  - %s\n", model.OneLine(describe(item)))
	}
	return lines.String()
}
