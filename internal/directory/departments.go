package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// Departments lists departments by ID: all of them, or rootID and those below it.
func (r *Reader) Departments(ctx context.Context, rootID string) ([]lookup.Department, error) {
	var t *lookup.Tree
	var view selection.View
	err := parallel.Run(ctx, parallel.Into(&t, r.departmentTree), func(ctx context.Context) (err error) {
		view, err = r.View(ctx, nobody)
		return err
	})
	if err != nil {
		return nil, err
	}
	var wanted model.DepartmentSet
	if rootID != "" {
		wanted, err = t.BelowThroughLoops("root_id", []string{model.CleanID(rootID)}, &r.Findings)
		if err != nil {
			return nil, err
		}
		for _, department := range t.MayBeIn(wanted) {
			r.Findings.AddCase(model.Doubt("root_id", "Department not in the tree", mayBeBelow+
				"So they were left out. Use credentials that see every department."), department.ID, department.Name)
		}
	}

	if !view.Covers(wanted) {
		view.Doubt(&r.Findings)
	}
	var departments []lookup.Department
	for _, department := range t.Items {
		if rootID == "" || wanted.IDs[department.ID] {
			departments = append(departments, r.showDepartment(t, department))
		}
	}
	return departments, nil
}

// Department finds one department, and the IDs of all those below it. Those are absent unless they are all known.
func (r *Reader) Department(
	ctx context.Context, key lookup.Key,
) (_ lookup.Department, descendantIDs model.Optional[[]string], _ error) {
	t, err := r.departmentTree(ctx)
	if err != nil {
		return lookup.Department{}, descendantIDs, err
	}
	department, err := t.Find(key)
	if err != nil {
		return lookup.Department{}, descendantIDs, err
	}
	below := t.BelowStoppingAtLoops([]string{department.ID})
	unplaced := t.MayBeIn(below)
	for _, other := range unplaced { // Most look-ups want only the ID, and must not fail for this.
		r.Findings.AddCase(model.Notice("", "Department not in the tree", mayBeBelow+
			"So descendant_ids is null. Use credentials that see every department."), other.ID, other.Name)
	}
	if len(unplaced) == 0 && !t.IsInLoop(department.ID) {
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
	return t.Plain, nil
}

// showDepartment returns a copy for state, with a doubt if it has no path.
func (r *Reader) showDepartment(t *lookup.Tree, department lookup.Department) lookup.Department {
	if loop, found := t.LoopAbove(department.ID); found {
		r.Findings.Add(model.LoopDoubt("", loop, "So the path of each department in or below that loop is null."))
	}
	department.Path = slices.Clone(department.Path)
	return department
}

const mayBeBelow = "The list of departments does not show where these are in the tree, and they may be below the one " +
	"that is named here. "

// departmentTree is for reads that depend on the tree being whole, and so share its doubts.
func (r *Reader) departmentTree(ctx context.Context) (*lookup.Tree, error) {
	t, err := r.loadTree(ctx)
	if err == nil {
		r.Findings.Add(t.Doubts...)
	}
	return t, err
}

func (d *Directory) loadTree(ctx context.Context) (*lookup.Tree, error) {
	return d.tree.Get(ctx, func(ctx context.Context) (*lookup.Tree, error) {
		flat, err := d.source.Departments(ctx)
		if err != nil {
			return nil, err
		}
		return lookup.NewTree(flat)
	})
}
