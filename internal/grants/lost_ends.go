package grants

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// A lost end is a stored end that has turned blank. Its old date stands until the loss goes through.

// endReview is what one run makes of the stored ends.
type endReview struct {
	terms policy.Terms
	// shown is everyone's ends as iSpring shows them, by user ID.
	shown  map[string][]policy.ShownEnd
	losses []EndLoss
	// standing is the stored ends that the policy still reads, less those whose loss has gone through.
	standing StoredEnds
}

// EndLoss is one lost end, and what has become of it in a run.
type EndLoss struct {
	StoredEnd
	Settlement
	// Identity is the person's, or their user ID if they have none of their own.
	UserID, Identity, Reason string
}

// settleLostEnds finds the lost ends among what iSpring shows, and lets each batch of them through or holds it.
func settleLostEnds(
	people []*policy.Person, terms policy.Terms, last Memory, users knownUsers, approvals *approvals,
) endReview {
	review := endReview{terms: terms, shown: map[string][]policy.ShownEnd{}}
	for _, person := range people {
		if ends := terms.EndsOf(person); ends != nil {
			review.shown[person.UserID] = ends
		}
	}
	stored := filter(last.Ends, func(_ string, end StoredEnd) bool { return terms.NameOf(end.EndID) != "" })

	lost, wasWaiting := map[Change]bool{}, last.waitingLostEnds()
	for userID, ends := range stored {
		for _, end := range ends {
			change := end.lossFor(userID)
			if end.isLost(review.shown[userID], ends, wasWaiting[change]) && !users.hasLeft(userID) {
				lost[change] = true
			}
		}
	}

	wentThrough := map[Change]bool{}
	for _, batch := range intoBatches([]Kind{LostEnd}, map[Kind]map[Change]bool{LostEnd: lost}, last.Waiting) {
		settlement := approvals.settle(batch)
		for _, change := range batch.Changes {
			end := stored.find(change)
			reason := fmt.Sprintf("has no %s any more, which was %s", terms.NameOf(end.EndID), model.FormatDate(end.Date))
			review.losses = append(review.losses, EndLoss{end, settlement, change.UserID, change.UserID, reason})
			wentThrough[change] = !settlement.Waits
		}
	}
	review.standing = filter(stored, func(userID string, end StoredEnd) bool { return !wentThrough[end.lossFor(userID)] })
	return review
}

// isLost takes all of one person's ends, as they are shown and as they are stored.
func (e StoredEnd) isLost(shown []policy.ShownEnd, stored []StoredEnd, wasWaiting bool) bool {
	state := stateAmong(shown, e.EndID)
	// A short reply must not take someone out of their batch. They would come back alone, within the limit.
	mayStillBeBlank := wasWaiting && state <= policy.EndIsUnreadable
	return (state == policy.EndIsBlank || mayStillBeBlank) && !e.isRenewed(shown, stored)
}

// isRenewed reports whether the person has a later certificate for the same course, with an expiry. There is then
// nothing to approve, and the old date stands. A stored one that iSpring does not show counts until it is forgotten,
// or one short reply would make the old certificate endless for good.
func (e StoredEnd) isRenewed(shown []policy.ShownEnd, stored []StoredEnd) bool {
	isShownRenewal := func(other policy.ShownEnd) bool {
		return other.State == policy.EndIsDated && e.isRenewedBy(StoredEnd{EndID: other.EndID, Date: other.Date})
	}
	isHiddenRenewal := func(other StoredEnd) bool {
		return e.isRenewedBy(other) && stateAmong(shown, other.EndID) <= policy.EndIsUnreadable
	}
	return slices.ContainsFunc(shown, isShownRenewal) || slices.ContainsFunc(stored, isHiddenRenewal)
}

func (e StoredEnd) isRenewedBy(other StoredEnd) bool {
	isAnotherCertificate := e.CourseID != "" && other.CourseID == e.CourseID && !e.Names(other.EndID)
	return isAnotherCertificate && cmp.Or(cmp.Compare(other.IssuedOn, e.IssuedOn), other.Date.Compare(e.Date)) > 0
}

// readmitted returns the members whom the old date of a lost end would keep out, had it not been approved.
func (r endReview) readmitted(users knownUsers, judge policy.Judge, now time.Time) model.Set {
	userIDs, withOldDates := model.Set{}, map[string]*policy.Person{}
	for _, loss := range r.losses {
		if member := users.membersByUser[loss.UserID]; member != nil && loss.IsApproved {
			person := r.terms.WithEnd(cmp.Or(withOldDates[loss.UserID], member.Person), loss.EndID, loss.Date)
			withOldDates[loss.UserID], userIDs[loss.UserID] = person, !judge.Assess(person, now).IsMember
		}
	}
	return userIDs
}

// namedLosses returns the losses with their identities, sorted by those.
func (r endReview) namedLosses(users knownUsers, grants map[string]Grant) []EndLoss {
	granted := map[string]string{} // An identity of each holder that no member has, by user ID.
	for identity, grant := range grants {
		if users.membersByIdentity[identity] == nil {
			granted[grant.UserID] = max(granted[grant.UserID], identity)
		}
	}
	for i, loss := range r.losses {
		r.losses[i].Identity = cmp.Or(granted[loss.UserID], loss.UserID)
		if person := users.judged[loss.UserID]; person != nil && person.Identity != "" {
			r.losses[i].Identity = person.Identity
		}
	}
	slices.SortStableFunc(r.losses, func(a, b EndLoss) int { return cmp.Compare(a.Identity, b.Identity) })
	return r.losses
}

// waitingLostEnds is a set of changes.
func (m Memory) waitingLostEnds() map[Change]bool {
	waiting := map[Change]bool{}
	for _, batch := range m.Waiting {
		for _, change := range batch.Changes {
			if batch.Kind == LostEnd {
				waiting[change] = true
			}
		}
	}
	return waiting
}
