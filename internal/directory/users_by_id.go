package directory

import (
	"context"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// idFilterResult is the users who might be in a filter's departments and groups, and the means to tell.
type idFilterResult struct {
	selection.IDFilter
	candidates *lookup.Users
	// askedDepartmentIDs narrows the requests for users. It is nil if they must not be narrowed.
	askedDepartmentIDs []string
}

// usersByID reads the candidates, and checks that the filter's department_ids and group_ids exist.
func (r *Reader) usersByID(ctx context.Context, f selection.Filter) (*lookup.Users, selection.IDFilter, error) {
	departments, departmentIDs, err := r.departmentsByID(ctx, f)
	if err != nil {
		return nil, selection.IDFilter{}, err
	}
	found := idFilterResult{IDFilter: selection.IDFilter{Departments: departments}, askedDepartmentIDs: departmentIDs}
	if f.GroupIDs == nil && (f.Groups != nil || f.Named.HasEntries()) { // Those need everyone anyway.
		found.askedDepartmentIDs = nil
	}
	found.candidates, err = r.narrowedUsers(ctx, found.askedDepartmentIDs, f.GroupIDs)
	if err != nil {
		return nil, selection.IDFilter{}, err
	}

	unseenIDs := found.candidates.DepartmentsWithNobody(departmentIDs)
	err = parallel.Run(ctx,
		func(ctx context.Context) error { return r.departmentIDs().confirm(ctx, "department_ids", unseenIDs) },
		func(ctx context.Context) error { return r.addGroups(ctx, &found, f.GroupIDs) })
	r.Findings.Add(found.candidates.Doubts...)
	return found.candidates, found.IDFilter, err
}

// departmentsByID also returns those whose users must be read, or nil for all. Where the tree has a gap or a loop,
// it is all: a department that cannot be placed may be below one in the filter, and its users are then a doubt.
func (r *Reader) departmentsByID(
	ctx context.Context, f selection.Filter,
) (set model.DepartmentSet, toRead []string, err error) {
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
	set, err = t.BelowThroughLoops("department_ids", f.DepartmentIDs, &r.Findings)
	if len(t.MayBeIn(set)) > 0 {
		return set, nil, err
	}
	return set, set.IDs.Sorted(), err
}

// addGroups fills in the groups' members. It trusts the service's reply only where it can see that it is whole:
// profiles may omit smart groups, and the groups[] parameter may not know them.
func (r *Reader) addGroups(ctx context.Context, found *idFilterResult, groupIDs []string) error {
	if groupIDs == nil {
		return nil
	}
	anyUnexplained := found.hasUnexplainedUser(groupIDs)
	toAsk := groupIDs
	if !anyUnexplained {
		toAsk = r.groupsThatMayBeSkipped(ctx, found.candidates, groupIDs)
	}
	question := memberQuestion{argument: "group_ids", decides: anyUnexplained}
	asked, err := r.askGroups(ctx, question, toAsk, found.candidates)
	if err != nil {
		return err
	}
	found.Groups = slices.Clone(asked)
	for _, id := range model.SetOf(toAsk).Missing(groupIDs) {
		found.Groups = append(found.Groups, model.GroupMembers{GroupID: id})
	}
	if !anyUnexplained && found.Departments.IDs != nil {
		found.onlyDoubtWithheldGroups()
	}
	if err := r.groupIDs().confirm(ctx, "group_ids", found.unseenGroups()); err != nil {
		return err
	}
	if found.hasEveryMemberOf(asked) {
		return nil
	}
	// Read everyone in the departments instead, and let the groups' own answers decide.
	everyone, err := r.narrowedUsers(ctx, found.askedDepartmentIDs, nil)
	if err == nil {
		found.candidates = everyone
	}
	return err
}

// hasUnexplainedUser reports whether someone came back although their profile lists none of the groups.
func (f idFilterResult) hasUnexplainedUser(groupIDs []string) bool {
	wanted := model.SetOf(groupIDs)
	return slices.ContainsFunc(f.candidates.Items, func(u *model.User) bool {
		return !wanted.HasAny(u.GroupIDs) && !f.Has(u).IsNo()
	})
}

// groupsThatMayBeSkipped returns the groups that the groups[] parameter may not know.
func (r *Reader) groupsThatMayBeSkipped(ctx context.Context, candidates *lookup.Users, groupIDs []string) []string {
	if len(groupIDs) == 1 && len(candidates.ListingGroup(groupIDs[0])) > 0 {
		return nil // With one group, any member shows that the parameter knows it.
	}
	return slices.DeleteFunc(slices.Clone(groupIDs), func(id string) bool { return !r.mayBeSmart(ctx, id) })
}

// onlyDoubtWithheldGroups turns errors into doubts, for when a group may simply have nobody in the departments.
func (f idFilterResult) onlyDoubtWithheldGroups() {
	for i, group := range f.Groups {
		if group.Unknown != nil {
			f.Groups[i].Unknown = new(model.Doubt("group_ids", "Could not confirm group members", group.Unknown.Detail))
		}
	}
}

// unseenGroups returns the groups that neither answered nor are in a profile, and so may not exist.
func (f idFilterResult) unseenGroups() (ids []string) {
	for _, group := range f.Groups {
		if group.Members == nil && len(f.candidates.ListingGroup(group.GroupID)) == 0 {
			ids = append(ids, group.GroupID)
		}
	}
	return model.SortedOnce(ids)
}

// hasEveryMemberOf reports whether the candidates certainly include every member of these groups.
func (f idFilterResult) hasEveryMemberOf(groups []model.GroupMembers) bool {
	return !slices.ContainsFunc(groups, func(group model.GroupMembers) bool {
		return !group.IsWhole || len(f.candidates.Lacking(group.Members.Sorted())) > 0
	})
}
