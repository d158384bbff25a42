package resources

import (
	"fmt"

	"terraform-provider-ispring/internal/grants"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

type diagnostics = []*tfprotov6.Diagnostic

// mostShown is how many people a warning names.
const mostShown = 5

// failure is an error about one argument, or for "", about the whole resource.
func failure(argument, title, detail string) *tfprotov6.Diagnostic {
	d := &tfprotov6.Diagnostic{Severity: tfprotov6.DiagnosticSeverityError, Summary: title, Detail: detail}
	if argument != "" {
		d.Attribute = tftypes.NewAttributePath().WithAttributeName(argument)
	}
	return d
}

func warning(title, detail string) *tfprotov6.Diagnostic {
	return &tfprotov6.Diagnostic{Severity: tfprotov6.DiagnosticSeverityWarning, Summary: title, Detail: detail}
}

// holdWarning has the code in its title, because the CLI shows only the first of several warnings with one title.
//
// It also speaks for a replacement. The CLI plans that as an update and then as a creation, tells
// the provider of neither, and shows only the warnings of the update.
func holdWarning(code, noun, detail string) *tfprotov6.Diagnostic {
	return warning("Access change "+code+" is held", fmt.Sprintf(
		"%s\n\nIf this plan replaces the %s, as -replace does, this hold is lost: the new %[2]s starts afresh, "+
			"and lets the change through with no approval.", detail, noun))
}

// nearMissWarning takes the start of its title.
func nearMissWarning(subject string, nearMisses []grants.NearMiss) *tfprotov6.Diagnostic {
	return warning(subject+" has an always_remove that nearly matches",
		"These entries do not lock out the person whom they seem to name:\n\n"+
			bulletsOfFirst(nearMisses, func(near grants.NearMiss) string {
				return fmt.Sprintf("%+q is not %+q", near.Entry, near.Resembles)
			})+"\nIf that person is meant, write the entry exactly as the second value.")
}

// howManyWait gives "1 removal waits" or "3 removals wait".
func howManyWait(count int, noun string) string {
	if count == 1 {
		return "1 " + noun + " waits"
	}
	return fmt.Sprintf("%d %ss wait", count, noun)
}

const whyItMayBeNew = "That is right for a first run. But a resource also looks new after a rename without a moved " +
	"block, after -replace, and when its state is lost."

const (
	restMayGoThrough = "If some of these are undone or leave, and the rest are within the limit, the rest go through " +
		"with no approval. So if you correct iSpring, correct all of them before the next run."
	ifReleaseIsWrong = "If that is wrong, correct iSpring, and run again."
)
