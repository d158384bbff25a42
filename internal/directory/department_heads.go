package directory

import (
	"context"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// HeadedDepartment is a department and, if that was asked for and there is one, its manager.
type HeadedDepartment struct {
	lookup.Department
	ManagerID, ManagerEmail string
}

// WithManagers reads some departments, and beside them, if isWanted is set, the users who manage them.
func (r *Reader) WithManagers(
	ctx context.Context, isWanted bool, readDepartments func(context.Context) ([]lookup.Department, error),
) ([]HeadedDepartment, error) {
	var departments []lookup.Department
	var managers model.Managers
	err := parallel.Run(ctx, parallel.Into(&departments, readDepartments), func(ctx context.Context) (err error) {
		if isWanted {
			managers, err = r.allManagers(ctx)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	tree, err := r.loadTree(ctx)
	if err != nil {
		return nil, err
	}

	headed := make([]HeadedDepartment, len(departments))
	for i, department := range departments {
		headed[i].Department = department
		if manager := managers.OfDepartment(department.ID); manager != nil {
			headed[i].ManagerID, headed[i].ManagerEmail = manager.ID, manager.UsableEmail()
		} else if isWanted && !department.Supervisor.None && !tree.IsPlaced(department.ID) {
			r.Findings.AddCase(model.Doubt("include_managers", "Managers not known",
				"These departments may inherit a manager from one that is not listed. "+
					"Use credentials that can see every department."), department.ID, department.Name)
		}
	}
	return headed, nil
}

// allManagers doubts a partial view, in which a manager who is out of sight would be passed over.
func (r *Reader) allManagers(ctx context.Context) (model.Managers, error) {
	everyone, err := r.Everyone(ctx)
	if err != nil {
		return model.Managers{}, err
	}
	view, err := r.View(ctx, everyone)
	if err != nil {
		return model.Managers{}, err
	}
	view.Doubt(&r.Findings)
	return r.loadManagers(ctx)
}
