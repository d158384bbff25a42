package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// placement is the users who might be in a filter's departments and groups, and the means to tell.
type placement struct {
	candidates userList
	// The departments' IDs, and rosters, are nil if the filter has none.
	departments model.DepartmentSet
	rosters     []model.GroupMembers
	// askedDepartmentIDs narrows the requests for users. It is nil if they must not be narrowed.
	askedDepartmentIDs []string
}

// has says whether the user is in one of the departments, and in one of the groups.
func (p placement) has(u *model.User) model.Verdict {
	verdict := model.Yes
	if p.departments.IDs != nil {
		verdict = p.departments.Has("department_ids", u)
	}
	if p.rosters != nil && !verdict.IsNo() {
		verdict = verdict.And(u.InAnyGroup("group_ids", p.rosters))
	}
	return verdict
}

// readPlacement reads the candidates, and checks that the filter's departments and groups exist.
func (r *Reader) readPlacement(ctx context.Context, f Filter) (placement, error) {
	departments, departmentIDs, err := r.filterArea(ctx, f)
	if err != nil {
		return placement{}, err
	}
	candidates, err := r.candidates(ctx, departmentIDs, f.GroupIDs)
	if err != nil {
		return placement{}, err
	}

	seenDepartments := model.Set{}
	for _, u := range candidates.Items {
		seenDepartments.Add(u.DepartmentID)
	}
	p := placement{candidates: candidates, departments: departments, askedDepartmentIDs: departmentIDs}
	err = parallel.Run(ctx,
		func(ctx context.Context) error {
			return r.departmentCatalog().confirm(ctx, "department_ids", seenDepartments.Missing(departmentIDs))
		},
		func(ctx context.Context) error { return r.addGroups(ctx, &p, f.GroupIDs) })
	r.Findings.Add(p.candidates.Doubts...)
	return p, err
}

// filterArea also returns the departments whose users must be read, or nil for all. Where the tree has a gap or a loop,
// it is all: a department that cannot be placed may be below one in the filter, and its users are then a doubt.
func (r *Reader) filterArea(ctx context.Context, f Filter) (area model.DepartmentSet, toRead []string, err error) {
	switch {
	case f.DepartmentIDs == nil:
		return model.DepartmentSet{}, nil, nil
	case !f.IncludeSubdepartments:
		return model.DepartmentSet{IDs: model.SetOf(f.DepartmentIDs)}, f.DepartmentIDs, nil
	}
	t, err := r.departmentTree(ctx)
	if err != nil {
		return model.DepartmentSet{}, nil, err
	}
	area, err = t.BelowThroughLoops("department_ids", f.DepartmentIDs, &r.Findings)
	if len(t.MayBeIn(area)) > 0 {
		return area, nil, err
	}
	return area, area.IDs.Sorted(), err
}

// addGroups fills in the rosters. It trusts the service's reply only where it can see that it is whole:
// profiles may omit smart groups, and the groups[] parameter may not know them.
func (r *Reader) addGroups(ctx context.Context, p *placement, groupIDs []string) error {
	if groupIDs == nil {
		return nil
	}
	anyUnexplained := p.hasUnexplainedUser(groupIDs)
	toAsk, purpose := model.SetOf(groupIDs), askToDecide
	if !anyUnexplained {
		toAsk, purpose = r.groupsThatMayBeSkipped(ctx, p.candidates.Items, groupIDs), askToConfirm
	}
	rosters, err := parallel.Map(ctx, groupIDs, func(ctx context.Context, id string) (model.GroupMembers, error) {
		if !toAsk[id] {
			return model.GroupMembers{GroupID: id}, nil
		}
		return r.roster(ctx, "group_ids", id, purpose, anyTime)
	})
	if err != nil {
		return err
	}
	p.rosters = rosters
	if !anyUnexplained && p.departments.IDs != nil {
		p.onlyDoubtWithheldGroups()
	}

	if err := r.groupCatalog().confirm(ctx, "group_ids", p.unseenGroups()); err != nil {
		return err
	}
	if p.hasEveryMemberOf(toAsk) {
		return nil
	}
	return r.readAgainWithoutGroups(ctx, p)
}

// hasUnexplainedUser reports whether someone came back although their profile lists none of the groups.
func (p placement) hasUnexplainedUser(groupIDs []string) bool {
	wanted := model.SetOf(groupIDs)
	return slices.ContainsFunc(p.candidates.Items, func(u *model.User) bool {
		return !wanted.HasAny(u.GroupIDs) && !p.has(u).IsNo()
	})
}

// groupsThatMayBeSkipped returns the groups that the groups[] parameter may not know.
func (r *Reader) groupsThatMayBeSkipped(ctx context.Context, candidates []*model.User, groupIDs []string) model.Set {
	if len(groupIDs) == 1 && anyListsGroup(candidates, groupIDs[0]) {
		return nil // With one group, any member shows that the parameter knows it.
	}
	return model.SetOf(r.possiblySmart(ctx, groupIDs))
}

// onlyDoubtWithheldGroups turns errors into doubts, for when a group may simply have nobody in the departments.
func (p placement) onlyDoubtWithheldGroups() {
	for i, roster := range p.rosters {
		if roster.Unknown != nil {
			p.rosters[i].Unknown = new(model.Doubt("group_ids", "Could not confirm group members", roster.Unknown.Detail))
		}
	}
}

// unseenGroups returns the groups that neither answered nor are in a profile, and so may not exist.
func (p placement) unseenGroups() []string {
	inProfiles := model.Set{}
	for _, u := range p.candidates.Items {
		inProfiles.Add(u.GroupIDs...)
	}
	var ids []string
	for _, roster := range p.rosters {
		if roster.Members == nil && !inProfiles[roster.GroupID] {
			ids = append(ids, roster.GroupID)
		}
	}
	return ids
}

// hasEveryMemberOf reports whether the candidates certainly include every member of these groups.
func (p placement) hasEveryMemberOf(groupIDs model.Set) bool {
	returned := model.IDsOf(p.candidates.Items)
	for _, roster := range p.rosters {
		if groupIDs[roster.GroupID] && (!roster.IsWhole || len(returned.Missing(roster.Members.Sorted())) > 0) {
			return false
		}
	}
	return true
}

// readAgainWithoutGroups replaces the candidates with everyone in the departments, and lets the rosters decide.
func (r *Reader) readAgainWithoutGroups(ctx context.Context, p *placement) error {
	candidates, err := r.candidates(ctx, p.askedDepartmentIDs, nil)
	if err != nil {
		return err
	}
	p.candidates = candidates
	if p.departments.IDs == nil {
		everyone := model.IDsOf(candidates.Items)
		for _, roster := range p.rosters {
			r.doubtHiddenMembers("group_ids", roster, everyone)
		}
	}
	return nil
}
