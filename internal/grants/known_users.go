package grants

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// knownUsers joins the judgements on a decision to what the last refresh found, and says what is known of each user.
type knownUsers struct {
	observed map[string]ObservedUser
	audience model.AudienceOutline
	// judged is everyone in the audience or in an exception, by user ID.
	judged map[string]*policy.Judgement
	// The members leave out anyone who certainly must not have access, whatever their judgement says.
	// That matters when the decision is older than the refresh, as under ignore_changes.
	membersByIdentity, membersByUser map[string]*policy.Judgement
	// othersByIdentity has the users whom the decision names, and who are not among the members.
	othersByIdentity map[model.IdentityHash][]Holder

	// leftAs has the status of each leaver in the decision, by user ID.
	leftAs map[string]model.Status
	denied model.Set
	// lockedOut has the entry that keeps each user out whom the decision itself does not deny, by user ID.
	lockedOut map[string]lockOut
}

// newKnownUsers knows who has left and who is barred. It knows the members once it is given the judgements.
func newKnownUsers(decision policy.Decision, m Memory) knownUsers {
	k := knownUsers{
		observed: m.Observed.Users, audience: decision.Audience,
		judged:            make(map[string]*policy.Judgement, len(decision.People)),
		membersByIdentity: make(map[string]*policy.Judgement, len(m.Grants)),
		membersByUser:     make(map[string]*policy.Judgement, len(m.Grants)),
		othersByIdentity:  map[model.IdentityHash][]Holder{},
		leftAs:            map[string]model.Status{},
		denied:            model.SetOf(decision.DeniedUserIDs),
		lockedOut:         m.Denials.byUser("deny_users"),
	}
	maps.DeleteFunc(k.lockedOut, func(userID string, _ lockOut) bool { return k.denied[userID] })
	maps.Copy(k.lockedOut, m.LockOuts.byUser("always_remove"))
	for _, person := range decision.People {
		if person.Status.HasLeft() {
			k.leftAs[person.UserID] = person.Status
		}
	}
	for _, outsider := range decision.Outsiders {
		k.othersByIdentity[outsider.Identity] = append(k.othersByIdentity[outsider.Identity], Holder{UserID: outsider.UserID})
		if outsider.LeftAs != "" {
			k.leftAs[outsider.UserID] = outsider.LeftAs
		}
	}
	return k
}

func (k knownUsers) addJudgement(person *policy.Judgement, clock *model.Clock) {
	k.judged[person.UserID] = person
	if person.IsMember && !k.mustStayOut(person.UserID) && !person.End.IsReached(clock) {
		k.membersByIdentity[person.Identity], k.membersByUser[person.UserID] = person, person
	} else {
		hash := model.HashOf(person.Identity)
		k.othersByIdentity[hash] = append(k.othersByIdentity[hash], holderOf(person.Person))
	}
}

// holderInDecision returns the user whom the decision gives this identity. If it names nobody, a refresh must look.
func (k knownUsers) holderInDecision(identity string) Holder {
	if member, found := k.membersByIdentity[identity]; found {
		return holderOf(member.Person)
	}
	var candidates []candidate
	for _, user := range k.othersByIdentity[model.HashOf(identity)] {
		candidates = append(candidates, candidate{user, k.hasLeft(user.UserID), k.denied[user.UserID]})
	}
	return holderAmong(candidates)
}

// candidate is one of the users who have an identity.
type candidate struct {
	Holder
	hasLeft, isDenied bool
}

// holderAmong returns the user whose access an identity is taken to be, or the zero value if there is no candidate.
// A closed account comes last, so that it cannot make a leaver of a rehire. A denied user comes first, since they
// may be the one who knows the password.
func holderAmong(candidates []candidate) Holder {
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.UserID, b.UserID) })
	var denied, present, left Holder
	for _, c := range candidates {
		switch {
		case c.hasLeft:
			left = cmp.Or(left, c.Holder)
		case c.isDenied:
			denied = cmp.Or(denied, c.Holder)
		default:
			present = cmp.Or(present, c.Holder)
		}
	}
	return cmp.Or(denied, present, left)
}

// isGone reports whether iSpring no longer shows the holder, or never did.
func (k knownUsers) isGone(holder Holder) bool {
	isInDecision := k.judged[holder.UserID] != nil || k.leftAs[holder.UserID] != ""
	return holder.state() != holderIsKnown || (k.observed[holder.UserID].IsMissing && !isInDecision)
}

// blockerOf returns the ID of a user who has this identity and must stay out. It is "" if a member has the identity.
func (k knownUsers) blockerOf(identity string) string {
	if k.membersByIdentity[identity] != nil {
		return ""
	}
	for _, user := range k.othersByIdentity[model.HashOf(identity)] {
		if k.mustStayOut(user.UserID) {
			return user.UserID
		}
	}
	return ""
}

func (k knownUsers) mustStayOut(userID string) bool { return k.isBarred(userID) || k.hasLeft(userID) }

// isBarred reports whether the user is in deny_users or in always_remove.
func (k knownUsers) isBarred(userID string) bool {
	_, isLockedOut := k.lockedOut[userID]
	return isLockedOut || k.denied[userID]
}

// hasLeft is the one test for a leaver, wherever in the account they are.
func (k knownUsers) hasLeft(userID string) bool { return k.statusOf(userID).HasLeft() }

// statusOf is "" for someone who has not left by the decision, and of whom the refresh had nothing to say.
func (k knownUsers) statusOf(userID string) model.Status {
	return cmp.Or(k.leftAs[userID], k.observed[userID].Status)
}
