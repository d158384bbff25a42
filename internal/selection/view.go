package selection

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// View is what is known of how much of the account the credentials see. The zero value has no sign of a limit.
type View struct {
	// sign says why the view is partial, or is "".
	sign string
	// visible has the departments that a partial view certainly takes in.
	visible model.Set
}

// IsScoped reports whether a user's rights reach only the departments that they manage. The user may be nil.
func IsScoped(caller *model.User) bool {
	return caller != nil && !caller.AdministersAccount() && len(caller.ManagedDepartmentIDs()) > 0
}

// MayBePartial reports whether ViewOf could find a sign. A department that someone is in is one that can be seen.
func MayBePartial(caller *model.User, users *lookup.Users) bool {
	return IsScoped(caller) || len(users.DepartmentsWithNobody(departmentsOfAdministrators(users))) > 0
}

// departmentsOfAdministrators returns those that owners and account administrators manage, which is the top one.
func departmentsOfAdministrators(users *lookup.Users) (ids []string) {
	for _, u := range users.Items {
		if u.AdministersAccount() {
			ids = append(ids, u.ManagedDepartmentIDs()...)
		}
	}
	return model.SortedOnce(ids)
}

// ViewOf looks for a sign of a partial view. caller is the user who signed in, or nil.
// tree is nil if these credentials may not list departments.
func ViewOf(caller *model.User, users *lookup.Users, tree *lookup.Tree) View {
	tops, visible := departmentsOfAdministrators(users), model.Set{}
	for _, u := range users.Items {
		visible.Add(u.DepartmentID)
	}
	isTop := func(id string) bool { return slices.Contains(tops, id) || (tree != nil && tree.IsTop(id)) }

	if IsScoped(caller) && !slices.ContainsFunc(caller.ManagedDepartmentIDs(), isTop) {
		visible.Add(caller.ManagedDepartmentIDs()...)
		if tree != nil {
			maps.Copy(visible, tree.WithDescendants(caller.ManagedDepartmentIDs()))
		}
		return View{fmt.Sprintf("The provider signs in as %s, who manages only the departments %s",
			caller.Label(), model.Quoted(caller.ManagedDepartmentIDs())), visible}
	}
	if tree == nil {
		return View{}
	}
	unlisted := tree.Lacking(visible.Missing(tops))
	if len(unlisted) == 0 {
		return View{}
	}
	for _, department := range tree.Items {
		visible.Add(department.ID)
	}
	return View{"An owner or an administrator manages a department that is not listed, " + model.Quoted(unlisted), visible}
}

// Covers reports whether a read that is confined to these departments sees all their users.
// It is false for a read that names no department.
func (v View) Covers(departments model.DepartmentSet) bool {
	return departments.IDs != nil && (v.sign == "" || len(v.visible.Missing(departments.IDs.Sorted())) == 0)
}

// Doubt reports a partial view, for a read that it does not cover.
func (v View) Doubt(findings *model.Findings) {
	if v.sign != "" {
		findings.Add(model.Doubt("", "The credentials see only part of the account", v.sign+". iSpring leaves out the "+
			"rest without saying so. Use credentials that see every department, or narrow the read to departments that "+
			"these see."))
	}
}

// DoubtAudience is like Doubt, but also takes a member of the audience's groups who is not among the users for a sign.
func (v View) DoubtAudience(audience model.Audience, users *lookup.Users, findings *model.Findings) {
	v.Doubt(findings)
	doubtHiddenMembers(cmp.Or(audience.Block, "groups"), audience.Groups, users, findings)
	doubtHiddenMembers(cmp.Or(audience.Block, "all_groups"), audience.AllGroups, users, findings)
}

func doubtHiddenMembers(argument string, groups []model.GroupMembers, users *lookup.Users, findings *model.Findings) {
	for _, group := range groups {
		for _, id := range users.Lacking(slices.Collect(maps.Keys(group.Members))) {
			findings.AddCase(model.Doubt(argument, "Group members without a profile",
				"A group names members who are not in the list of users, so they were left out. "+
					"These credentials may see only some departments. "+
					"Use credentials that can see every user."), id, fmt.Sprintf("in the group %q", group.GroupID))
		}
	}
}
