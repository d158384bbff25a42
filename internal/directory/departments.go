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
		wanted, err = t.areaThroughLoops("root_id", []string{model.CleanID(rootID)}, &r.Findings)
		if err != nil {
			return nil, err
		}
		r.reportGaps(t, wanted.IDs, model.IsDoubt, "root_id")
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
	r.reportGaps(t, below, model.IsNotice, "") // Most look-ups want only the ID, and must not fail for this.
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

// reportGaps adds a problem if a department outside a branch has lost its parent, since that may be in the branch.
func (r *Read) reportGaps(t *tree, branch model.Set, severity model.Severity, argument string) {
	problem := model.Doubt(argument, "Department not in the tree",
		"These departments, or one above them, have a parent that is not in the list of departments. So they may be "+
			"below the one that is named here, and were left out. Use credentials that see every department.")
	problem.Severity = severity
	for _, department := range t.unplaced {
		if _, hasLoop := t.loops[department.ID]; !hasLoop && !branch[department.ID] {
			r.Findings.AddCase(problem, department.ID, department.Name)
		}
	}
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
