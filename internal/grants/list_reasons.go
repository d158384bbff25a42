package grants

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// reasonsToShow returns a sentence for everyone in the last change, and for everyone whose access is
// not what the policy says.
func (r *listRun) reasonsToShow(next Memory) map[string]string {
	reasons := make(map[string]string, len(next.LastChange))
	maps.Copy(reasons, next.LastChange)
	for _, batch := range next.Waiting {
		for _, identity := range batch.Identities() {
			reasons[identity] = r.proposedReasons[identity]
			_, isGranted := next.Grants[identity]
			if whyItWent := next.LastChange[identity]; batch.Kind == Handover && !isGranted && whyItWent != "" {
				reasons[identity] += "; the last holder " + whyItWent
			}
		}
	}
	for userID, member := range r.users.overruledMembers {
		// Nothing else would show why this member has no grant.
		if entry, found := r.users.lockedOut[userID]; found && !r.alwaysRemove[member.Identity] {
			reasons[member.Identity] = lockedOutAs(entry)
		}
	}
	for userID, note := range r.retakes.notes {
		identity := r.users.membersByUser[userID].Identity
		if reason, found := reasons[identity]; found {
			reasons[identity] = reason + "; " + note
		} else if next.Grants[identity].UserID == userID {
			reasons[identity] = note
		}
	}
	return reasons
}

// retakeHint continues the reason for a removal, if the holder lacks a pass in a training that does not keep passes.
func (r *listRun) retakeHint(grant Grant) string {
	reasons := r.users.refusedByUser[grant.UserID].Reason + policy.ReasonSeparator
	for _, ofKeptTraining := range r.retakes.trainees[grant.UserID].Shortfalls {
		reasons = strings.Replace(reasons, ofKeptTraining+policy.ReasonSeparator, "", 1)
	}
	lacksAPass := slices.ContainsFunc(strings.Split(reasons, policy.ReasonSeparator), training.SaysProofIsMissing)
	if grant.IsInherited || !lacksAPass {
		return ""
	}
	return "; if this is a retake, see keep_during_retake"
}

func whyHandover(fromUserID, toUserID string) string {
	from := "someone who is not known"
	if fromUserID != "" {
		from = "the user " + fromUserID
	}
	return fmt.Sprintf("was granted to %s, and is now the identity of the user %s", from, toUserID)
}

func endMoves(from, to policy.End) string {
	return fmt.Sprintf("has an end that moves from %s to %s", from, to)
}

// andEndMoves continues a reason, or is "" if the end stays.
func andEndMoves(from, to policy.End) string {
	if from == to {
		return ""
	}
	return ", and " + endMoves(from, to)
}

// whyNoLonger says why a grant's holder is not a member under the identity that was granted.
func (k knownUsers) whyNoLonger(grant Grant) string {
	member, isMember := k.membersByUser[grant.UserID]
	refusal, isRefused := k.refusedByUser[grant.UserID]
	_, isOverruled := k.overruledMembers[grant.UserID]
	switch {
	case isMember:
		return "now has the identity " + member.Identity
	case isRefused:
		return refusal.Reason
	case isOverruled:
		return "is a member only in a decision that is out of date"
	case k.mustStayOut(grant.UserID):
		return k.whyMustStayOut(grant.UserID)
	case k.facts.Users[grant.UserID].IsMissing:
		return "is not in iSpring any more, or these credentials cannot see them"
	case grant.IsInherited || grant.UserID == "":
		return "had access before this list, and no active user in the audience has this identity"
	}
	return k.whyOutsideAudience(grant)
}

// whyOutsideAudience names the holder's department only if a move took them out of the policy's departments.
func (k knownUsers) whyOutsideAudience(grant Grant) string {
	const otherCauses = "is no longer in the audience, and no move is known to explain it: " +
		"a group, a profile value or the policy changed"

	facts, hasFacts := k.facts.Users[grant.UserID]
	was, now := grant.DepartmentID, grant.DepartmentID
	if hasFacts {
		now = facts.DepartmentID
	}
	isInNoArea, hasLeftAnArea := len(k.areas) > 0, false
	for _, area := range k.areas {
		if slices.Contains(area, now) {
			isInNoArea = false
		} else if slices.Contains(area, was) {
			hasLeftAnArea = true
		}
	}
	// A grant from 0.3.0 has no department, so only where its holder is now can tell.
	hasMoved := hasLeftAnArea || (was == "" && isInNoArea && facts.Department != "")

	switch {
	case hasMoved && facts.Department == "":
		return "is no longer in the audience, and has no department"
	case hasMoved:
		return "is no longer in the audience; their department is " + facts.Department
	case isInNoArea:
		return otherCauses + ", or their team has a new place in the organisation"
	}
	return otherCauses
}
