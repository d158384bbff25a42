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
			departments = append(departments, r.showDepartment(t, department))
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
	below := t.withDescendants([]string{department.ID}, nil)
	delete(below, department.ID)
	return r.showDepartment(t, department), below.Sorted(), nil
}

// PlainDepartments returns the departments as iSpring lists them, for uses that decide nothing.
// They must not be changed.
func (d *Directory) PlainDepartments(ctx context.Context) ([]model.Department, error) {
	t, err := d.loadTree(ctx)
	if err != nil {
		return nil, err
	}
	return t.plain, nil
}

// showDepartment returns a copy for state, with a doubt if it has no path.
func (r *Read) showDepartment(t *tree, department Department) Department {
	if loop, found := t.loops[department.ID]; found {
		r.Findings.Add(model.LoopDoubt("", loop, "So the path of each department in or below that loop is null."))
	}
	department.Path = slices.Clone(department.Path)
	return department
}

// subtrees returns the roots, which must exist, and everything below them.
func (r *Read) subtrees(ctx context.Context, argument string, roots []string) (model.Area, error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.Area{}, err
	}
	for _, id := range roots {
		if t.inLoop[id] {
			r.Findings.Add(model.LoopDoubt(argument, t.loops[id], "So each of them counts as below the others."))
		}
	}
	return model.Area{IDs: t.withDescendants(roots, nil), Placed: t.placed}, t.requireIDs(argument, roots)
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
