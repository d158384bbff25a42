package lookup

import (
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
)

var departmentType = recordType[Department]{
	noun: "department",
	keys: map[string]func(Department) string{
		"id":   func(d Department) string { return d.ID },
		"name": func(d Department) string { return d.Name },
		"code": func(d Department) string { return d.Code },
		"path": Department.pathKey,
	},
	fullName: Department.pathKey,
	names:    []string{"name", "code"},
	label:    func(d Department) string { return fmt.Sprintf("id = %q, path = [%s]", d.ID, model.Quoted(d.Path)) },
}

// Department is a department and its place in the tree.
type Department struct {
	model.Department
	// Path is the names from the highest visible ancestor down to this one. It is nil in or below a loop.
	Path []string
}

// PathText gives the path for a message, as in Acme / Sales.
func (d Department) PathText() string { return strings.Join(d.Path, " / ") }

func (d Department) pathKey() string { return strings.Join(d.Path, pathSeparator) }
