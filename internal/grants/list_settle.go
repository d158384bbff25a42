package grants

// settle lets each batch of proposed changes through, or holds it whole.
func (c *grantChanges) settle(approvals *approvals, remark string) {
	for _, batch := range intoBatches(kindsOfGrant, c.proposed, c.last.Waiting) {
		if batch.Kind == Handover {
			batch.Logins = c.explainHandovers(batch.Changes)
		}
		settlement := approvals.settle(batch)
		if settlement.Waits {
			continue
		}
		c.letThrough(batch, settlement.remark()+remark)
		if settlement.Code != "" && !settlement.IsApproved && len(batch.Changes) > 0 {
			c.released = append(c.released, batch)
		}
		if batch.Kind == Leaver && !settlement.IsApproved {
			c.departures.Leavers += len(batch.Changes)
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
		from, to := Holder{UserID: change.FromUserID, Login: logins[change.FromUserID]}, c.users.membersByIdentity[change.New]
		c.proposedReasons[change.New] = whyHandover(from, holderOf(to.Person))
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
		revoked[identity] = Revocation{grant.Holder, grant.Name, c.changed[identity]}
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
