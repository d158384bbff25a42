package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// listRun is one run of a list, while it is worked out.
type listRun struct {
	args    List
	users   knownUsers
	retakes restored
	// alwaysRemove is the entries of that argument, and lockOuts the users whom they match.
	alwaysRemove model.Set
	lockOuts     LockOuts
	// last is what the last run left, with each holder filled in whom the decision names.
	last Memory
	// waitingHandovers and waitingLeavers are from the last run, by identity.
	waitingHandovers map[string]Change
	waitingLeavers   model.Set

	// grants starts with everyone who does not go at once. The changes that go through are then made to it.
	grants map[string]Grant
	// proposed is the changes that may have to wait, and proposedReasons has a sentence for each identity in them.
	proposed        map[Kind]map[Change]bool
	proposedReasons map[string]string
	// changed has a sentence for each identity whose access this run changes.
	changed    map[string]string
	departures Departures
}

func newListRun(l List, last Memory, retakes restored) *listRun {
	lockOuts := l.lockOuts(last, nil)
	r := &listRun{
		args: l, users: newKnownUsers(l.Decision, last.Facts, lockOuts), retakes: retakes,
		alwaysRemove: identitySet(l.AlwaysRemove), lockOuts: lockOuts,
		waitingHandovers: map[string]Change{}, waitingLeavers: model.Set{},
		grants:   make(map[string]Grant, len(last.Grants)),
		proposed: map[Kind]map[Change]bool{}, proposedReasons: map[string]string{}, changed: map[string]string{},
	}
	r.last = last.withHolders(r.users.holderInDecision)
	for _, batch := range last.Waiting {
		for _, change := range batch.Changes {
			if batch.Kind == Handover {
				r.waitingHandovers[change.New] = change
			}
			if batch.Kind == Leaver {
				r.waitingLeavers.Add(change.Old)
			}
		}
	}
	return r
}

// classify settles who stays and who goes at once, and proposes every other change.
func (r *listRun) classify() {
	// unclaimed is the members' identities that are nobody's yet. A rename takes its own out.
	unclaimed := model.Set{}
	for identity, member := range r.users.membersByIdentity {
		holderID, hasHolder := r.lastHolder(member)
		_, isGranted := r.last.Grants[identity]
		switch {
		case hasHolder && holderID != member.UserID:
			r.propose(Handover, Change{New: identity, FromUserID: holderID, ToUserID: member.UserID})
			r.proposedReasons[identity] = whyHandover(holderID, member.UserID)
		case !isGranted:
			unclaimed.Add(identity)
		}
	}

	for _, identity := range slices.Sorted(maps.Keys(r.last.Grants)) {
		r.classifyGrant(identity, r.last.Grants[identity], unclaimed)
	}

	for identity := range unclaimed {
		r.propose(Addition, Change{New: identity})
		r.proposedReasons[identity] = r.users.membersByIdentity[identity].Reason
	}
}

// lastHolder returns whose the member's identity was, as far as the list remembers. The ID is "" if that is not known.
func (r *listRun) lastHolder(member policy.Member) (userID string, hasHolder bool) {
	if grant, found := r.last.Grants[member.Identity]; found {
		return grant.UserID, true
	}
	if revocation, found := r.last.Revoked[member.Identity]; found {
		return revocation.UserID, true
	}
	handover := r.waitingHandovers[member.Identity]
	return handover.FromUserID, handover.ToUserID == member.UserID
}

// classifyGrant is the list's rule, for one identity that was granted last time. The first case that applies decides.
func (r *listRun) classifyGrant(identity string, grant Grant, unclaimed model.Set) {
	member, hasMember := r.users.membersByIdentity[identity]
	sameHolder := hasMember && member.UserID == grant.UserID
	holderAsMember := r.users.membersByUser[grant.UserID]
	whyLeft := r.whyLeaver(identity, grant.UserID)
	receiverID := r.waitingHandovers[identity].ToUserID
	goesAtOnce := func(count *int, reason string) {
		*count++
		r.changed[identity] = reason
	}

	switch {
	case r.alwaysRemove[identity]:
		goesAtOnce(&r.departures.Others, inAlwaysRemove)
	case sameHolder && !grant.isShortenedBy(member.End):
		r.grants[identity] = grantTo(member)
		if member.End != grant.End {
			r.changed[identity] = endMoves(grant.End, member.End)
		}
	case r.users.whyBarred(grant.UserID) != "":
		goesAtOnce(&r.departures.Others, r.users.whyBarred(grant.UserID))
	case grant.End.HasPassed(r.users.facts.Now):
		goesAtOnce(&r.departures.Ended, "had access until "+string(grant.End)+"; "+r.users.whyNoLonger(grant))
	case whyLeft != "" && hasMember: // The account must not stay open while a stranger has its email.
		goesAtOnce(&r.departures.Others, whyLeft)
	case !sameHolder && r.users.mustStayOut(receiverID): // The receiver may be the holder, added again.
		goesAtOnce(&r.departures.Others, "was to be handed over to a user who "+r.users.whyMustStayOut(receiverID))
	case r.users.isGone(grant.Holder) && r.users.whyBlocked(identity) != "": // So may this user.
		goesAtOnce(&r.departures.Others,
			"was granted to someone who is not in iSpring, and is now the identity of a user who "+r.users.whyBlocked(identity))
	case whyLeft != "":
		r.proposeEnding(Leaver, Change{Old: identity}, whyLeft)
	case hasMember && !sameHolder:
		r.grants[identity] = grant // Its handover is proposed already.
	case sameHolder:
		r.proposeEnding(Removal, Change{Old: identity}, endMoves(grant.End, member.End))
	case unclaimed[holderAsMember.Identity]:
		r.proposeEnding(Rename, Change{Old: identity, New: holderAsMember.Identity}, r.users.whyNoLonger(grant))
		r.proposedReasons[holderAsMember.Identity] = "is the new identity of " + identity +
			andEndMoves(grant.End, holderAsMember.End)
		delete(unclaimed, holderAsMember.Identity)
	default:
		r.proposeEnding(Removal, Change{Old: identity}, r.users.whyNoLonger(grant)+r.retakeHint(grant))
	}
}

// whyLeaver returns "" unless the holder has left. A leaver who waits stays one until they are seen to be active.
func (r *listRun) whyLeaver(identity, userID string) string {
	facts := r.users.facts.Users[userID]
	if r.waitingLeavers[identity] && (facts.IsMissing || facts.Status == model.UnknownStatus) {
		return "had left, and is not known to be back"
	}
	return r.users.whyLeft(userID)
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

// letThrough makes the changes. The remark follows each reason, so that the plan shows why a hold has ended.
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
