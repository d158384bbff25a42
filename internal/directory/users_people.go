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

// People selects users as Users does, and keys them by "id" or by a profile field. fieldCodes is as for Profiles.
func (r *Reader) People(ctx context.Context, f Filter, keyBy string, fieldCodes []string) (Selection, People, error) {
	if err := f.check(); err != nil {
		return Selection{}, People{}, err
	}
	var s Selection
	var keys, leftOut map[string]string
	var joined joins
	// What people are joined to is read beside the selection. Its problems count only if someone has a key.
	selector, joinRead := r.newSelector(f), r.NewReader(r.strict)
	var joinErr error
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			s, err = selector.selectUsers(ctx)
			if err == nil {
				keys, leftOut, err = r.keysOf(ctx, s.users, model.CleanName(keyBy))
			}
			return err
		},
		func(ctx context.Context) error {
			if !f.matchesNobody() {
				joined, joinErr = joinRead.readJoins(ctx, selector.awaitCandidates)
			}
			return nil
		})
	people := People{ByKey: make(map[string]KeyedUser, len(keys)), LeftOut: leftOut}
	if err != nil || len(keys) == 0 {
		return s, people, err
	}
	if joinErr != nil {
		return s, people, joinErr
	}
	r.Findings.Add(joinRead.Findings.All()...)

	keyed := slices.DeleteFunc(slices.Clone(s.users), func(u *model.User) bool { return keys[u.ID] == "" })
	for _, profile := range r.Profiles(ctx, Selection{users: keyed}, fieldCodes) {
		people.ByKey[keys[profile.ID]] = joined.to(profile, &r.Findings)
	}
	return s, people, nil
}

// joins is what a profile is joined to.
type joins struct {
	departments departmentNames
	groups      groupNames
	managers    model.Managers
}

func (r *Reader) readJoins(ctx context.Context, await awaitUsers) (j joins, err error) {
	var everyone []*model.User // A manager need not be selected.
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			// A run's first request for users goes alone, so let that be the one which others wait for.
			if _, err = await(ctx); err == nil {
				everyone, err = r.Everyone(ctx)
			}
			return err
		},
		parallel.Into(&j.departments, r.readDepartmentNames),
		func(ctx context.Context) (err error) {
			j.groups, err = r.readGroupNames(ctx, await)
			return err
		})
	j.managers = model.NewManagers(everyone, j.departments.Plain)
	return j, err
}

func (j joins) to(profile Profile, findings *model.Findings) KeyedUser {
	person := KeyedUser{Profile: profile, AllGroupIDs: j.groups.idsOf(profile.User, findings)}
	if person.AllGroupIDs.Present {
		person.GroupNames = j.groups.namesOf(profile.User, person.AllGroupIDs.Value, findings)
	}
	person.DepartmentName, person.DepartmentPath = j.departments.of(profile.User, findings)
	if manager := j.managers.Of(profile.User); manager != nil {
		person.ManagerID, person.ManagerEmail = manager.ID, manager.UsableEmail()
	}
	return person
}
