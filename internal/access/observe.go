package access

import (
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
)

// Observe reads what an access list needs to refresh itself, from the lists that policies read anyway.
func Observe(ctx context.Context, d *directory.Directory) (grants.Account, error) {
	read := d.NewRead(false) // The policy reports any doubt about these lists.
	everyone, err := read.Everyone(ctx)
	if err != nil {
		return grants.Account{}, err
	}

	departments, _ := d.PlainDepartments(ctx) // Without their names, a reason gives the department's ID.
	return grants.Account{Users: everyone, DepartmentNames: model.DepartmentNames(departments)}, nil
}
