package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// grantChanges compares the members with the last grants, and makes the changes that go through.
type grantChanges struct {
	last  Memory
	users knownUsers
	clock *model.Clock
	// alwaysRemove is the entries of that argument.
	alwaysRemove model.Set
	// waitingHandovers and waitingEndings are from the last run, by identity.
	waitingHandovers map[string]Change
	waitingEndings   map[string]ending
	// lastHolders has, by identity, whom each handover is from.
	lastHolders map[string]Holder

	// grants starts with everyone who does not go at once. The changes that go through are then made to it.
	grants map[string]Grant
	// proposed is the changes that may have to wait, and proposedReasons has a sentence for each identity in them.
	proposed        map[Kind]map[Change]bool
	proposedReasons map[string]string
	onlyShortened   model.Set
	// undecidedReceivers has the user ID for each new identity whose change cannot go through even if it is approved.
	undecidedReceivers map[string]string
	// changed has a sentence for each identity whose access this run changes.
	changed    map[string]string
	departures Departures
}

// ending is a change that ends a grant.
type ending struct {
	Change
	kind Kind
}

func newGrantChanges(l List, last Memory, users knownUsers, clock *model.Clock) *grantChanges {
	c := &grantChanges{
		last: last, users: users, clock: clock, alwaysRemove: l.lockedIdentities(last),
		waitingHandovers: map[string]Change{}, waitingEndings: map[string]ending{}, lastHolders: map[string]Holder{},
		grants: make(map[string]Grant, len(last.Grants)), changed: map[string]string{},
		undecidedReceivers: map[string]string{},
		proposed:           map[Kind]map[Change]bool{}, proposedReasons: map[string]string{}, onlyShortened: model.Set{},
	}
	for _, batch := range last.Waiting {
		for _, change := range batch.Changes {
			if batch.Kind == Handover {
				c.waitingHandovers[change.New] = change
				c.lastHolders[change.New] = Holder{UserID: change.FromUserID, Login: batch.Logins[change.FromUserID]}
			}
			if change.Old != "" {
				c.waitingEndings[change.Old] = ending{change, batch.Kind}
			}
		}
	}
	return c
}

// classify settles who stays and who goes at once, and proposes every other change. The readmitted users need no
// approval to come in.
func (c *grantChanges) classify(readmitted model.Set) {
	// unclaimed is the members' identities that are nobody's yet. A rename takes its own out.
	unclaimed := model.Set{}
	for identity, member := range c.users.membersByIdentity {
		holder, hasHolder := c.lastHolder(member)
		_, isGranted := c.last.Grants[identity]
		switch {
		case hasHolder && holder.UserID != member.UserID:
			c.propose(Handover, Change{New: identity, FromUserID: holder.UserID, ToUserID: member.UserID})
			c.lastHolders[identity] = holder
		case !isGranted:
			unclaimed.Add(identity)
		}
	}

	c.keepUndecidedReceivers()
	for _, identity := range slices.Sorted(maps.Keys(c.last.Grants)) {
		c.classifyGrant(identity, c.last.Grants[identity], unclaimed)
	}

	for identity := range unclaimed {
		member := c.users.membersByIdentity[identity]
		if readmitted[member.UserID] {
			c.grants[identity], c.changed[identity] = grantTo(member), member.Why()
			continue
		}
		c.propose(Addition, Change{New: identity})
		c.proposedReasons[identity] = member.Why()
	}
}

// lastHolder returns whose the member's identity was, as far as the list remembers. Their ID may not be known.
func (c *grantChanges) lastHolder(member *policy.Judgement) (holder Holder, hasHolder bool) {
	if grant, found := c.last.Grants[member.Identity]; found {
		return grant.Holder, true
	}
	if revocation, found := c.last.Revoked[member.Identity]; found {
		return revocation.Holder, true
	}
	if c.waitingHandovers[member.Identity].ToUserID == member.UserID {
		return c.lastHolders[member.Identity], true
	}
	holder, hasHolder = c.last.PastHolders[model.HashOf(member.Identity)]
	return holder, hasHolder
}

// classifyGrant is the list's rule, for one identity that was granted last time. The first case that applies decides.
func (c *grantChanges) classifyGrant(identity string, grant Grant, unclaimed model.Set) {
	member, hasMember := c.users.membersByIdentity[identity]
	sameHolder := hasMember && member.UserID == grant.UserID
	holderAsMember := c.users.membersByUser[grant.UserID]
	isLeaver := c.isLeaver(identity, grant.UserID)
	receiverID := c.waitingHandovers[identity].ToUserID
	undecidedHolder, isUndecided := c.users.undecided(grant.UserID)
	goesAtOnce := func(count *int, reason string) {
		*count++
		c.changed[identity] = reason
	}

	switch {
	case c.alwaysRemove[identity]:
		goesAtOnce(&c.departures.Others, "is in always_remove")
	case sameHolder && !grant.isShortenedBy(member.End):
		c.grants[identity] = grantTo(member)
		if member.End != grant.End {
			c.changed[identity] = endMoves(grant.End, member.End)
		}
	case c.users.isBarred(grant.UserID):
		goesAtOnce(&c.departures.Others, c.users.whyMustStayOut(grant.UserID))
	case grant.End.IsReached(c.clock):
		goesAtOnce(&c.departures.Ended, "reached their end at "+string(grant.End)+"; "+c.users.whyNoLonger(grant))
	case isLeaver && hasMember: // The account must not stay open while a stranger has its email.
		goesAtOnce(&c.departures.Others, c.users.whyLeaver(grant.UserID))
	case !sameHolder && c.users.mustStayOut(receiverID): // The receiver may be the holder, added again.
		goesAtOnce(&c.departures.Others, "was to be handed over to a user who "+c.users.whyMustStayOut(receiverID))
	case c.users.isGone(grant.Holder) && c.users.blockerOf(identity) != "": // So may this user.
		goesAtOnce(&c.departures.Others, "was granted to someone who is not in iSpring, "+
			"and is now the identity of a user who "+c.users.whyMustStayOut(c.users.blockerOf(identity)))
	case isLeaver:
		c.proposeEnding(Leaver, Change{Old: identity}, c.users.whyLeaver(grant.UserID))
	case hasMember && !sameHolder, c.undecidedReceivers[identity] != "":
		c.grants[identity] = grant // Its handover is proposed already.
	case isUndecided:
		c.keepUndecidedHolder(identity, grant, undecidedHolder)
	case sameHolder:
		c.proposeEnding(Removal, Change{Old: identity}, endMoves(grant.End, member.End))
		c.onlyShortened.Add(identity)
	case holderAsMember != nil && unclaimed[holderAsMember.Identity]:
		c.proposeEnding(Rename, Change{Old: identity, New: holderAsMember.Identity}, c.users.whyNoLonger(grant))
		c.proposedReasons[holderAsMember.Identity] = "is the new identity of " + identity +
			andEndMoves(grant.End, holderAsMember.End)
		delete(unclaimed, holderAsMember.Identity)
	default:
		c.proposeEnding(Removal, Change{Old: identity}, c.users.whyNoLonger(grant))
	}
}

// isLeaver reports whether the holder has left. A leaver who waits stays one until they are seen to be active.
func (c *grantChanges) isLeaver(identity, userID string) bool {
	observed := c.users.observed[userID]
	mayBeAway := observed.IsMissing || observed.Status == model.UnknownStatus
	return c.users.hasLeft(userID) || (c.waitingEndings[identity].kind == Leaver && mayBeAway)
}

func (c *grantChanges) propose(kind Kind, change Change) {
	if c.proposed[kind] == nil {
		c.proposed[kind] = map[Change]bool{}
	}
	c.proposed[kind][change] = true
}

// proposeEnding proposes a change to a grant. The grant stays as it is unless the change goes through.
func (c *grantChanges) proposeEnding(kind Kind, change Change, reason string) {
	c.propose(kind, change)
	c.proposedReasons[change.Old] = reason
	c.grants[change.Old] = c.last.Grants[change.Old]
}
