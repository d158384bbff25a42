package provider

import (
	goflag "flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

const snapshotFile = "testdata/schema.txt"

var update = goflag.Bool("update", false, "add new attributes to "+snapshotFile)

// shape is what a configuration can rely on in one attribute.
type shape struct{ kind, use string }

func addBlock(t *testing.T, shapes map[string]shape, owner string, block *tfprotov6.SchemaBlock) {
	t.Helper()
	addShapes(t, shapes, owner, block.Attributes)
	for _, nested := range block.BlockTypes {
		shapes[owner+"."+nested.TypeName] = shape{"Block" + nested.Nesting.String(), "optional"}
		addBlock(t, shapes, owner+"."+nested.TypeName, nested.Block)
	}
}

func addShapes(t *testing.T, shapes map[string]shape, owner string, attributes []*tfprotov6.SchemaAttribute) {
	t.Helper()
	for _, a := range attributes {
		name, uses := owner+"."+a.Name, []string{}
		for use, has := range map[string]bool{
			"required": a.Required, "optional": a.Optional, "computed": a.Computed, "sensitive": a.Sensitive,
		} {
			if has {
				uses = append(uses, use)
			}
		}
		slices.Sort(uses)
		kind := strings.NewReplacer("tftypes.", "", " ", "").Replace(a.ValueType().String())
		if a.NestedType != nil {
			kind = "Nested" + a.NestedType.Nesting.String()
			addShapes(t, shapes, name, a.NestedType.Attributes)
		}
		if a.Description == "" {
			t.Errorf("%s has no description", name)
		}
		shapes[name] = shape{kind, strings.Join(uses, ",")}
	}
}

// breaks lists the changes that would break a configuration written for released.
func breaks(released, current map[string]shape) []string {
	var found []string
	existed := func(owner string) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(released)), func(name string) bool {
			return strings.HasPrefix(name, owner+".")
		})
	}
	for name, now := range current {
		if now.use == "required" && released[name].use != "required" && existed(name[:strings.LastIndex(name, ".")]) {
			found = append(found, name+" became required")
		}
	}
	for name, was := range released {
		now, kept := current[name]
		lost := func(use string) bool { return strings.Contains(was.use, use) && !strings.Contains(now.use, use) }
		switch {
		case !kept:
			found = append(found, name+" was removed")
		case now.kind != was.kind:
			found = append(found, name+" was retyped")
		case lost("computed"), lost("optional") && now.use != "required", lost("required") &&
			!strings.Contains(now.use, "optional"),
			strings.Contains(was.use, "sensitive") != strings.Contains(now.use, "sensitive"):
			found = append(found, name+" changed from "+was.use+" to "+now.use)
		}
	}
	return found
}

func TestSchemaKeepsItsPromises(t *testing.T) {
	schemas, current := newPlugin(t, newTestServer()).schemas, map[string]shape{}
	addShapes(t, current, "provider", schemas.Provider.Block.Attributes)
	for name, schema := range schemas.DataSourceSchemas {
		addBlock(t, current, name, schema.Block)
	}
	for name, schema := range schemas.ResourceSchemas {
		addBlock(t, current, "resource."+name, schema.Block)
		// A new version would need a migration of stored state.
		current["resource."+name] = shape{fmt.Sprint("Version", schema.Version), "computed"}
	}

	snapshot, err := os.ReadFile(snapshotFile)
	if err != nil {
		t.Fatal(err)
	}
	released := map[string]shape{}
	for line := range strings.Lines(string(snapshot)) {
		columns := strings.Fields(line)
		released[columns[0]] = shape{columns[1], columns[2]}
	}
	if found := breaks(released, current); len(found) > 0 {
		t.Fatal(strings.Join(found, "\n"))
	}

	if *update {
		lines := mapSlice(slices.Sorted(maps.Keys(current)), func(name string) string {
			return fmt.Sprintln(name, current[name].kind, current[name].use)
		})
		if err := os.WriteFile(snapshotFile, []byte(strings.Join(lines, "")), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if !maps.Equal(released, current) {
		t.Error("the schema has grown: run go test ./internal/provider -run TestSchema -update")
	}
}

func TestBreaksAreNoticed(t *testing.T) {
	released := map[string]shape{"a.x": {"String", "optional"}}
	for want, current := range map[string]map[string]shape{
		"a.x was removed":                       {},
		"a.x was retyped":                       {"a.x": {"Number", "optional"}},
		"a.x became required":                   {"a.x": {"String", "required"}},
		"a.x changed from optional to computed": {"a.x": {"String", "computed"}},
		"a.y became required":                   {"a.x": {"String", "optional"}, "a.y": {"String", "required"}},
		"": {
			"a.x": {"String", "computed,optional"}, "a.y": {"Bool", "optional"}, "b.z": {"Bool", "required"},
		},
	} {
		if got := strings.Join(breaks(released, current), "; "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
