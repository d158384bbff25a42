package client

import (
	"context"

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
	return departmentList.readAll(ctx, c, "/departments", c.withPageSize(nil))
}
