package grants

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/policy"
)

// reasonsToShow returns a sentence for everyone in the last change, and for everyone whose access is
// not what the policy says.
func (r *listRun) reasonsToShow(next Memory, waitingEnds []WaitingEnd) map[string]string {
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
	for userID, lockOut := range r.users.lockedOut {
		// Nothing else would show why this member has no grant.
		if person := r.users.judged[userID]; person != nil && person.IsMember && !r.alwaysRemove[person.Identity] {
			reasons[person.Identity] = lockOut.describe()
		}
	}
	for _, end := range waitingEnds {
		reasons[end.Identity] = joinReasons(reasons[end.Identity], end.Reason)
	}
	for identity, member := range r.users.membersByIdentity {
		_, hasReason := reasons[identity]
		notes := member.DescribeStoredPasses()
		if notes != nil && (hasReason || next.Grants[identity].UserID == member.UserID) {
			reasons[identity] = joinReasons(reasons[identity], strings.Join(notes, "; "))
		}
	}
	return reasons
}

// joinReasons adds a reason to those so far, which may be none.
func joinReasons(soFar, another string) string {
	if soFar == "" {
		return another
	}
	return soFar + "; " + another
}

// retakeHint continues the reason for a removal, if the holder lacks a pass in a training that does not keep passes.
func (k knownUsers) retakeHint(grant Grant) string {
	if holder := k.judged[grant.UserID]; holder == nil || grant.IsInherited || !holder.LacksProofThatIsNotKept() {
		return ""
	}
	return "; if this is a retake, see keep_during_retake"
}

func whyHandover(from, to Holder) string {
	return fmt.Sprintf("was granted to %s, and is now the identity of %s", from.describe(), to.describe())
}

func (h Holder) describe() string {
	switch {
	case h.UserID == "":
		return "someone who is not known"
	case h.Login == "":
		return "the user " + h.UserID
	}
	return fmt.Sprintf("the user %s (login %s)", h.UserID, h.Login)
}

// whyMustStayOut is for a user who is barred or has left.
func (k knownUsers) whyMustStayOut(userID string) string {
	person := k.judged[userID]
	lockOut, isLockedOut := k.lockedOut[userID]
	switch {
	case isLockedOut:
		return lockOut.describe()
	case k.denied[userID] && person != nil && !person.IsMember:
		return person.Why()
	case k.denied[userID] && k.leftAs[userID] == "":
		return policy.DescribeDenied
	}
	return k.whyLeaver(userID)
}

func (k knownUsers) whyLeaver(userID string) string {
	if !k.hasLeft(userID) {
		return "had left, and is not known to be back"
	}
	return policy.DescribeNotActive(k.statusOf(userID))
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
	person := k.judged[grant.UserID]
	switch {
	case k.membersByUser[grant.UserID] != nil:
		return "now has the identity " + person.Identity
	case person != nil && !person.IsMember:
		return person.Why()
	case k.mustStayOut(grant.UserID):
		return k.whyMustStayOut(grant.UserID)
	case person != nil:
		return policy.DescribeOutOfDate
	case k.observed[grant.UserID].IsMissing:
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

	observed, isObserved := k.observed[grant.UserID]
	was, now := grant.DepartmentID, grant.DepartmentID
	if isObserved {
		now = observed.DepartmentID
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
	hasMoved := hasLeftAnArea || (was == "" && isInNoArea && observed.Department != "")

	switch {
	case hasMoved && observed.Department == "":
		return "is no longer in the audience, and has no department"
	case hasMoved:
		return "is no longer in the audience; their department is " + observed.Department
	case isInNoArea:
		return otherCauses + ", or their team has a new place in the organisation"
	}
	return otherCauses
}
