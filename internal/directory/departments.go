package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

var departmentKind = kind[Department]{
	noun: "department",
	keys: map[string]func(Department) string{
		"id":   func(d Department) string { return d.ID },
		"name": func(d Department) string { return d.Name },
		"code": func(d Department) string { return d.Code },
		"path": func(d Department) string { return strings.Join(d.Path, pathSeparator) },
	},
	names: []string{"name", "code"},
	label: func(d Department) string { return fmt.Sprintf("id = %q, path = [%s]", d.ID, model.Quoted(d.Path)) },
}

// Departments lists departments by ID: all of them, or rootID and those below it.
func (r *Read) Departments(ctx context.Context, rootID string) ([]Department, error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return nil, err
	}
	var wanted model.Area
	if rootID != "" {
		wanted, err = r.subtrees(ctx, "root_id", []string{model.CleanID(rootID)})
		if err != nil {
			return nil, err
		}
	}

	var departments []Department
	for _, department := range t.Items {
		if rootID == "" || wanted.IDs[department.ID] {
			department.Path = slices.Clone(department.Path)
			departments = append(departments, department)
		}
	}
	return departments, nil
}

// Department finds one department, and the IDs of all those below it.
func (r *Read) Department(ctx context.Context, key Key) (Department, []string, error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return Department{}, nil, err
	}
	department, err := t.lookUp(key)
	if err != nil {
		return Department{}, nil, err
	}
	department.Path = slices.Clone(department.Path)
	below := t.withDescendants(department.ID)
	delete(below, department.ID)
	return department, below.Sorted(), nil
}

// Area finds these departments. With andBelow, the area takes in everything below them.
func (r *Read) Area(ctx context.Context, keys []Key, andBelow bool) (model.Area, error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.Area{}, err
	}
	var ids []string
	for _, key := range keys {
		department, err := t.lookUp(key)
		if err != nil {
			return model.Area{}, err
		}
		ids = append(ids, department.ID)
	}
	if andBelow {
		return t.areaBelow(ids), nil
	}
	return model.Area{IDs: model.SetOf(ids)}, nil
}

// subtrees returns the roots, which must exist, and everything below them.
func (r *Read) subtrees(ctx context.Context, argument string, roots []string) (model.Area, error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.Area{}, err
	}
	return t.areaBelow(roots), t.requireIDs(argument, roots)
}

// departmentTree is for reads that depend on the tree being whole, and so share its doubts.
func (r *Read) departmentTree(ctx context.Context) (*tree, error) {
	t, err := r.loadTree(ctx)
	if err == nil {
		r.Findings.Add(t.Doubts...)
	}
	return t, err
}

func (d *Directory) loadTree(ctx context.Context) (*tree, error) {
	return d.tree.Get(ctx, func(ctx context.Context) (*tree, error) {
		flat, err := d.source.Departments(ctx)
		return newTree(flat), err
	})
}

func (r *Read) departmentCatalog() catalog[Department] {
	return catalog[Department]{departmentKind.noun, func(ctx context.Context) (*index[Department], error) {
		t, err := r.loadTree(ctx)
		if err != nil {
			return nil, err
		}
		return t.index, nil
	}, &r.Findings}
}
