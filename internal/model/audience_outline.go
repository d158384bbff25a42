package model

import (
	"cmp"
	"slices"
	"strings"
)

// AudienceOutline is what a policy asks of its audience, without the people. A decision stores it.
type AudienceOutline struct {
	TopLevel Filters   `json:"top_level,omitzero"`
	Blocks   []Filters `json:"blocks,omitempty"`
}

// Filters is what one Audience asks. The groups are names.
type Filters struct {
	DepartmentIDs  []string `json:"departments,omitempty"`
	Groups         []string `json:"groups,omitempty"`
	AllGroups      []string `json:"all_groups,omitempty"`
	HasUserIDs     bool     `json:"user_ids,omitempty"`
	HasFieldValues bool     `json:"field_values,omitempty"`
}

// OutlineOf takes the top level of a policy, and its audience blocks.
func OutlineOf(topLevel Audience, blocks []Audience) AudienceOutline {
	outline := AudienceOutline{TopLevel: topLevel.filters()}
	for _, block := range blocks {
		outline.Blocks = append(outline.Blocks, block.filters())
	}
	return outline
}

func (a *Audience) filters() Filters {
	names := func(groups []GroupMembers) (all []string) {
		for _, group := range groups {
			all = append(all, cmp.Or(group.Name, group.GroupID))
		}
		return all
	}
	return Filters{a.Departments.IDs.Sorted(), names(a.Groups), names(a.AllGroups), a.UserIDs != nil, a.FieldRules != nil}
}

// Allows reports whether someone in this department could be in the audience.
func (o AudienceOutline) Allows(departmentID string) bool {
	inABlock := slices.ContainsFunc(o.Blocks, func(block Filters) bool { return block.allows(departmentID) })
	return o.TopLevel.allows(departmentID) && (inABlock || len(o.Blocks) == 0)
}

// IsLeftByMove reports whether a move between two departments leaves those of the top level, or of any block.
func (o AudienceOutline) IsLeftByMove(from, to string) bool {
	isLeft := func(f Filters) bool { return f.allows(from) && !f.allows(to) }
	return isLeft(o.TopLevel) || slices.ContainsFunc(o.Blocks, isLeft)
}

func (f Filters) allows(departmentID string) bool {
	return f.DepartmentIDs == nil || slices.Contains(f.DepartmentIDs, departmentID)
}

// PossibleCauses lists what may keep out someone whose department is allowed: any one top-level filter, or all the
// blocks together. Each phrase follows "they".
func (o AudienceOutline) PossibleCauses(departmentID string) []string {
	causes := o.TopLevel.waysToFail()
	var inBlocks []string
	for _, block := range o.Blocks {
		if !block.allows(departmentID) {
			continue
		}
		failures := block.waysToFail()
		if len(failures) == 0 { // They match this block.
			return causes
		}
		inBlocks = append(inBlocks, strings.Join(failures, " or "))
	}
	if inBlocks != nil {
		causes = append(causes, strings.Join(inBlocks, ", and "))
	}
	return causes
}

// waysToFail has a phrase for each filter but the departments.
func (f Filters) waysToFail() (phrases []string) {
	if f.Groups != nil {
		phrases = append(phrases, "are not in the group "+strings.Join(f.Groups, ", nor in "))
	}
	for _, group := range f.AllGroups {
		phrases = append(phrases, "are not in the group "+group)
	}
	if f.HasUserIDs {
		phrases = append(phrases, "are not in user_ids")
	}
	if f.HasFieldValues {
		phrases = append(phrases, "do not match field_values")
	}
	return phrases
}
