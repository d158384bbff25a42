package client

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

var departmentList = listSpec[model.Department]{
	List: xmlreply.List{Wrapper: "departments", Items: []string{"department"}, IDElement: "departmentId"},
	convert: func(p *parser, e *xmlreply.Element) model.Department {
		return model.Department{
			ID:         p.requiredID(e, "departmentId"),
			Name:       p.text(e, "name"),
			Code:       p.text(e, "code"),
			ParentID:   p.strictID(e, "parentDepartmentId"),
			Supervisor: p.supervisor(e),
		}
	},
	key: func(d model.Department) string { return d.ID },
}

// Departments lists every department that the caller may see.
func (c *Client) Departments(ctx context.Context) (model.List[model.Department], error) {
	list, err := departmentList.readAll(ctx, c, "/departments", c.withPageSize(nil))
	// An account has one top department, and one of the vendor's pages shows this reply without any parents.
	if len(list.Items) > 1 && !slices.ContainsFunc(list.Items, func(d model.Department) bool { return d.ParentID != "" }) {
		for i := range list.Items {
			list.Items[i].ParentIsUnknown = true
		}
	}
	return list, err
}
