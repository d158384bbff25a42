package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"terraform-provider-ispring/internal/model"
)

// People is a selection by key, joined to departments, groups and managers.
type People struct {
	ByKey map[string]Person
	// LeftOut says, by user ID, why each of the other selected users has no key.
	LeftOut map[string]string
}

// Person is a profile, with names in place of IDs. What could not be found out is absent.
type Person struct {
	Profile
	Department   model.Optional[Department]
	GroupNames   model.Optional[[]string]
	ManagerEmail string
}

// People keys the selection by "id", or by a profile field. fieldCodes is as for Profiles.
func (r *Read) People(ctx context.Context, s Selection, keyBy string, fieldCodes []string) (People, error) {
	keys, leftOut, err := r.keysOf(ctx, s.users, model.CleanName(keyBy))
	people := People{ByKey: make(map[string]Person, len(keys)), LeftOut: leftOut}
	if err != nil || len(keys) == 0 {
		return people, err
	}

	var everyone []*model.User
	var departments *tree
	var groups groupNames
	reads, readsCtx := errgroup.WithContext(ctx)
	reads.Go(func() (err error) {
		everyone, err = r.Everyone(readsCtx) // A manager need not be selected.
		return err
	})
	reads.Go(func() (err error) {
		departments, err = r.treeIfAvailable(readsCtx)
		return err
	})
	reads.Go(func() (err error) {
		groups, err = r.readGroupNames(readsCtx)
		return err
	})
	if err := reads.Wait(); err != nil {
		return people, err
	}

	managers := model.NewManagers(everyone, departments.flat())
	keyed := slices.DeleteFunc(slices.Clone(s.users), func(u *model.User) bool { return keys[u.ID] == "" })
	for _, profile := range r.Profiles(ctx, Selection{users: keyed}, fieldCodes) {
		people.ByKey[keys[profile.ID]] = Person{
			Profile:      profile,
			Department:   r.departmentOf(profile.User, departments),
			GroupNames:   groups.of(profile.User, &r.Findings),
			ManagerEmail: managers.EmailOf(profile.User),
		}
	}
	return people, nil
}

// treeIfAvailable returns nil, with a doubt, if these credentials cannot read the departments.
func (r *Read) treeIfAvailable(ctx context.Context) (*tree, error) {
	t, err := r.departmentTree(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		r.Findings.Add(model.Doubt("key_by", "Departments not known", fmt.Sprintf(
			"The list of departments is not available (%s). So department and department_path are null in people, "+
				"and so is manager_email unless a user has a manager of their own.", err)))
		return nil, nil
	}
	return t, err
}

// flat returns the departments without their paths. The tree may be nil.
func (t *tree) flat() []model.Department {
	if t == nil {
		return nil
	}
	departments := make([]model.Department, len(t.Items))
	for i, department := range t.Items {
		departments[i] = department.Department
	}
	return departments
}

func (r *Read) departmentOf(u *model.User, t *tree) (none model.Optional[Department]) {
	hasNoDepartment := u.DepartmentID == "" && !u.Flaws.Has(model.DepartmentPart)
	if t == nil || hasNoDepartment {
		return none
	}
	department, found := t.withID(u.DepartmentID)
	if !found {
		r.Findings.AddUserCase(model.Doubt("key_by", "Departments not known",
			"The department of these users is not in the list of departments. So their department and "+
				"department_path are null in people, and their manager_email may be."),
			u, fmt.Sprintf("in the department %q", u.DepartmentID))
		return none
	}
	department.Path = slices.Clone(department.Path)
	return model.Some(department)
}
