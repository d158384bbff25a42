package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// askFor says how much a read depends on a group's own answer about its members.
type askFor int

const (
	// askToConfirm is for a group that the user named, and whose members the profiles seem to give.
	askToConfirm askFor = iota
	// askToDecide makes it an error, and not a doubt, if these credentials may not ask.
	askToDecide
	// askToShow is for a group that the user did not name. No refusal is then an error.
	askToShow
)

// roster asks a group for its members. If it will not name them all, the profiles of the whole account help.
// afterUserList is as for membership.
func (r *Reader) roster(
	ctx context.Context, argument, groupID string, purpose askFor, afterUserList int64,
) (model.GroupMembers, error) {
	membership, refusal := r.membership(ctx, groupID, afterUserList)
	canDoWithout := errors.Is(refusal, model.ErrUnavailable) ||
		(purpose == askToShow && errors.Is(refusal, model.ErrRejected))
	if refusal != nil && !canDoWithout {
		return model.GroupMembers{}, r.explainRejectedGroup(ctx, argument, groupID, refusal)
	}
	if refusal == nil && membership.Count <= len(membership.UserIDs) {
		return model.GroupMembers{GroupID: groupID, Members: model.SetOf(membership.UserIDs), IsWhole: true}, nil
	}

	everyone, err := r.userList(ctx, nil, nil)
	if err != nil {
		return model.GroupMembers{}, err
	}
	if refusal == nil {
		return partlyNamedRoster(argument, membership, everyone.Items), nil
	}

	// Profiles may omit smart groups, so they decide only if they list this group at all, or it is an ordinary one.
	roster := model.GroupMembers{GroupID: groupID}
	if anyListsGroup(everyone.Items, groupID) || len(r.possiblySmart(ctx, []string{groupID})) == 0 {
		return roster, nil
	}
	if purpose == askToDecide && errors.Is(refusal, model.ErrForbidden) {
		return roster, refusal
	}
	roster.Unknown = new(model.Doubt(argument, "Could not confirm group members", fmt.Sprintf(
		"No profile lists the group %q, and GET /group/{id} is not available to ask. If profiles omit "+
			"smart groups and this is one, its members were not recognised. Use credentials that can see every group.",
		groupID)))
	return roster, nil
}

// partlyNamedRoster adds the users whose profile lists a group to those whom the group names.
func partlyNamedRoster(argument string, m model.Membership, everyone []*model.User) model.GroupMembers {
	roster := model.GroupMembers{GroupID: m.GroupID, Members: model.SetOf(m.UserIDs)}
	for _, u := range everyone {
		if slices.Contains(u.GroupIDs, m.GroupID) {
			roster.Members.Add(u.ID)
		}
	}
	switch {
	case len(roster.Members) >= m.Count:
		roster.IsWhole = true
	case !anyListsGroup(everyone, m.GroupID):
		roster.Unknown = new(membersWithheld(m))
	default:
		roster.Unknown = new(model.Doubt(argument, "Could not confirm group members", fmt.Sprintf(
			"The group %q has %d members, but the service and the profiles together name only %d. "+
				"Use credentials that can see every user.", m.GroupID, m.Count, len(roster.Members))))
	}
	return roster
}

func anyListsGroup(users []*model.User, groupID string) bool {
	return slices.ContainsFunc(users, func(u *model.User) bool { return slices.Contains(u.GroupIDs, groupID) })
}

// possiblySmart returns those of the groups that are not known to be ordinary.
func (r *Reader) possiblySmart(ctx context.Context, groupIDs []string) []string {
	groups, err := r.loadGroups(ctx)
	if err != nil {
		return groupIDs // Asking each group gives the same answer, only with more requests.
	}
	return slices.DeleteFunc(slices.Clone(groupIDs), func(id string) bool {
		group, found := groups.WithID(id)
		return found && !group.MayBeSmart()
	})
}

// doubtHiddenMembers doubts a roster that names someone who is not among everyone's profiles.
func (r *Reader) doubtHiddenMembers(argument string, roster model.GroupMembers, everyone model.Set) {
	for _, id := range everyone.Missing(roster.Members.Sorted()) {
		r.Findings.AddCase(model.Doubt(argument, "Group members without a profile",
			"A group names members who are not in the list of users, so they were left out. "+
				"These credentials may see only some departments. "+
				"Use credentials that can see every user."), id, fmt.Sprintf("in the group %q", roster.GroupID))
	}
}

// rosterToInclude returns what is needed to tell of any user whether they are in a group.
// A member whom the credentials cannot see is a doubt.
func (r *Reader) rosterToInclude(
	ctx context.Context, argument string, group model.Group, everyone []*model.User,
) (model.GroupMembers, error) {
	hasFlaws := slices.ContainsFunc(everyone, func(u *model.User) bool { return u.Flaws.Has(model.GroupsPart) })
	if anyListsGroup(everyone, group.ID) && !hasFlaws && !group.MayBeSmart() {
		return model.GroupMembers{GroupID: group.ID, Name: group.Name}, nil // The profiles tell all.
	}

	roster, err := r.roster(ctx, argument, group.ID, askToDecide, anyTime)
	roster.Name = group.Name
	r.doubtHiddenMembers(argument, roster, model.IDsOf(everyone))
	return roster, err
}

// rosterToExclude always asks the group too. A profile that lacks its groups looks like one in no group,
// and would get access. It asks after these users have arrived, or nothing would exclude someone who was
// created in the group between the two replies.
func (r *Reader) rosterToExclude(ctx context.Context, group model.Group, users userList) (model.GroupMembers, error) {
	roster, err := r.roster(ctx, "exclude_groups", group.ID, askToDecide, users.serial)
	roster.Name = group.Name
	// Where a doubt is only a warning, only known members are excluded. Otherwise it would exclude everyone.
	if doubt := roster.Unknown; doubt != nil && doubt.Severity == model.IsDoubt {
		r.Findings.Add(*doubt)
		roster.Unknown = nil
	}
	return roster, err
}
