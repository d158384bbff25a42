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
	// overruledMembers has the members who were left out, by user ID.
	overruledMembers map[string]policy.Member

	refusedByUser map[string]policy.Refusal
	// othersByIdentity has the IDs of the users whom the decision names, and who are not among the members.
	othersByIdentity map[string][]string
	denied           model.Set
	// lockedOut has the entry of always_remove that keeps each user out, by user ID.
	lockedOut map[string]string
}

func newKnownUsers(decision policy.Summary, facts Facts, lockOuts LockOuts) knownUsers {
	refusals := slices.Concat(decision.Refused, decision.Blocked)
	k := knownUsers{
		facts: facts, areas: decision.Areas,
		membersByIdentity: make(map[string]policy.Member, len(decision.Members)),
		membersByUser:     make(map[string]policy.Member, len(decision.Members)),
		overruledMembers:  map[string]policy.Member{},
		refusedByUser:     make(map[string]policy.Refusal, len(refusals)),
		othersByIdentity:  make(map[string][]string, len(refusals)),
		denied:            model.SetOf(decision.DeniedUserIDs),
		lockedOut:         lockOuts.entriesByUser(),
	}
	addOther := func(identity, userID string) {
		k.othersByIdentity[identity] = append(k.othersByIdentity[identity], userID)
	}
	for _, member := range decision.Members {
		if k.mustStayOut(member.UserID) || member.End.HasPassed(facts.Now) {
			k.overruledMembers[member.UserID] = member
			addOther(member.Identity, member.UserID)
			continue
		}
		k.membersByIdentity[member.Identity] = member
		k.membersByUser[member.UserID] = member
	}
	for _, refusal := range refusals {
		k.refusedByUser[refusal.UserID] = refusal
		addOther(refusal.Identity, refusal.UserID)
	}
	for _, namesake := range decision.Namesakes {
		addOther(namesake.Identity, namesake.UserID)
	}
	return k
}

// holderInDecision returns the user whom the decision gives this identity. If it names nobody, a refresh must look.
func (k knownUsers) holderInDecision(identity string) Holder {
	if member, found := k.membersByIdentity[identity]; found {
		return Holder{UserID: member.UserID}
	}
	var candidates []candidate
	for _, id := range k.othersByIdentity[identity] {
		candidates = append(candidates, candidate{id, k.whyLeft(id) != "", k.denied[id]})
	}
	return Holder{UserID: holderAmong(candidates)}
}

// candidate is one of the users who have an identity.
type candidate struct {
	userID            string
	hasLeft, isDenied bool
}

// holderAmong returns the ID of the user whose access an identity is taken to be, or "" if there is no candidate.
// A closed account comes last, so that it cannot make a leaver of a rehire. A denied user comes first, since they
// may be the one who knows the password.
func holderAmong(candidates []candidate) string {
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.userID, b.userID) })
	var denied, present, left string
	for _, c := range candidates {
		switch {
		case c.hasLeft:
			left = cmp.Or(left, c.userID)
		case c.isDenied:
			denied = cmp.Or(denied, c.userID)
		default:
			present = cmp.Or(present, c.userID)
		}
	}
	return cmp.Or(denied, present, left)
}

// isGone reports whether iSpring no longer shows the holder, or never did.
func (k knownUsers) isGone(holder Holder) bool {
	_, isRefused := k.refusedByUser[holder.UserID]
	_, isMember := k.membersByUser[holder.UserID]
	return holder.state() != holderIsKnown || (k.facts.Users[holder.UserID].IsMissing && !isRefused && !isMember)
}

// whyBlocked says why a user who has this identity must stay out. It returns "" if none must, or if a member has it.
func (k knownUsers) whyBlocked(identity string) string {
	if _, hasMember := k.membersByIdentity[identity]; hasMember {
		return ""
	}
	for _, id := range k.othersByIdentity[identity] {
		if why := k.whyMustStayOut(id); why != "" {
			return why
		}
	}
	return ""
}

// mustStayOut reports whether the user is known to have left, or is barred.
func (k knownUsers) mustStayOut(userID string) bool { return k.whyMustStayOut(userID) != "" }

func (k knownUsers) whyMustStayOut(userID string) string {
	return cmp.Or(k.whyBarred(userID), k.whyLeft(userID))
}

// whyBarred returns "" unless the user is in deny_users or in always_remove.
func (k knownUsers) whyBarred(userID string) string {
	if entry, found := k.lockedOut[userID]; found {
		return lockedOutAs(entry)
	}
	if k.denied[userID] {
		return cmp.Or(k.refusedByUser[userID].Reason, policy.DeniedDetail)
	}
	return ""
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
