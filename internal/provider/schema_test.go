package provider

import (
	goflag "flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

const snapshotFile = "testdata/schema.txt"

var update = goflag.Bool("update", false, "rewrite the files in testdata")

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

// A change to the schema must show in review. Accept it with -update, and give any break its step in the changelog.
func TestSchemaIsAsRecorded(t *testing.T) {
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

	lines := mapSlice(slices.Sorted(maps.Keys(current)), func(name string) string {
		return fmt.Sprintln(name, current[name].kind, current[name].use)
	})
	if *update {
		assert.Equal(t, os.WriteFile(snapshotFile, []byte(strings.Join(lines, "")), 0o600), nil)
	}
	snapshot, err := os.ReadFile(snapshotFile)
	assert.Equal(t, err, nil)
	assert.Equal(t, strings.Join(lines, ""), string(snapshot))
}
