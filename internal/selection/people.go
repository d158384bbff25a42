package selection

import (
	"cmp"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// People is the selected users by key, joined to departments, groups and managers.
type People struct {
	ByKey map[string]Person
	// LeftOut says, by user ID, why each of the other selected users has no key.
	LeftOut map[string]string
}

// Person is a profile, with names in place of IDs. What could not be found out is absent.
type Person struct {
	Profile
	DepartmentName string
	// DepartmentPath is nil if it is not known.
	DepartmentPath []string
	GroupNames     model.Optional[[]string]

	ManagerID, ManagerEmail string
}

// Organisation is what was fetched to tell people's departments and managers.
type Organisation struct {
	Tree model.Fetched[*lookup.Tree]
	// Everyone is needed because a manager need not be selected.
	Everyone model.Fetched[*lookup.Users]
	Managers model.Managers
}

func (q Query) peopleOf(users []*model.User, a Account, findings *model.Findings) (People, error) {
	keys, leftOut, err := q.keysOf(users, a, findings)
	people := People{ByKey: make(map[string]Person, len(keys)), LeftOut: leftOut}
	if err != nil || len(keys) == 0 { // What people are joined to cannot fail a read that finds nobody.
		return people, err
	}
	everyone, usersErr := a.Organisation.Everyone.Get()
	departments, departmentsErr := newDepartmentNames(a.Organisation.Tree, findings)
	groups, groupsErr := newGroupNames(a.Groups, findings)
	if err := cmp.Or(usersErr, departmentsErr, groupsErr); err != nil {
		return People{}, err
	}
	findings.Add(everyone.Doubts...)

	for _, u := range users {
		key, hasKey := keys[u.ID]
		if !hasKey {
			continue
		}
		profile, whyNoGroups := q.profileOf(u, a, findings)
		person := Person{Profile: profile}
		groups.addTo(&person, whyNoGroups, findings)
		person.DepartmentName, person.DepartmentPath = departments.of(u, findings)
		if manager := a.Organisation.Managers.Of(u); manager != nil {
			person.ManagerID, person.ManagerEmail = manager.ID, manager.UsableEmail()
		}
		people.ByKey[key] = person
	}
	return people, nil
}
