package directory

import (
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
}

func newTree(flat model.List[model.Department]) *tree {
	children := map[string][]string{}
	byID := make(map[string]model.Department, len(flat.Items))
	for _, department := range flat.Items {
		byID[department.ID] = department
		children[department.ParentID] = append(children[department.ParentID], department.ID)
	}

	placed := model.List[Department]{Doubts: flat.Doubts}
	for _, department := range byID {
		var path []string
		seen := model.Set{}
		for at, visible := department, true; visible && !seen[at.ID]; at, visible = byID[at.ParentID] {
			seen[at.ID] = true
			path = append(path, at.Name)
		}
		slices.Reverse(path)
		placed.Items = append(placed.Items, Department{Department: department, Path: path})
	}
	return &tree{departmentKind.index(placed), children}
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
