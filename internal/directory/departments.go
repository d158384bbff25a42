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
		for _, department := range t.mayBeIn(wanted) {
			r.Findings.AddCase(model.Doubt("root_id", "Department not in the tree", mayBeBelow+
				"So they were left out. Use credentials that see every department."), department.ID, department.Name)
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

// Department finds one department, and the IDs of all those below it. Those are absent unless they are all known.
func (r *Read) Department(ctx context.Context, key Key) (_ Department, descendantIDs model.Optional[[]string], _ error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return Department{}, descendantIDs, err
	}
	department, err := t.lookUp(key)
	if err != nil {
		return Department{}, descendantIDs, err
	}
	below := t.areaStoppingAtLoops([]string{department.ID})
	unplaced := t.mayBeIn(below)
	for _, other := range unplaced { // Most look-ups want only the ID, and must not fail for this.
		r.Findings.AddCase(model.Notice("", "Department not in the tree", mayBeBelow+
			"So descendant_ids is null. Use credentials that see every department."), other.ID, other.Name)
	}
	if len(unplaced) == 0 && !t.inLoop[department.ID] {
		delete(below.IDs, department.ID)
		descendantIDs = model.Some(below.IDs.Sorted())
	}
	return r.showDepartment(t, department), descendantIDs, nil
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

const mayBeBelow = "The list of departments does not show where these are in the tree, and they may be below the one " +
	"that is named here. "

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
