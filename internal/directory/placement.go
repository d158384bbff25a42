package directory

import (
	"context"

	"terraform-provider-ispring/internal/model"
)

// placement is the users who might be in a filter's departments and groups, and the means to tell.
type placement struct {
	candidates model.UserList
	// departments and rosters are nil if the filter has none.
	departments model.Set
	rosters     []model.Roster
}

// has says whether the user is in one of the departments, and in one of the groups.
func (p placement) has(u *model.User) model.Verdict {
	verdict := model.Yes
	if p.departments != nil {
		verdict = u.InDepartments("department_ids", p.departments)
	}
	if p.rosters != nil && !verdict.IsNo() {
		verdict = verdict.And(u.InAnyGroup("group_ids", p.rosters))
	}
	return verdict
}

// readPlacement reads the candidates, and checks that the filter's departments and groups exist.
func (r *Read) readPlacement(ctx context.Context, f Filter) (p placement, err error) {
	if f.DepartmentIDs != nil {
		p.departments = model.SetOf(f.DepartmentIDs)
		if f.IncludeSubdepartments {
			if p.departments, err = r.subtrees(ctx, "department_ids", f.DepartmentIDs); err != nil {
				return p, err
			}
		}
	}
	departmentIDs := p.departments.Sorted()
	if p.candidates, err = r.candidates(ctx, departmentIDs, f.GroupIDs); err != nil {
		return p, err
	}

	seenDepartments := model.Set{}
	for _, u := range p.candidates.Items {
		seenDepartments.Add(u.DepartmentID)
	}
	if err := r.departmentCatalog().confirm(ctx, "department_ids", seenDepartments.Missing(departmentIDs)); err != nil {
		return p, err
	}
	if f.GroupIDs != nil {
		err = r.addGroups(ctx, &p, f.GroupIDs)
	}
	r.Findings.Add(p.candidates.Doubts...)
	return p, err
}

// addGroups fills in the rosters. It trusts the service's reply only where it can see that it is whole:
// profiles may omit smart groups, and the groups[] parameter may not know them.
func (r *Read) addGroups(ctx context.Context, p *placement, groupIDs []string) (err error) {
	wanted, listed := model.SetOf(groupIDs), model.Set{}
	// An unexplained user came back although their profile lists none of the groups.
	anyUnexplained := false
	for _, u := range p.candidates.Items {
		listed.Add(u.GroupIDs...)
		anyUnexplained = anyUnexplained || (!wanted.HasAny(u.GroupIDs) && !p.has(u).IsNo())
	}

	var toAsk model.Set
	switch {
	case anyUnexplained:
		toAsk = wanted
	case len(groupIDs) > 1 || !listed[groupIDs[0]]: // With one group, any member shows that groups[] knows it.
		toAsk = model.SetOf(r.possiblySmart(ctx, groupIDs))
	}
	p.rosters, err = readEach(ctx, groupIDs, func(ctx context.Context, id string) (model.Roster, error) {
		if !toAsk[id] {
			return model.Roster{GroupID: id}, nil
		}
		return r.roster(ctx, "group_ids", id, anyUnexplained)
	})
	if err != nil {
		return err
	}

	returned, replyIsWhole := idsOf(p.candidates.Items), true
	for i, roster := range p.rosters {
		if roster.Members != nil {
			listed.Add(roster.GroupID) // It answered, so it exists.
		}
		if toAsk[roster.GroupID] && (roster.Members == nil || len(returned.Missing(roster.Members.Sorted())) > 0) {
			replyIsWhole = false
		}
		// Where the service returned no unexplained user, a withheld group may simply have nobody in the departments.
		if unknown := roster.Unknown; unknown != nil && !anyUnexplained && p.departments != nil {
			p.rosters[i].Unknown = new(model.Doubt("group_ids", "Could not confirm group members", unknown.Detail))
		}
	}
	if err := r.groupCatalog().confirm(ctx, "group_ids", listed.Missing(groupIDs)); err != nil || replyIsWhole {
		return err
	}

	// Read again without groups[], and let the rosters decide.
	if p.candidates, err = r.candidates(ctx, p.departments.Sorted(), nil); err == nil && p.departments == nil {
		everyone := idsOf(p.candidates.Items)
		for _, roster := range p.rosters {
			r.doubtHiddenMembers("group_ids", roster, everyone)
		}
	}
	return err
}
