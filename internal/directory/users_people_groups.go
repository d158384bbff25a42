package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// groupNames tells the IDs and the names of any user's groups, smart ones included. The zero value knows nobody's.
type groupNames struct {
	groups *lookup.Index[model.Group]
	// smartByUser has the IDs of the smart groups that name each user. Profiles may omit those.
	smartByUser map[string][]string
	// incomplete is the smart groups that may have members whom neither they nor any profile names.
	incomplete []model.GroupMembers
	// namesakes describes the groups that share a name, by that name.
	namesakes map[string]string
}

// readGroupNames makes one request for each group that may be smart. It does so after the users have arrived, so that
// nobody is too new to be in the answer.
func (r *Reader) readGroupNames(ctx context.Context, await awaitUsers) (groupNames, error) {
	groups, err := r.loadGroups(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		r.Findings.Add(model.Doubt("key_by", "Groups not known",
			fmt.Sprintf("The list of groups is not available (%s), so groups and group_ids are null in people. "+
				"Use credentials that can see the groups.", err)))
		return groupNames{}, nil
	}
	if err != nil {
		return groupNames{}, err
	}
	r.Findings.Add(groups.Doubts...)
	if _, err := await(ctx); err != nil {
		return groupNames{}, err
	}

	var smartIDs []string
	for _, group := range groups.Items {
		if group.MayBeSmart() {
			smartIDs = append(smartIDs, group.ID)
		}
	}
	rosters, err := parallel.Map(ctx, smartIDs, func(ctx context.Context, id string) (model.GroupMembers, error) {
		return r.roster(ctx, "key_by", id, askToShow, anyTime)
	})
	names := groupNames{groups: groups, smartByUser: map[string][]string{}, namesakes: groups.Namesakes("name")}
	for _, roster := range rosters {
		for userID := range roster.Members {
			names.smartByUser[userID] = append(names.smartByUser[userID], roster.GroupID)
		}
		if roster.Unknown != nil {
			names.incomplete = append(names.incomplete, roster)
		}
	}
	return names, err
}

// idsOf returns the IDs, sorted. If one may be missing, it returns none and adds a doubt.
func (g groupNames) idsOf(u *model.User, findings *model.Findings) (none model.Optional[[]string]) {
	if g.groups == nil {
		return none
	}
	doubt := model.Doubt("key_by", "Groups not known",
		"These users may be in a group that is not known, so their groups and group_ids are null in people. "+
			"Use credentials that can see every group and its members. If a group was just deleted, run again.")
	if flaw, found := u.Flaws.In(model.GroupsPart); found {
		findings.AddUserCase(doubt, u, flaw.Detail)
		return none
	}
	for _, roster := range g.incomplete {
		if !roster.Has("key_by", u).IsYes() {
			group, _ := g.groups.WithID(roster.GroupID)
			findings.AddUserCase(doubt, u, "iSpring does not name every member of "+group.Label())
			return none
		}
	}
	return model.Some(model.SortedOnce(slices.Concat(u.GroupIDs, g.smartByUser[u.ID])))
}

// namesOf returns the names of a user's groups, sorted and each once.
// If one has no name, it returns none and adds a doubt.
func (g groupNames) namesOf(u *model.User, ids []string, findings *model.Findings) (none model.Optional[[]string]) {
	names := make([]string, len(ids))
	for i, id := range ids {
		group, _ := g.groups.WithID(id)
		if group.Name == "" {
			findings.AddUserCase(model.Doubt("key_by", "Groups not known",
				"These users are in a group that cannot be named, so their groups is null in people. "+
					"Use credentials that can see every group. If a group was just deleted, run again."),
				u, fmt.Sprintf("the list of groups has no name for %q", id))
			return none
		}
		names[i] = group.Name
		if namesakes, isShared := g.namesakes[group.Name]; isShared {
			findings.AddCase(model.Notice("key_by", "Groups with the same name",
				"In people, groups cannot tell these groups apart. Use group_ids, or rename them in iSpring."),
				group.Name, namesakes)
		}
	}
	return model.Some(model.SortedOnce(names))
}
