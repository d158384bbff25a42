package directory

import (
	"cmp"
	"context"

	"terraform-provider-ispring/internal/model"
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
func (r *Read) AudienceIn(ctx context.Context, places Places, block string) (audience model.Audience, err error) {
	audience.Block = block
	audience.Departments, err = r.area(ctx, cmp.Or(block, "departments"), places.Departments,
		places.IncludeSubdepartments)
	if err != nil {
		return audience, err
	}
	audience.Groups, err = r.Rosters(ctx, cmp.Or(block, "groups"), places.Groups)
	return audience, err
}

// Exclusions returns the people in these places.
func (r *Read) Exclusions(ctx context.Context, places ExcludedPlaces) (exclusions model.Exclusions, err error) {
	exclusions.Departments, err = r.area(ctx, "exclude_departments", places.Departments, true)
	if err != nil {
		return exclusions, err
	}
	for _, name := range places.Groups {
		roster, err := r.rosterToExclude(ctx, NameOrID("exclude_groups", name, "name"))
		if err != nil {
			return exclusions, err
		}
		// Where a doubt is only a warning, only known members are excluded. Otherwise it would exclude everyone.
		if doubt := roster.Unknown; doubt != nil && doubt.Severity == model.IsDoubt {
			r.Findings.Add(*doubt)
			roster.Unknown = nil
		}
		exclusions.Groups = append(exclusions.Groups, roster)
	}
	return exclusions, nil
}

// Rosters finds groups whose members are wanted. Nil gives nil, and an empty list gives an empty one.
func (r *Read) Rosters(ctx context.Context, argument string, names []string) ([]model.Roster, error) {
	if names == nil {
		return nil, nil
	}
	rosters := make([]model.Roster, len(names))
	for i, name := range names {
		roster, err := r.rosterToInclude(ctx, NameOrID(argument, name, "name"))
		if err != nil {
			return nil, err
		}
		rosters[i] = roster
	}
	return rosters, nil
}

// area finds departments. With andBelow, it takes in everything below them.
func (r *Read) area(ctx context.Context, argument string, names []string, andBelow bool) (model.Area, error) {
	if names == nil {
		return model.Area{}, nil
	}
	if len(names) == 0 {
		return model.Area{IDs: model.Set{}}, nil // An empty list never means everyone.
	}
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.Area{}, err
	}
	var ids []string
	for _, name := range names {
		department, err := t.lookUp(NameOrID(argument, name, "name"))
		if err != nil {
			return model.Area{}, err
		}
		ids = append(ids, department.ID)
	}
	if andBelow {
		return t.areaBelow(ids), nil
	}
	return model.Area{IDs: model.SetOf(ids)}, nil
}
