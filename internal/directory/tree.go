package directory

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Department is a department and its place in the tree.
type Department struct {
	model.Department
	// Path is the names from the highest visible ancestor down to this one.
	Path []string
}

// tree is the departments and how they nest. It copes with cycles, and with parents hidden from the caller.
type tree struct {
	*index[Department]
	children map[string][]string
	// placed holds the departments whose place is known: the top ones, and all below them.
	placed model.Set
}

func newTree(flat model.List[model.Department]) *tree {
	children := map[string][]string{}
	byID := make(map[string]model.Department, len(flat.Items))
	for _, department := range flat.Items {
		byID[department.ID] = department
		children[department.ParentID] = append(children[department.ParentID], department.ID)
	}

	withPaths := model.List[Department]{Doubts: flat.Doubts}
	for _, department := range byID {
		withPaths.Items = append(withPaths.Items, Department{department, pathTo(department, byID)})
	}
	t := &tree{index: departmentKind.index(withPaths), children: children}
	t.placed = t.withDescendants(topIDs(byID, children)...)
	return t
}

func pathTo(department model.Department, byID map[string]model.Department) []string {
	var path []string
	seen := model.Set{}
	for at, visible := department, true; visible && !seen[at.ID]; at, visible = byID[at.ParentID] {
		seen[at.ID] = true
		path = append(path, at.Name)
	}
	slices.Reverse(path)
	return path
}

// topIDs returns the departments that have no parent. If the list has none, it returns those that are only
// named as a parent. Beside a real top department, such a one is a gap in the tree and could be anywhere.
func topIDs(byID map[string]model.Department, children map[string][]string) []string {
	if tops := children[""]; len(tops) > 0 {
		return tops
	}
	return slices.DeleteFunc(slices.Collect(maps.Keys(children)), func(id string) bool {
		_, isListed := byID[id]
		return isListed
	})
}

// areaBelow is the roots and everything below them.
func (t *tree) areaBelow(roots []string) model.Area {
	return model.Area{IDs: t.withDescendants(roots...), Placed: t.placed}
}

// withDescendants returns the roots and everything below them.
func (t *tree) withDescendants(roots ...string) model.Set {
	reached := model.Set{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !reached[id] {
			reached[id] = true
			queue = append(queue, t.children[id]...)
		}
	}
	return reached
}
