package grants

import (
	"cmp"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// roll joins a decision to the facts of the last refresh, and says what is known of each user.
type roll struct {
	facts Facts
	// The members leave out anyone who certainly must not have access, whatever the decision says.
	// That matters when the decision is older than the facts, as under ignore_changes.
	membersByIdentity, membersByUser map[string]policy.Member
	// struckOff has a reason for each member who was left out, by user ID.
	struckOff map[string]string

	refusedByUser map[string]policy.Refusal
	// refusedByIdentity holds user IDs.
	refusedByIdentity    map[string][]string
	denied, alwaysRemove model.Set
}

func newRoll(decision policy.Summary, facts Facts, alwaysRemove []string) roll {
	r := roll{
		facts:             facts,
		membersByIdentity: make(map[string]policy.Member, len(decision.Members)),
		membersByUser:     make(map[string]policy.Member, len(decision.Members)),
		struckOff:         map[string]string{},
		refusedByUser:     make(map[string]policy.Refusal, len(decision.Refused)),
		refusedByIdentity: make(map[string][]string, len(decision.Refused)),
		denied:            model.SetOf(decision.DeniedUserIDs),
		alwaysRemove:      identitySet(alwaysRemove),
	}
	for _, refusal := range decision.Refused {
		r.refusedByUser[refusal.UserID] = refusal
		r.refusedByIdentity[refusal.Identity] = append(r.refusedByIdentity[refusal.Identity], refusal.UserID)
	}
	for _, member := range decision.Members {
		switch {
		case r.alwaysRemove[member.Identity]:
			r.struckOff[member.UserID] = "now has the identity " + member.Identity + ", which is in always_remove"
		case r.isCertainlyOut(member.UserID), member.End.HasPassed(facts.Now):
			r.struckOff[member.UserID] = "is a member only in a decision that is out of date"
		default:
			r.membersByIdentity[member.Identity] = member
			r.membersByUser[member.UserID] = member
		}
	}
	return r
}

// identitySet spells each text as an identity, so that one typed with a capital still counts.
func identitySet(texts []string) model.Set {
	identities := model.Set{}
	for _, text := range texts {
		identities.Add(model.Identity(text))
	}
	return identities
}

// userWith returns the ID of the refused user who has this identity, or "". Of several, it takes
// one who may still be owed access, so that an inactive duplicate cannot make a leaver of them.
func (r roll) userWith(identity string) string {
	found := ""
	for _, id := range r.refusedByIdentity[identity] {
		if !r.isCertainlyOut(id) {
			return id
		}
		found = id
	}
	return found
}

// isCertainlyOut reports whether the user is known to have left, or is denied.
func (r roll) isCertainlyOut(userID string) bool { return r.whyOut(userID) != "" }

// whyOut returns "" for a user who is not certainly out.
func (r roll) whyOut(userID string) string {
	refusal, status := r.refusedByUser[userID], r.facts.Users[userID].Status
	switch {
	case refusal.HasLeft:
		return refusal.Reason
	case r.denied[userID]:
		return cmp.Or(refusal.Reason, policy.DeniedDetail)
	case status.HasLeft():
		return policy.NotActiveDetail(status)
	}
	return ""
}

// whyNoLonger says why the identity that was granted to this user is not a member's.
func (r roll) whyNoLonger(userID string) string {
	member, isMember := r.membersByUser[userID]
	refusal, isRefused := r.refusedByUser[userID]
	facts := r.facts.Users[userID]
	switch {
	case userID == "":
		return "had access before this list, and nobody in the audience has this identity"
	case isMember:
		return "now has the identity " + member.Identity
	case isRefused:
		return refusal.Reason
	case r.struckOff[userID] != "":
		return r.struckOff[userID]
	case facts.IsMissing:
		return "is not in iSpring any more, or these credentials cannot see them"
	case facts.Department != "":
		return "is no longer in the audience; their department is " + facts.Department
	}
	return "is no longer in the audience"
}
