package resources

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
)

const guardName = "ispring_access_guard"

func accessGuard() resource {
	return resource{
		description: "Makes a large change to a plain list of emails or names wait until someone approves it. " +
			"It lives in state alone, and sends no request. Creating it accepts the list as it is.",
		attributes: []attribute{
			required("identities", textListType,
				"Who should have access now, such as `emails` of `ispring_users`.").checked(hasNoBlanks),
			optional("always_remove", textListType, "Who must not have access. They are removed at once, and never "+
				"counted against a limit.").checked(hasNoBlanks),
			limit("max_removals", "The most removals in one apply. If there are more, all of them wait."),
			limit("max_additions", "The most additions in one apply. If there are more, all of them wait."),
			optional("approve", tftypes.String, "A `held_change` to let through. Any other value does nothing. "+
				"Take it out afterwards, or it would let exactly the same change through again."),

			output("granted", textListType,
				"Who has access, sorted. It is known during the plan, so it can drive `for_each`."),
			output("held_removals", textListType, "Who keeps access until the change is approved, sorted."),
			output("held_additions", textListType, "Who gets no access until the change is approved, sorted."),
			output("held_change", tftypes.String,
				"A short digest of exactly `held_removals` and `held_additions`. Null when nothing waits."),
		},
		plan: planGuard,
	}
}

func planGuard(config tftypes.Value, last stored) (update, diagnostics) {
	guard := grants.Guard{
		Identities:   textsIn(config, "identities"),
		AlwaysRemove: textsIn(config, "always_remove"),
		MaxRemovals:  limitIn(config, "max_removals"),
		MaxAdditions: limitIn(config, "max_additions"),
		Approve:      textIn(config, "approve"),
	}

	var step grants.GuardStep
	var warnings diagnostics
	if last.value.IsNull() {
		step = guard.First()
		warnings = append(warnings, warning("New guard accepts its list unchecked",
			"The guard is being created, so it grants its identities as they are, with no limit. "+whyItMayBeNew+
				" Check granted before you apply."))
	} else {
		before := grants.GuardStep{
			Granted:      textsIn(last.value, "granted"),
			HeldRemovals: textsIn(last.value, "held_removals"), HeldAdditions: textsIn(last.value, "held_additions"),
		}
		step = guard.Next(before.Granted)
		if released := guard.Released(before); len(released) > 0 {
			warnings = append(warnings, warning("Held change goes through with no approval", fmt.Sprintf(
				"What is left of it is within the limit, so these get or lose access now: %s.\n\n%s",
				model.QuotedFirst(released, len(released)), ifReleaseIsWrong)))
		}
	}
	if nearMisses := guard.NearMisses(step); len(nearMisses) > 0 {
		warnings = append(warnings, nearMissWarning("Access guard", nearMisses))
	}
	if step.HeldChange() != "" {
		warnings = append(warnings, guardHoldWarning(guard, step))
	}

	return update{outputs: map[string]tftypes.Value{
		"granted":        textList(step.Granted),
		"held_removals":  textList(step.HeldRemovals),
		"held_additions": textList(step.HeldAdditions),
		"held_change":    textOrNull(step.HeldChange()),
	}}, warnings
}

func guardHoldWarning(guard grants.Guard, step grants.GuardStep) *tfprotov6.Diagnostic {
	var detail strings.Builder
	describe := func(noun string, held []string, limit model.Optional[int]) {
		if len(held) > 0 {
			fmt.Fprintf(&detail, "%s, since max_%ss is %d: %s.\n",
				howManyWait(len(held), noun), noun, limit.Value, model.QuotedFirst(held, mostShown))
		}
	}
	describe("removal", step.HeldRemovals, guard.MaxRemovals)
	describe("addition", step.HeldAdditions, guard.MaxAdditions)
	if strings.TrimSpace(guard.Approve) != "" {
		fmt.Fprintf(&detail, "\nThe approval %q is not for this change.\n", guard.Approve)
	}
	fmt.Fprintf(&detail, "\nEverything else goes ahead. Check held_removals and held_additions against iSpring. "+
		"If they are right, add this line to the guard and apply:\n\n  approve = %q", step.HeldChange())
	if (len(step.HeldRemovals) > 0 && guard.MaxRemovals.Value > 0) ||
		(len(step.HeldAdditions) > 0 && guard.MaxAdditions.Value > 0) {
		detail.WriteString("\n\n" + restMayGoThrough)
	}
	return holdWarning(step.HeldChange(), "guard", detail.String())
}
