package directory

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/client"
)

// Department is a department and its place in the tree.
type Department struct {
	client.Department
	// Path is the names from the highest visible ancestor down to this one.
	Path []string
}

// tree copes with cycles, and with parents that are hidden from the caller.
type tree struct {
	departments []Department
	children    map[string][]string
}

func newTree(flat []client.Department) *tree {
	t := &tree{children: map[string][]string{}}
	byID := make(map[string]client.Department, len(flat))
	for _, department := range flat {
		byID[department.ID] = department
		t.children[department.ParentID] = append(t.children[department.ParentID], department.ID)
	}

	for _, id := range slices.Sorted(maps.Keys(byID)) {
		var path []string
		seen := set{}
		for at, visible := byID[id]; visible && !seen[at.ID]; at, visible = byID[at.ParentID] {
			seen[at.ID] = true
			path = append(path, at.Name)
		}
		slices.Reverse(path)
		t.departments = append(t.departments, Department{Department: byID[id], Path: path})
	}
	return t
}

// reach returns the roots and everything below them, sorted.
func (t *tree) reach(roots ...string) []string {
	reached := set{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !reached[id] {
			reached[id] = true
			queue = append(queue, t.children[id]...)
		}
	}
	return slices.Sorted(maps.Keys(reached))
}
