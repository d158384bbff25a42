package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// People is a selection by key, joined to departments, groups and managers.
type People struct {
	ByKey map[string]KeyedUser
	// LeftOut says, by user ID, why each of the other selected users has no key.
	LeftOut map[string]string
}

// KeyedUser is a profile, with names in place of IDs. What could not be found out is absent.
type KeyedUser struct {
	Profile
	DepartmentName string
	// DepartmentPath is nil if it is not known.
	DepartmentPath []string
	// AllGroupIDs has smart groups too, which the profile may omit.
	AllGroupIDs, GroupNames model.Optional[[]string]
	ManagerID, ManagerEmail string
}

// People keys the selection by "id", or by a profile field. fieldCodes is as for Profiles.
func (r *Read) People(ctx context.Context, s Selection, keyBy string, fieldCodes []string) (People, error) {
	keys, leftOut, err := r.keysOf(ctx, s.users, model.CleanName(keyBy))
	people := People{ByKey: make(map[string]KeyedUser, len(keys)), LeftOut: leftOut}
	if err != nil || len(keys) == 0 {
		return people, err
	}

	var everyone []*model.User
	var departments departmentNames
	var groups groupNames
	err = parallel.Run(ctx,
		parallel.Into(&everyone, r.Everyone), // A manager need not be selected.
		parallel.Into(&departments, r.readDepartmentNames),
		parallel.Into(&groups, r.readGroupNames))
	if err != nil {
		return people, err
	}

	managers := model.NewManagers(everyone, departments.plain)
	keyed := slices.DeleteFunc(slices.Clone(s.users), func(u *model.User) bool { return keys[u.ID] == "" })
	for _, profile := range r.Profiles(ctx, Selection{users: keyed}, fieldCodes) {
		person := KeyedUser{Profile: profile, AllGroupIDs: groups.idsOf(profile.User, &r.Findings)}
		if person.AllGroupIDs.Present {
			person.GroupNames = groups.namesOf(profile.User, person.AllGroupIDs.Value, &r.Findings)
		}
		person.DepartmentName, person.DepartmentPath = departments.of(profile.User, &r.Findings)
		if manager := managers.Of(profile.User); manager != nil {
			person.ManagerID, person.ManagerEmail = manager.ID, manager.LowerCaseEmail()
		}
		people.ByKey[keys[profile.ID]] = person
	}
	return people, nil
}
