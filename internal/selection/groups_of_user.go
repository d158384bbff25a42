package selection

import (
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// GroupFacts is what was fetched to tell all the groups of a user.
type GroupFacts struct {
	List  model.Fetched[*lookup.Groups]
	Smart model.Fetched[SmartMembers]
}

// SmartMembers is what smart groups have said of their members. It is the zero value where profiles tell all.
type SmartMembers struct {
	// groupsByUser has the IDs of the smart groups that name each user.
	groupsByUser map[string][]string
	// incomplete is those that may have members whom they did not name.
	incomplete []model.Group
}

// NewSmartMembers takes the answer of each of the groups that may be smart, in their order.
func NewSmartMembers(groups *lookup.Groups, answers []model.Fetched[model.Membership]) SmartMembers {
	smart := SmartMembers{groupsByUser: map[string][]string{}}
	for i, id := range groups.PossiblySmartIDs {
		membership, _ := answers[i].Get() // A refusal names nobody, and is not whole.
		for _, userID := range membership.UserIDs {
			smart.groupsByUser[userID] = append(smart.groupsByUser[userID], id)
		}
		if !NamesEveryMember(answers[i]) {
			group, _ := groups.WithID(id)
			smart.incomplete = append(smart.incomplete, group)
		}
	}
	return smart
}

// IsWhole reports whether every smart group has named all its members.
func (s SmartMembers) IsWhole() bool { return len(s.incomplete) == 0 }

// groupIDsOf is the one rule for a user's groups. It returns their IDs, sorted, or why one may be missing.
func (a Account) groupIDsOf(u *model.User) (_ model.Optional[[]string], whyNot string) {
	var unknown model.Optional[[]string]
	if flaw, found := u.Flaws.In(model.GroupsPart); found {
		return unknown, flaw.Detail
	}
	smart, err := a.Groups.Smart.Get()
	if err != nil {
		return unknown, err.Error()
	}
	ids := slices.Concat(u.GroupIDs, smart.groupsByUser[u.ID])
	for _, asked := range [][]model.GroupMembers{a.ByID.Groups, a.ByName.Groups} {
		for _, group := range asked {
			if group.Members[u.ID] {
				ids = append(ids, group.GroupID)
			}
		}
	}
	for _, group := range smart.incomplete {
		if !slices.Contains(ids, group.ID) {
			return unknown, "iSpring does not name every member of " + group.Label()
		}
	}
	return model.Some(model.SortedOnce(ids)), ""
}
