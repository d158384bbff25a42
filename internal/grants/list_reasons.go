package grants

import (
	"fmt"
	"maps"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// reasons returns a sentence for everyone in the last change, and for everyone whose access is not what the
// policy says.
func (r report) reasons(uncertain map[string]string) map[string]string {
	next := r.next
	reasons := make(map[string]string, len(next.LastChange))
	maps.Copy(reasons, next.LastChange)
	for name, why := range uncertain {
		if !strings.Contains(reasons[name], why) { // The reason of a removal says more.
			reasons[name] = why
		}
	}
	for _, batch := range next.Waiting {
		for _, identity := range batch.Identities() {
			reasons[identity] = r.changes.proposedReasons[identity]
			grant, isGranted := next.Grants[identity]
			_, isUndecided := r.users.undecided(grant.UserID)
			if moved := next.LastChange[identity]; isUndecided && strings.HasSuffix(moved, " to "+string(grant.End)) {
				reasons[identity] += "; " + moved
			}
			if whyItWent := next.LastChange[identity]; batch.Kind == Handover && !isGranted && whyItWent != "" {
				reasons[identity] += "; the last holder " + whyItWent
			}
		}
	}
	for userID, lockOut := range r.users.lockedOut {
		// Nothing else would show why this member has no grant.
		if person := r.users.judged[userID]; person != nil && person.IsMember && !r.changes.alwaysRemove[person.Identity] {
			reasons[person.Identity] = lockOut.describe()
		}
	}
	for _, end := range r.lostEnds {
		if end.Waits {
			reasons[end.Identity] = joinReasons(reasons[end.Identity], end.Reason)
		}
	}
	for identity, member := range r.users.membersByIdentity {
		_, hasReason := reasons[identity]
		notes := member.DescribeStoredPasses()
		if notes != nil && (hasReason || next.Grants[identity].UserID == member.UserID) {
			reasons[identity] = joinReasons(reasons[identity], strings.Join(notes, "; "))
		}
	}
	for identity, reason := range reasons {
		reasons[identity] = model.OneLine(reason)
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

const exceptionIsGone = "their exception has ended or was removed"

// whyNoLonger says why a grant's holder is not a member under the identity that was granted.
func (k knownUsers) whyNoLonger(grant Grant) string {
	person := k.judged[grant.UserID]
	switch {
	case k.membersByUser[grant.UserID] != nil:
		return "now has the identity " + person.Identity
	case person != nil && !person.IsMember && person.Exception == nil && grant.isByException():
		return person.Why() + "; " + exceptionIsGone
	case person != nil && !person.IsMember:
		return person.Why()
	case k.mustStayOut(grant.UserID):
		return k.whyMustStayOut(grant.UserID)
	case person != nil:
		return policy.DescribeOutOfDate
	case k.observed[grant.UserID].Doubt != "":
		return k.observed[grant.UserID].Doubt.describe()
	case k.observed[grant.UserID].IsMissing:
		return "is not in iSpring any more"
	case grant.IsInherited || grant.UserID == "":
		return "had access before this list, and no active user in the audience has this identity"
	}
	return k.whyOutsideAudience(grant)
}

// whyOutsideAudience is for an active holder of whom the decision says nothing. The list knows their department, and
// what else the policy asks. Where that leaves several causes, it names them all.
func (k knownUsers) whyOutsideAudience(grant Grant) string {
	const outside = "is no longer in the audience"
	was, now := grant.DepartmentID, grant.DepartmentID
	observed, isObserved := k.observed[grant.UserID]
	if isObserved {
		now = observed.DepartmentID
	}
	// If a grant has no department, only where its holder is now can tell.
	hasMoved := k.audience.IsLeftByMove(was, now) || (was == "" && !k.audience.Allows(now) && observed.Department != "")

	switch causes := k.audience.PossibleCauses(now); {
	case hasMoved && observed.Department == "":
		return outside + ", and has no department"
	case hasMoved:
		return outside + "; their department is " + observed.Department
	case grant.isByException():
		return "is outside the audience, and " + exceptionIsGone
	case !k.audience.Allows(now):
		return outside + ": the policy's departments changed, or their team has a new place in the organisation"
	case len(causes) > 0:
		return outside + ": they " + strings.Join(causes, ", or ")
	}
	return outside
}
