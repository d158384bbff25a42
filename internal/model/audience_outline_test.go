package model

import (
	"strings"
	"testing"
)

func TestPossibleCausesOfLeavingAnAudience(t *testing.T) {
	red, here, elsewhere := []string{"Red"}, []string{"here"}, []string{"elsewhere"}
	for want, outline := range map[string]AudienceOutline{
		"are not in the group Red, nor in Blue": {
			TopLevel: Filters{DepartmentIDs: here, Groups: []string{"Red", "Blue"}},
		},
		"are not in the group Red | are not in the group Blue": {TopLevel: Filters{AllGroups: []string{"Red", "Blue"}}},
		"are not in the group Red": {
			Blocks: []Filters{{DepartmentIDs: elsewhere, HasUserIDs: true}, {Groups: red}},
		},
		"do not match field_values": {
			TopLevel: Filters{HasFieldValues: true}, Blocks: []Filters{{Groups: red}, {DepartmentIDs: here}},
		},
		"do not match field_values | are not in the group Red, and are not in user_ids": {
			TopLevel: Filters{HasFieldValues: true}, Blocks: []Filters{{Groups: red}, {HasUserIDs: true}},
		},
	} {
		if got := strings.Join(outline.PossibleCauses("here"), " | "); got != want || !outline.Allows("here") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
