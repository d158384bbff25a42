package grants

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// settle lets each batch of proposed changes through, or holds it whole.
func (c *grantChanges) settle(approvals *approvals, remark string) {
	for _, batch := range intoBatches(kindsOfGrant, c.proposed, c.last.Waiting) {
		if batch.Kind == Handover {
			batch.Logins = c.explainHandovers(batch.Changes)
		}
		if batch.Kind == Addition {
			batch.Receivers = c.receiversOf(batch.Changes)
		}
		settlement := approvals.settle(batch)
		if settlement.Waits {
			continue
		}
		decided, rest := c.setUndecidedApart(batch)
		c.letThrough(decided, settlement.remark()+remark)
		if len(rest.Changes) > 0 {
			approvals.waiting = append(approvals.waiting, rest)
			c.endGrantsHandedOver(rest, settlement.remark())
		}
		if batch.Kind == Leaver && !settlement.IsApproved {
			c.departures.Leavers += len(batch.Changes)
		}
	}
}

func (c *grantChanges) receiversOf(additions []Change) map[string]string {
	receivers := make(map[string]string, len(additions))
	for _, change := range additions {
		receivers[change.New] = c.receiverOf(change.New)
	}
	return receivers
}

// receiverOf returns the ID of the user who would get an identity that is proposed.
func (c *grantChanges) receiverOf(identity string) string {
	if member := c.users.membersByIdentity[identity]; member != nil {
		return member.UserID
	}
	return c.undecidedReceivers[identity]
}

// setUndecidedApart splits off the changes that would grant something to a user who is undecided.
func (c *grantChanges) setUndecidedApart(batch Batch) (decided, rest Batch) {
	decided, rest = batch, batch
	isUndecided := func(change Change) bool { return c.undecidedReceivers[change.New] != "" }
	decided.Changes = slices.DeleteFunc(slices.Clone(batch.Changes), isUndecided)
	rest.Changes = slices.DeleteFunc(slices.Clone(batch.Changes), func(change Change) bool { return !isUndecided(change) })
	switch {
	case len(rest.Changes) == 0:
	case batch.Kind == Handover:
		rest.Logins = c.explainHandovers(rest.Changes)
	case batch.Kind == Addition:
		rest.Receivers = c.receiversOf(rest.Changes)
	}
	return decided, rest
}

// endGrantsHandedOver takes the last holder's grant once a handover is approved, although its receiver must wait.
// The account's password may be the receiver's already.
func (c *grantChanges) endGrantsHandedOver(batch Batch, remark string) {
	for _, change := range batch.Changes {
		if _, isGranted := c.grants[change.New]; isGranted && batch.Kind == Handover {
			delete(c.grants, change.New)
			c.changed[change.New] = "has handed their identity over" + remark
		}
	}
}

// explainHandovers gives each its reason, and returns the logins of the last holders. A user who had two identities
// gets one login in both reasons, since the batch stores only one.
func (c *grantChanges) explainHandovers(handovers []Change) map[string]string {
	logins := map[string]string{}
	for _, change := range handovers {
		logins[change.FromUserID] = c.lastHolders[change.New].Login
	}
	for _, change := range handovers {
		if to := c.users.membersByIdentity[change.New]; to != nil {
			from := Holder{UserID: change.FromUserID, Login: logins[change.FromUserID]}
			c.proposedReasons[change.New] = whyHandover(from, holderOf(to.Person))
		}
	}
	return logins
}

// letThrough makes the changes. The remark follows each reason.
func (c *grantChanges) letThrough(batch Batch, remark string) {
	for _, identity := range batch.Identities() {
		reason := c.proposedReasons[identity]
		member, hasMember := c.users.membersByIdentity[identity]
		if before, wasGranted := c.last.Grants[identity]; wasGranted && batch.Kind == Handover {
			reason += andEndMoves(before.End, member.End)
		}
		c.changed[identity] = reason + remark

		if hasMember { // That includes a removal which is only an earlier end.
			c.grants[identity] = grantTo(member)
		} else {
			delete(c.grants, identity)
		}
	}
}

// revoked returns those who have had access and have none after this run.
// Forget applies only to earlier runs, so that an account is always switched off before it is deleted.
func (c *grantChanges) revoked(l List) map[string]Revocation {
	if !l.KeepRevoked {
		return nil
	}
	revoked, forget := map[string]Revocation{}, identitySet(l.Forget)
	for identity, revocation := range c.last.Revoked {
		if !forget[identity] {
			revoked[identity] = revocation
		}
	}
	for identity, grant := range c.last.Grants {
		revoked[identity] = Revocation{grant.Holder, grant.Name, model.OneLine(c.changed[identity])}
	}
	for identity := range c.grants {
		delete(revoked, identity)
	}
	return revoked
}

// addLostEnds counts those that went through among the run's changes.
func (c *grantChanges) addLostEnds(lostEnds []EndLoss) {
	for _, end := range lostEnds {
		if !end.Waits {
			c.changed[end.Identity] = joinReasons(c.changed[end.Identity], end.Reason+end.remark())
		}
	}
}

// lastChange is this run's, unless it changed nothing.
func (c *grantChanges) lastChange() map[string]string {
	if len(c.changed) == 0 {
		return c.last.LastChange
	}
	return c.changed
}
