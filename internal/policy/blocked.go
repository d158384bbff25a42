package policy

import "terraform-provider-ispring/internal/model"

// blockedUsers returns the denied users and the leavers of the whole account.
// It leaves out those with no identity, or with one that a member has.
func (j *judge) blockedUsers(users []*model.User, members []*Person) []Refusal {
	ofMembers := make(model.Set, len(members))
	for _, member := range members {
		ofMembers.Add(member.Identity)
	}

	var blocked []Refusal
	for _, u := range users {
		refusal := Refusal{UserID: u.ID, HasLeft: u.Status.HasLeft()}
		switch {
		case refusal.HasLeft:
			refusal.Reason = NotActiveDetail(u.Status)
		case j.DeniedUserIDs[u.ID]:
			refusal.Reason = DeniedDetail
		default:
			continue
		}
		refusal.Identity, _ = j.identities.of(u)
		if refusal.Identity != "" && !ofMembers[refusal.Identity] {
			blocked = append(blocked, refusal)
		}
	}
	return blocked
}

// namesakesOfBlocked returns the users outside the decision who share an identity with a blocked user.
// Without them, a list would take a rehire outside the audience for their own closed account.
func (j *judge) namesakesOfBlocked(d Decision) []Namesake {
	var namesakes []Namesake
	listed := model.Set{}
	for _, person := range d.Denied {
		listed.Add(person.User.ID)
	}
	for _, blocked := range d.blockedUsers {
		listed.Add(blocked.UserID)
	}
	for _, identity := range d.Blocked {
		for _, h := range j.identities.holders[identity] {
			if listed[h.user.ID] {
				continue
			}
			if theirs, _ := j.identities.of(h.user); theirs == identity {
				namesakes = append(namesakes, Namesake{h.user.ID, identity})
			}
		}
	}
	return namesakes
}

// identitiesOf returns the identities sorted, and each once.
func identitiesOf(refusals []Refusal) []string {
	identities := make(model.Set, len(refusals))
	for _, refusal := range refusals {
		identities.Add(refusal.Identity)
	}
	return identities.Sorted()
}
