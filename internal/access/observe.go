package access

import (
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// Observe reads what an access list needs to refresh itself, from the lists that policies read anyway.
func Observe(ctx context.Context, d *directory.Directory) (grants.Account, error) {
	read := d.NewReader(false) // The policy reports any doubt about these lists.
	var everyone *lookup.Users
	var departments []model.Department
	err := parallel.Run(ctx, parallel.Into(&everyone, read.Everyone), func(ctx context.Context) error {
		departments, _ = d.PlainDepartments(ctx) // Without their names, a reason gives the department's ID.
		return nil
	})
	if err != nil {
		return grants.Account{}, err
	}
	return grants.Account{Users: everyone.Items, DepartmentNames: model.DepartmentNames(departments)}, nil
}
