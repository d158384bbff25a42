package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// classify settles who stays and who goes at once, and proposes every other change.
func (r *listRun) classify() {
	// unclaimed is the members' identities that are nobody's yet. A rename takes its own out.
	unclaimed := model.Set{}
	for identity, member := range r.users.membersByIdentity {
		holder, hasHolder := r.lastHolder(member)
		_, isGranted := r.last.Grants[identity]
		switch {
		case hasHolder && holder.UserID != member.UserID:
			r.propose(Handover, Change{New: identity, FromUserID: holder.UserID, ToUserID: member.UserID})
			r.proposedReasons[identity] = whyHandover(holder, holderOf(member.Person))
			r.lastHolders[identity] = holder
		case !isGranted:
			unclaimed.Add(identity)
		}
	}

	for _, identity := range slices.Sorted(maps.Keys(r.last.Grants)) {
		r.classifyGrant(identity, r.last.Grants[identity], unclaimed)
	}

	for identity := range unclaimed {
		member := r.users.membersByIdentity[identity]
		if r.readmitted[member.UserID] { // The approval was for this already.
			r.grants[identity], r.changed[identity] = grantTo(member), member.Why()
			continue
		}
		r.propose(Addition, Change{New: identity})
		r.proposedReasons[identity] = member.Why()
	}
}

// lastHolder returns whose the member's identity was, as far as the list remembers. Their ID may not be known.
func (r *listRun) lastHolder(member *policy.Judgement) (holder Holder, hasHolder bool) {
	if grant, found := r.last.Grants[member.Identity]; found {
		return grant.Holder, true
	}
	if revocation, found := r.last.Revoked[member.Identity]; found {
		return revocation.Holder, true
	}
	return r.lastHolders[member.Identity], r.waitingHandovers[member.Identity].ToUserID == member.UserID
}

// classifyGrant is the list's rule, for one identity that was granted last time. The first case that applies decides.
func (r *listRun) classifyGrant(identity string, grant Grant, unclaimed model.Set) {
	member, hasMember := r.users.membersByIdentity[identity]
	sameHolder := hasMember && member.UserID == grant.UserID
	holderAsMember := r.users.membersByUser[grant.UserID]
	isLeaver := r.isLeaver(identity, grant.UserID)
	receiverID := r.waitingHandovers[identity].ToUserID
	goesAtOnce := func(count *int, reason string) {
		*count++
		r.changed[identity] = reason
	}

	switch {
	case r.alwaysRemove[identity]:
		goesAtOnce(&r.departures.Others, "is in always_remove")
	case sameHolder && !grant.isShortenedBy(member.End):
		r.grants[identity] = grantTo(member)
		if member.End != grant.End {
			r.changed[identity] = endMoves(grant.End, member.End)
		}
	case r.users.isBarred(grant.UserID):
		goesAtOnce(&r.departures.Others, r.users.whyMustStayOut(grant.UserID))
	case grant.End.IsReached(r.clock):
		goesAtOnce(&r.departures.Ended, "had access until "+string(grant.End)+"; "+r.users.whyNoLonger(grant))
	case isLeaver && hasMember: // The account must not stay open while a stranger has its email.
		goesAtOnce(&r.departures.Others, r.users.whyLeaver(grant.UserID))
	case !sameHolder && r.users.mustStayOut(receiverID): // The receiver may be the holder, added again.
		goesAtOnce(&r.departures.Others, "was to be handed over to a user who "+r.users.whyMustStayOut(receiverID))
	case r.users.isGone(grant.Holder) && r.users.blockerOf(identity) != "": // So may this user.
		goesAtOnce(&r.departures.Others, "was granted to someone who is not in iSpring, "+
			"and is now the identity of a user who "+r.users.whyMustStayOut(r.users.blockerOf(identity)))
	case isLeaver:
		r.proposeEnding(Leaver, Change{Old: identity}, r.users.whyLeaver(grant.UserID))
	case hasMember && !sameHolder:
		r.grants[identity] = grant // Its handover is proposed already.
	case sameHolder:
		r.proposeEnding(Removal, Change{Old: identity}, endMoves(grant.End, member.End))
		r.onlyShortened.Add(identity)
	case holderAsMember != nil && unclaimed[holderAsMember.Identity]:
		r.proposeEnding(Rename, Change{Old: identity, New: holderAsMember.Identity}, r.users.whyNoLonger(grant))
		r.proposedReasons[holderAsMember.Identity] = "is the new identity of " + identity +
			andEndMoves(grant.End, holderAsMember.End)
		delete(unclaimed, holderAsMember.Identity)
	default:
		r.proposeEnding(Removal, Change{Old: identity}, r.users.whyNoLonger(grant)+r.users.retakeHint(grant))
	}
}

// isLeaver reports whether the holder has left. A leaver who waits stays one until they are seen to be active.
func (r *listRun) isLeaver(identity, userID string) bool {
	observed := r.users.observed[userID]
	mayBeAway := observed.IsMissing || observed.Status == model.UnknownStatus
	return r.users.hasLeft(userID) || (r.waitingLeavers[identity] && mayBeAway)
}

func (r *listRun) propose(kind Kind, change Change) {
	if r.proposed[kind] == nil {
		r.proposed[kind] = map[Change]bool{}
	}
	r.proposed[kind][change] = true
}

// proposeEnding proposes a change to a grant. The grant stays as it is unless the change goes through.
func (r *listRun) proposeEnding(kind Kind, change Change, reason string) {
	r.propose(kind, change)
	r.proposedReasons[change.Old] = reason
	r.grants[change.Old] = r.last.Grants[change.Old]
}

// letThrough makes the changes. The remark follows each reason.
func (r *listRun) letThrough(batch Batch, remark string) {
	for _, identity := range batch.Identities() {
		reason := r.proposedReasons[identity]
		member, hasMember := r.users.membersByIdentity[identity]
		if before, wasGranted := r.last.Grants[identity]; wasGranted && batch.Kind == Handover {
			reason += andEndMoves(before.End, member.End)
		}
		r.changed[identity] = reason + remark

		if hasMember { // That includes a removal which is only an earlier end.
			r.grants[identity] = grantTo(member)
		} else {
			delete(r.grants, identity)
		}
	}
}

// revoked returns those who have had access and have none after this run.
// Forget applies only to earlier runs, so that an account is always switched off before it is deleted.
func (r *listRun) revoked() map[string]Revocation {
	if !r.args.KeepRevoked {
		return nil
	}
	revoked, forget := map[string]Revocation{}, identitySet(r.args.Forget)
	for identity, revocation := range r.last.Revoked {
		if !forget[identity] {
			revoked[identity] = revocation
		}
	}
	for identity, grant := range r.last.Grants {
		revoked[identity] = Revocation{grant.Holder, r.changed[identity]}
	}
	for identity := range r.grants {
		delete(revoked, identity)
	}
	return revoked
}
