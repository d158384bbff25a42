package resources

import (
	"fmt"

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

// howManyWait gives "1 removal waits" or "3 removals wait".
func howManyWait(count int, noun string) string {
	if count == 1 {
		return "1 " + noun + " waits"
	}
	return fmt.Sprintf("%d %ss wait", count, noun)
}
