package selection

import (
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// departmentNames tells the name and the path of any user's department. The zero value knows nobody's.
type departmentNames struct{ *lookup.Tree }

func newDepartmentNames(tree model.Fetched[*lookup.Tree], findings *model.Findings) (departmentNames, error) {
	t, err := tree.Get()
	if errors.Is(err, model.ErrUnavailable) {
		findings.Add(model.Doubt("key_by", "Departments not known", fmt.Sprintf(
			"The list of departments is not available (%s). So department and department_path are null in people, "+
				"and so is the manager unless a user has one of their own. Use credentials that can see the departments.",
			err)))
		return departmentNames{}, nil
	}
	if err != nil {
		return departmentNames{}, err
	}
	findings.Add(t.Doubts...)
	return departmentNames{t}, nil
}

// of adds a doubt if it cannot give the name, or the whole path.
func (d departmentNames) of(u *model.User, findings *model.Findings) (name string, path []string) {
	hasNoDepartment := u.DepartmentID == "" && !u.Flaws.Has(model.DepartmentPart)
	if d.Tree == nil || hasNoDepartment {
		return "", nil
	}
	department, _ := d.WithID(u.DepartmentID)
	if department.ID != "" && d.IsPlaced(department.ID) {

		if namesakes, isShared := d.Namesakes(department); isShared {
			findings.AddCase(model.Notice("key_by", "Departments with the same path",
				"In people, department and department_path cannot tell these departments apart. "+
					"Use department_id, or rename them in iSpring."), department.PathText(), namesakes)
		}
		return department.Name, slices.Clone(department.Path)
	}

	doubt := model.Doubt("key_by", "Departments not known",
		"The list of departments does not show where these users' department is in the tree. So their department_path "+
			"is null in people, and their department and manager may be. Use credentials that can see every department.")
	if loop, found := d.LoopAbove(department.ID); found {
		doubt = model.LoopDoubt("key_by", loop, "So the department_path of these users is null in people.")
	}
	findings.AddUserCase(doubt, u, fmt.Sprintf("in the department %q", u.DepartmentID))
	return department.Name, nil
}
