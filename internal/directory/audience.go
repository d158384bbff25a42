package directory

import (
	"cmp"
	"context"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// This file looks up the departments and groups that a policy or a filter names. Each is a name or an ID.

// Places is where a user must be: in any of the departments, and in any of the groups. Nil asks nothing.
type Places struct {
	Departments, Groups   []string
	IncludeSubdepartments bool
}

// AudienceIn returns the people in these places. block is the kind of block that names them, or "" for the top level.
func (r *Reader) AudienceIn(ctx context.Context, places Places, block string) (audience model.Audience, err error) {
	audience.Block = block
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			argument := cmp.Or(block, "departments")
			audience.Departments, err = r.findDepartments(ctx, argument, places.Departments, places.IncludeSubdepartments)
			return err
		},
		func(ctx context.Context) (err error) {
			audience.Groups, err = r.MembersOf(ctx, cmp.Or(block, "groups"), places.Groups)
			return err
		})
	return audience, err
}

// Exclusions returns the people in these places, for a read of the whole account.
func (r *Reader) Exclusions(ctx context.Context, places selection.ExcludedPlaces) (all model.Exclusions, err error) {
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			all.Departments, err = r.excludedDepartments(ctx, places)
			return err
		},
		func(ctx context.Context) error {
			_, everyone, err := r.findGroupsBesideEveryone(ctx, "exclude_groups", places.Groups)
			if err == nil {
				all.Groups, err = r.excludedMembers(ctx, places, everyone)
			}
			return err
		})
	return all, err
}

func (r *Reader) excludedDepartments(
	ctx context.Context,
	places selection.ExcludedPlaces,
) (model.DepartmentSet, error) {
	return r.findDepartments(ctx, "exclude_departments", places.Departments, true)
}

func (r *Reader) excludedMembers(
	ctx context.Context, places selection.ExcludedPlaces, users *lookup.Users,
) ([]model.GroupMembers, error) {
	groups, err := r.findGroups(ctx, "exclude_groups", places.Groups)
	if err != nil {
		return nil, err
	}
	members, err := r.askNamedGroups(ctx, "exclude_groups", groups, users)
	for i, group := range members {
		// Where a doubt is only a warning, only known members are excluded. Otherwise it would exclude everyone.
		if doubt := group.Unknown; doubt != nil && doubt.Severity == model.IsDoubt {
			r.Findings.Add(*doubt)
			members[i].Unknown = nil
		}
	}
	return members, err
}

// MembersOf finds groups whose members are wanted. Nil gives nil, and an empty list gives an empty one.
func (r *Reader) MembersOf(ctx context.Context, argument string, names []string) ([]model.GroupMembers, error) {
	if names == nil {
		return nil, nil
	}
	if len(names) == 0 {
		return []model.GroupMembers{}, nil // An empty list never means everyone.
	}
	groups, everyone, err := r.findGroupsBesideEveryone(ctx, argument, names)
	if err != nil {
		return nil, err
	}
	return r.askNamedGroups(ctx, argument, groups, everyone)
}

// askNamedGroups asks even an ordinary group. A profile that lacks one of its groups looks like any other.
func (r *Reader) askNamedGroups(
	ctx context.Context, argument string, groups []model.Group, users *lookup.Users,
) ([]model.GroupMembers, error) {
	ids := make([]string, len(groups))
	for i, group := range groups {
		ids[i] = group.ID
	}
	members, err := r.askGroups(ctx, memberQuestion{argument: argument, decides: true}, ids, users)
	for i := range members {
		members[i].Name = groups[i].Name
	}
	return members, err
}

func (r *Reader) findGroupsBesideEveryone(
	ctx context.Context, argument string, names []string,
) (groups []model.Group, everyone *lookup.Users, err error) {
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			groups, err = r.findGroups(ctx, argument, names)
			return err
		},
		parallel.Into(&everyone, r.Everyone))
	return groups, everyone, err
}

// findGroups looks up each name or ID.
func (r *Reader) findGroups(ctx context.Context, argument string, names []string) (groups []model.Group, _ error) {
	for _, name := range names {
		group, err := r.findGroup(ctx, lookup.NameOrID(argument, name, "name"))
		if err != nil {
			return nil, err
		}
		groups = append(groups, group)
	}
	return groups, nil
}

// findDepartments finds departments. With andBelow, it takes in everything below them.
func (r *Reader) findDepartments(
	ctx context.Context, argument string, names []string, andBelow bool,
) (model.DepartmentSet, error) {
	if names == nil {
		return model.DepartmentSet{}, nil
	}
	if len(names) == 0 {
		return model.DepartmentSet{IDs: model.Set{}}, nil // An empty list never means everyone.
	}
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.DepartmentSet{}, err
	}
	var ids []string
	for _, name := range names {
		department, err := t.Find(lookup.NameOrID(argument, name, "name"))
		if err != nil {
			return model.DepartmentSet{}, err
		}
		ids = append(ids, department.ID)
	}
	if andBelow {
		return t.BelowStoppingAtLoops(ids), nil
	}
	return model.DepartmentSet{IDs: model.SetOf(ids)}, nil
}
