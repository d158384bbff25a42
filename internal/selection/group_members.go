package selection

import (
	"fmt"
	"maps"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// NamesEveryMember reports whether a group has answered, and counts no more members than it names.
func NamesEveryMember(answer model.Fetched[model.Membership]) bool {
	membership, err := answer.Get()
	return err == nil && membership.Count <= len(membership.UserIDs)
}

// PartlyNamedMembers adds the users whose profile lists a group to those whom the group names.
func PartlyNamedMembers(argument string, m model.Membership, everyone *lookup.Users) model.GroupMembers {
	group := model.GroupMembers{GroupID: m.GroupID, Members: model.SetOf(m.UserIDs)}
	inProfiles := everyone.ListingGroup(m.GroupID)
	maps.Copy(group.Members, model.IDsOf(inProfiles))
	switch {
	case len(group.Members) >= m.Count:
		group.IsWhole = true
	case len(inProfiles) == 0:
		group.Unknown = new(MembersWithheld(m))
	default:
		group.Unknown = new(model.Doubt(argument, "Could not confirm group members", fmt.Sprintf(
			"The group %q has %d members, but the service and the profiles together name only %d. "+
				"Use credentials that can see every user.", m.GroupID, m.Count, len(group.Members))))
	}
	return group
}

// UnaskedMembers is for a group that cannot be asked. Profiles may omit smart groups, so they decide only if they list
// this group at all, or it is an ordinary one.
func UnaskedMembers(argument, groupID string, mayBeSmart bool, everyone *lookup.Users) model.GroupMembers {
	group := model.GroupMembers{GroupID: groupID}
	if mayBeSmart && len(everyone.ListingGroup(groupID)) == 0 {
		group.Unknown = new(model.Doubt(argument, "Could not confirm group members", fmt.Sprintf(
			"No profile lists the group %q, and GET /group/{id} is not available to ask. If profiles omit "+
				"smart groups and this is one, its members were not recognised. Use credentials that can see every group.",
			groupID)))
	}
	return group
}

// MembersWithheld is the error for a group that counts more members than it names.
func MembersWithheld(m model.Membership) model.Problem {
	return model.Error("", "Incomplete list of group members", fmt.Sprintf(
		"The group %q has %d members, but the service named only %d. It withholds members from some roles, "+
			"such as Course Author. Use credentials that can see every user.", m.GroupID, m.Count, len(m.UserIDs)))
}
