package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Roles lists the account's roles by ID.
func (r *Reader) Roles(ctx context.Context) ([]model.Role, error) {
	list, err := r.roles.Get(ctx, r.source.Roles)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(list.Doubts...)
	if len(list.Items) == 0 {
		r.Findings.Add(model.Doubt("", "iSpring lists no roles",
			"GET /role gave none, although every account has an owner. Use credentials that can see the roles."))
	}
	return sortedBy(slices.Clone(list.Items), func(role model.Role) string { return role.ID }), nil
}
