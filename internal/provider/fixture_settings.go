package provider

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/fixture"
	"terraform-provider-ispring/internal/tfvalue"
)

// fixtureConflicts refuses fixture_file beside any setting of the connection, which is every other one but strict.
func fixtureConflicts(config tftypes.Value) (diags diag.Diagnostics) {
	var given []string
	known, _ := tfvalue.KnownPart(config)
	for _, name := range slices.Sorted(maps.Keys(known)) {
		if name != "strict" && !known[name].IsNull() {
			given = append(given, name)
		}
	}
	if slices.Contains(given, "fixture_file") && len(given) > 1 {
		others := slices.DeleteFunc(given, func(name string) bool { return name == "fixture_file" })
		diags.AddAttributeError(path.Root("fixture_file"), "Both a fixture and a connection", fmt.Sprintf(
			"fixture_file stands in for the account, so it cannot be set together with %s. Remove one or the other.",
			strings.Join(others, ", ")))
	}
	return diags
}

// fixtureContent matches the key that every fixture has.
var fixtureContent = regexp.MustCompile(`\busers"?:\s*[-\[#]`)

// fixtureAccount reads the account from fixture_file. It takes nothing from the environment, not even strict.
func (s settings) fixtureAccount(now func() time.Time) (_ *account, diags diag.Diagnostics) {
	file := s.FixtureFile.ValueString()
	if fixtureContent.MatchString(file) {
		diags.AddAttributeError(path.Root("fixture_file"), "Invalid fixture_file",
			"fixture_file takes the path of a file, not its content.")
		return nil, diags
	}
	source, err := fixture.Load(file)
	if err != nil {
		diags.AddAttributeError(path.Root("fixture_file"), "Invalid fixture_file", fmt.Sprintf("%s: %s.", file, err))
		return nil, diags
	}
	diags.AddAttributeWarning(path.Root("fixture_file"), "Reading made-up people", fmt.Sprintf(
		"fixture_file is set, so results from this provider block come from %s and not from iSpring. Use it "+
			"only in tests, and never grant real access on them. Any other provider block, such as an alias, is not "+
			"affected.", file))
	if source.Refusal != nil {
		diags.AddAttributeWarning(path.Root("fixture_file"), "Fixture in an older form", fmt.Sprintf(
			"%s was read by the looser rules of an earlier release. Correct it, for example with quotes: %s",
			file, source.Refusal))
	}
	if len(source.DroppedWords) > 0 {
		diags.AddAttributeWarning(path.Root("fixture_file"), "First word of a value left out", fmt.Sprintf(
			"In %s, YAML takes these words for tags or anchors. Put each value in quotes to keep it whole:\n\n%s",
			file, strings.Join(source.DroppedWords, "\n")))
	}

	if source.Now.Present {
		now = func() time.Time { return source.Now.Value }
	}
	strict := s.Strict.IsNull() || s.Strict.ValueBool()
	return &account{directory: directory.New(source, now), strict: strict}, diags
}
