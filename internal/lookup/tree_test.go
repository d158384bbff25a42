package lookup

import (
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

func TestWhatIsBelowADepartment(t *testing.T) {
	// Each entry is child<parent. The answer is what is below a, and then what may be.
	for departments, want := range map[string]string{
		"top< a<top b<a c<b d<top": "a b c; ",
		"a<hidden b<a c<hidden":    "a b; ",
		"top< a<top b<gap c<b":     "a; b c",
		"top< a<top b<c c<b":       "a; b c",
		"a<gap b<a c<other":        "a b; c",
	} {
		var flat model.List[model.Department]
		for entry := range strings.FieldsSeq(departments) {
			id, parentID, _ := strings.Cut(entry, "<")
			flat.Items = append(flat.Items, model.Department{ID: id, Name: id, ParentID: parentID})
		}
		tree, err := NewTree(flat)
		assert.Equal(t, err, nil)
		below, mayBe := tree.BelowStoppingAtLoops([]string{"a"}), model.Set{}
		for _, department := range tree.MayBeIn(below) {
			mayBe.Add(department.ID)
		}
		assert.Equal(t, strings.Join(below.IDs.Sorted(), " ")+"; "+strings.Join(mayBe.Sorted(), " "), want)
	}
}
