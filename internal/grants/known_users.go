package grants

import (
	"cmp"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// knownUsers joins a decision to the facts of the last refresh, and says what is known of each user.
type knownUsers struct {
	facts Facts
	areas [][]string
	// The members leave out anyone who certainly must not have access, whatever the decision says.
	// That matters when the decision is older than the facts, as under ignore_changes.
	membersByIdentity, membersByUser map[string]policy.Member
	// overruledMembers has a reason for each member who was left out, by user ID.
	overruledMembers map[string]string

	refusedByUser map[string]policy.Refusal
	// userIDsByIdentity has the users who are refused or overruled.
	userIDsByIdentity    map[string][]string
	denied, alwaysRemove model.Set
}

func newKnownUsers(decision policy.Summary, facts Facts, alwaysRemove []string) knownUsers {
	refusals := slices.Concat(decision.Refused, decision.Blocked)
	k := knownUsers{
		facts: facts, areas: decision.Areas,
		membersByIdentity: make(map[string]policy.Member, len(decision.Members)),
		membersByUser:     make(map[string]policy.Member, len(decision.Members)),
		overruledMembers:  map[string]string{},
		refusedByUser:     make(map[string]policy.Refusal, len(refusals)),
		userIDsByIdentity: make(map[string][]string, len(refusals)),
		denied:            model.SetOf(decision.DeniedUserIDs),
		alwaysRemove:      identitySet(alwaysRemove),
	}
	for _, refusal := range refusals {
		k.refusedByUser[refusal.UserID] = refusal
		k.userIDsByIdentity[refusal.Identity] = append(k.userIDsByIdentity[refusal.Identity], refusal.UserID)
	}
	for _, member := range decision.Members {
		switch {
		case k.alwaysRemove[member.Identity]:
			k.overrule(member, "now has the identity "+member.Identity+", which is in always_remove")
		case k.hasLeftOrIsDenied(member.UserID), member.End.HasPassed(facts.Now):
			k.overrule(member, "is a member only in a decision that is out of date")
		default:
			k.membersByIdentity[member.Identity] = member
			k.membersByUser[member.UserID] = member
		}
	}
	return k
}

func (k knownUsers) overrule(member policy.Member, reason string) {
	k.overruledMembers[member.UserID] = reason
	k.userIDsByIdentity[member.Identity] = append(k.userIDsByIdentity[member.Identity], member.UserID)
}

// holderInDecision returns the user whom the decision gives this identity, if there is one.
func (k knownUsers) holderInDecision(identity string) Holder {
	return Holder{UserID: cmp.Or(k.membersByIdentity[identity].UserID, k.refusedUserWith(identity))}
}

// refusedUserWith returns the ID of the user who has this identity and is no member, or "". Of several, it
// takes one who may still be owed access, so that an inactive duplicate cannot make a leaver of them.
func (k knownUsers) refusedUserWith(identity string) string {
	if _, hasMember := k.membersByIdentity[identity]; hasMember {
		return ""
	}
	found := ""
	for _, id := range k.userIDsByIdentity[identity] {
		if !k.hasLeftOrIsDenied(id) {
			return id
		}
		found = id
	}
	return found
}

// hasLeftOrIsDenied reports whether the user is known to have left, or is denied.
func (k knownUsers) hasLeftOrIsDenied(userID string) bool { return k.whyLeftOrDenied(userID) != "" }

// whyLeftOrDenied returns "" for a user who is neither.
func (k knownUsers) whyLeftOrDenied(userID string) string {
	if k.denied[userID] {
		return cmp.Or(k.refusedByUser[userID].Reason, policy.DeniedDetail)
	}
	return k.whyLeft(userID)
}

// whyLeft returns "" for a user who is not known to have left.
func (k knownUsers) whyLeft(userID string) string {
	if refusal := k.refusedByUser[userID]; refusal.HasLeft {
		return refusal.Reason
	}
	if status := k.facts.Users[userID].Status; status.HasLeft() {
		return policy.NotActiveDetail(status)
	}
	return ""
}
