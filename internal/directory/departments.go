package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client"
)

var departmentFinder = finder[Department]{
	noun: "department",
	keys: map[string]func(Department) string{
		"id":   func(d Department) string { return d.ID },
		"name": func(d Department) string { return d.Name },
		"code": func(d Department) string { return d.Code },
		"path": func(d Department) string { return strings.Join(d.Path, pathSeparator) },
	},
	label: func(d Department) string { return fmt.Sprintf("id = %q, path = [%s]", d.ID, quoted(d.Path)) },
}

// Departments lists departments by ID: all of them, or rootID and those below it.
func (d *Directory) Departments(ctx context.Context, rootID string) ([]Department, error) {
	t, err := d.departmentTree(ctx)
	if err != nil {
		return nil, err
	}
	var wanted set
	if rootID != "" {
		ids, err := d.subtrees(ctx, "root_id", []string{client.CleanID(rootID)})
		if err != nil {
			return nil, err
		}
		wanted = setOf(ids)
	}

	var departments []Department
	for _, department := range t.departments {
		if wanted == nil || wanted[department.ID] {
			department.Path = slices.Clone(department.Path)
			departments = append(departments, department)
		}
	}
	return departments, nil
}

// Department finds one department, and the IDs of all those below it.
func (d *Directory) Department(ctx context.Context, key Key) (Department, []string, error) {
	t, err := d.departmentTree(ctx)
	if err != nil {
		return Department{}, nil, err
	}
	department, err := departmentFinder.one(t.departments, key)
	if err != nil {
		return Department{}, nil, err
	}
	department.Path = slices.Clone(department.Path)
	return department, set{department.ID: true}.lacks(t.reach(department.ID)), nil
}

// subtrees returns the roots, which must exist, and everything below them.
func (d *Directory) subtrees(ctx context.Context, argument string, roots []string) ([]string, error) {
	t, err := d.departmentTree(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := d.departmentCatalog().confirm(ctx, argument, roots); err != nil {
		return nil, err
	}
	return t.reach(roots...), nil
}

func (d *Directory) departmentTree(ctx context.Context) (*tree, error) {
	return d.tree.Get(ctx, struct{}{}, func(ctx context.Context) (*tree, error) {
		flat, err := d.api.Departments(ctx)
		return newTree(flat), err
	})
}

func (d *Directory) departmentCatalog() catalog[Department] {
	return catalog[Department]{
		noun: "department",
		list: func(ctx context.Context) ([]Department, error) { return d.Departments(ctx, "") },
		id:   departmentFinder.keys["id"],
	}
}
