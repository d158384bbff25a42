package client

import "context"

// Department is one node of the account's tree. The top one has no ParentID.
type Department struct {
	ID, Name, Code, ParentID string
}

type departmentWire struct {
	ID       string `xml:"departmentId"`
	Name     string `xml:"name"`
	Code     string `xml:"code"`
	ParentID string `xml:"parentDepartmentId"`
}

var departmentListing = listing[departmentWire, Department]{
	wrapper: "departments",
	items:   []string{"department"},
	id:      "departmentId",
	convert: func(w departmentWire) (Department, error) {
		var p parser
		department := Department{
			ID:       p.requiredID("departmentId", w.ID),
			Name:     CleanName(w.Name),
			Code:     CleanName(w.Code),
			ParentID: p.id("parentDepartmentId", w.ParentID),
		}
		return department, p.err
	},
	key: func(d Department) string { return d.ID },
}

// Departments lists every department that the caller may see.
func (c *Client) Departments(ctx context.Context) ([]Department, error) {
	return departmentListing.readAll(ctx, c, "/departments", c.paged(nil))
}
