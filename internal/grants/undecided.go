package grants

import (
	"cmp"
	"sync"

	"terraform-provider-ispring/internal/policy"
)

// Someone whom the data cannot decide gets nothing new and loses nothing. If a change of theirs waits, it stays in its
// batch. Otherwise one run of doubt would let them come back alone, within the limit.

// undecided is what is known of such a user.
type undecided struct {
	why         string
	endAtLatest policy.End
	endedBy     policy.EndedBy
	// identity is "" if it cannot be seen.
	identity string
}

func (u undecided) mayHave(identity string) bool { return u.identity == "" || u.identity == identity }

func (k knownUsers) undecided(userID string) (_ undecided, isUndecided bool) {
	if k.mustStayOut(userID) {
		return undecided{}, false
	}
	if person := k.judged[userID]; person != nil {
		if !person.IsUndecided {
			return undecided{}, false
		}
		return undecided{person.Why(), person.EndAtLatest, person.EndedBy, person.Identity}, true
	}
	doubt := k.observed[userID].Doubt
	return undecided{why: doubt.describe(), endAtLatest: policy.Never}, doubt != ""
}

// keepUndecidedReceivers proposes again each waiting addition and handover whose receiver is undecided.
func (c *grantChanges) keepUndecidedReceivers() {
	for _, batch := range c.last.Waiting {
		if batch.Kind != Addition && batch.Kind != Handover {
			continue
		}
		for _, change := range batch.Changes {
			if c.users.membersByIdentity[change.New] != nil || c.alwaysRemove[change.New] {
				continue
			}
			receiverID := cmp.Or(batch.receiverOf(change), c.users.holderInDecision(change.New).UserID)
			if receiver, isUndecided := c.users.undecided(receiverID); isUndecided && receiver.mayHave(change.New) {
				c.propose(batch.Kind, change)
				c.undecidedReceivers[change.New], c.proposedReasons[change.New] = receiverID, receiver.why
			}
		}
	}
}

// keepUndecidedHolder leaves a grant as it is, but for an end that is certain.
func (c *grantChanges) keepUndecidedHolder(identity string, grant Grant, holder undecided) {
	kind, change := Doubt, Change{Old: identity}
	waiting, waits := c.waitingEndings[identity]
	switch {
	case waits && waiting.kind != Rename:
		kind = waiting.kind
	case waits && holder.mayHave(waiting.New) && c.users.membersByIdentity[waiting.New] == nil &&
		!c.alwaysRemove[waiting.New]:
		kind, change = Rename, waiting.Change
		c.undecidedReceivers[change.New], c.proposedReasons[change.New] = grant.UserID, holder.why
	}
	c.proposeEnding(kind, change, holder.why)
	if holder.endAtLatest.IsBefore(grant.End) {
		c.changed[identity] = endMoves(grant.End, holder.endAtLatest)
		grant.End, grant.EndedBy = holder.endAtLatest, holder.endedBy
		c.grants[identity] = grant
	}
}

// uncertainWithNoGrant returns why each is uncertain, by identity. It goes by user ID where that would name another.
func (r report) uncertainWithNoGrant() map[string]string {
	reasons, watched := map[string]string{}, sync.OnceValue(r.next.watchedUsers)
	for userID, person := range r.users.judged {
		if !person.IsUncertain || r.users.mustStayOut(userID) || watched()[userID] {
			continue
		}
		name := person.Identity
		if _, isGranted := r.next.Grants[name]; name == "" || isGranted || r.users.membersByIdentity[name] != nil {
			name = userID
		}
		reasons[name] = max(reasons[name], person.Why())
	}
	return reasons
}
