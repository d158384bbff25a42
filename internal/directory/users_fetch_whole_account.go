package directory

import (
	"cmp"
	"context"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// This file looks up the departments and groups that a policy or a filter names. Each is a name or an ID.

// Places is where a user must be: in any of the departments, and in any of the groups. Nil asks nothing.
type Places struct {
	Departments, Groups   []string
	IncludeSubdepartments bool
}

// ExcludedPlaces is where a user must not be. A department takes in all below it.
type ExcludedPlaces struct{ Departments, Groups []string }

// AudienceIn returns the people in these places. block is the kind of block that names them, or "" for the top level.
func (r *Reader) AudienceIn(ctx context.Context, places Places, block string) (audience model.Audience, err error) {
	audience.Block = block
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			argument := cmp.Or(block, "departments")
			audience.Departments, err = r.area(ctx, argument, places.Departments, places.IncludeSubdepartments)
			return err
		},
		func(ctx context.Context) (err error) {
			audience.Groups, err = r.Rosters(ctx, cmp.Or(block, "groups"), places.Groups)
			return err
		})
	return audience, err
}

// Exclusions returns the people in these places, for a read of the whole account.
func (r *Reader) Exclusions(ctx context.Context, places ExcludedPlaces) (model.Exclusions, error) {
	return r.exclusions(ctx, places, func(ctx context.Context) (userList, error) { return r.userList(ctx, nil, nil) })
}

// awaitUsers waits for the users among whom a read chooses.
type awaitUsers func(context.Context) (userList, error)

func (r *Reader) exclusions(ctx context.Context, places ExcludedPlaces, await awaitUsers) (model.Exclusions, error) {
	var exclusions model.Exclusions
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			exclusions.Departments, err = r.area(ctx, "exclude_departments", places.Departments, true)
			return err
		},
		func(ctx context.Context) (err error) {
			exclusions.Groups, err = r.rostersToExclude(ctx, places.Groups, await)
			return err
		})
	return exclusions, err
}

func (r *Reader) rostersToExclude(ctx context.Context, names []string, await awaitUsers) ([]model.GroupMembers, error) {
	if len(names) == 0 {
		return nil, nil
	}
	var groups []model.Group
	var users userList
	if err := parallel.Run(ctx, r.findGroups(&groups, "exclude_groups", names), parallel.Into(&users, await)); err != nil {
		return nil, err
	}
	return parallel.Map(ctx, groups, func(ctx context.Context, group model.Group) (model.GroupMembers, error) {
		return r.rosterToExclude(ctx, group, users)
	})
}

// Rosters finds groups whose members are wanted. Nil gives nil, and an empty list gives an empty one.
func (r *Reader) Rosters(ctx context.Context, argument string, names []string) ([]model.GroupMembers, error) {
	if names == nil {
		return nil, nil
	}
	if len(names) == 0 {
		return []model.GroupMembers{}, nil // An empty list never means everyone.
	}
	var groups []model.Group
	var everyone []*model.User
	if err := parallel.Run(ctx, r.findGroups(&groups, argument, names), parallel.Into(&everyone, r.Everyone)); err != nil {
		return nil, err
	}
	return parallel.Map(ctx, groups, func(ctx context.Context, group model.Group) (model.GroupMembers, error) {
		return r.rosterToInclude(ctx, argument, group, everyone)
	})
}

// findGroups is a task that looks up each name or ID.
func (r *Reader) findGroups(groups *[]model.Group, argument string, names []string) parallel.Task {
	return func(ctx context.Context) error {
		for _, name := range names {
			group, err := r.findGroup(ctx, lookup.NameOrID(argument, name, "name"))
			if err != nil {
				return err
			}
			*groups = append(*groups, group)
		}
		return nil
	}
}

// area finds departments. With andBelow, it takes in everything below them.
func (r *Reader) area(ctx context.Context, argument string, names []string, andBelow bool) (model.DepartmentSet, error) {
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
