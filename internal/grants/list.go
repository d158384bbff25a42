// Package grants has the rules of the access list and the guard: which changes go through, and which wait.
// Everything in it is a pure function of a decision and of what the last run left.
package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// List is the arguments of an access list. It decides which of a policy's changes go through.
type List struct {
	Name                      string
	Decision                  policy.Summary
	MaxRemovals, MaxAdditions model.Optional[int]
	// Approve is the codes of batches to let through.
	Approve []string
	// AlwaysRemove is identities that are never granted and never wait.
	AlwaysRemove []string
}

// Outcome is the result of one run of a list.
type Outcome struct {
	Memory
	// Reasons has a sentence for everyone who waits, and for everyone in the last change, by identity.
	Reasons map[string]string
}

// Held returns everyone whose change waits, and the code that approves it.
func (o Outcome) Held() map[string]string {
	held := map[string]string{}
	for _, batch := range o.Waiting {
		for _, identity := range batch.Identities() {
			held[identity] = batch.Code
		}
	}
	return held
}

// First is the run that creates a list with nothing to compare against. It accepts the members as they are.
func (l List) First() Outcome {
	l.MaxAdditions = model.Optional[int]{}
	first := l.Next(Memory{})
	for identity := range first.Reasons {
		first.Reasons[identity] += "; accepted with no limit, because the list is new"
	}
	first.LastChange = maps.Clone(first.Reasons)
	return first
}

// Next is the run after the one that left this memory.
func (l List) Next(last Memory) Outcome {
	r := newListRun(l, last.Facts)
	changes := r.sortOut(last.Grants)
	waiting, spentCodes := r.judgeBatches(changes, last)

	next := Outcome{Memory: Memory{
		Grants: r.grants, Waiting: waiting, LastChange: last.LastChange,
		SpentCodes: spentCodes, Salt: last.Salt, Facts: r.factsToKeep(),
	}}
	if len(r.changed) > 0 {
		next.LastChange = r.changed
	}
	next.Reasons = map[string]string{}
	maps.Copy(next.Reasons, next.LastChange)
	for identity := range next.Held() {
		next.Reasons[identity] = r.reasons[identity]
	}
	return next
}

// listRun is one run of a list, while it is worked out.
type listRun struct {
	List
	roll
	// grants starts with everyone who does not go at once. The changes that go through are then made to it.
	grants map[string]Grant
	// reasons has a sentence for each identity in a change that may have to wait.
	reasons map[string]string
	// changed has a sentence for each identity that this run adds or removes.
	changed map[string]string
}

func newListRun(l List, facts Facts) *listRun {
	return &listRun{
		List: l, roll: newRoll(l.Decision, facts, l.AlwaysRemove),
		grants: map[string]Grant{}, reasons: map[string]string{}, changed: map[string]string{},
	}
}

// sortOut is the list's rule. It settles who stays and who goes at once, and returns the changes that count.
func (r *listRun) sortOut(granted map[string]Grant) map[Change]bool {
	changes, renamedTo := map[Change]bool{}, model.Set{}
	for _, identity := range slices.Sorted(maps.Keys(granted)) {
		grant := granted[identity]
		if grant.UserID == "" {
			grant.UserID = r.userWith(identity)
		}
		member, isMember := r.membersByIdentity[identity]
		sameUser, userIsMember := r.membersByUser[grant.UserID]
		_, newIdentityIsGranted := granted[sameUser.Identity]

		switch {
		case r.alwaysRemove[identity]:
			r.changed[identity] = "is in always_remove"
		case isMember:
			r.grants[identity] = Grant{member.UserID, member.End}
		case r.isCertainlyOut(grant.UserID):
			r.changed[identity] = r.whyOut(grant.UserID)
		case grant.End.HasPassed(r.facts.Now):
			r.changed[identity] = "had access until " + string(grant.End) + "; " + r.whyNoLonger(grant.UserID)
		case userIsMember && !newIdentityIsGranted:
			r.grants[identity] = grant
			changes[Change{Old: identity, New: sameUser.Identity}] = true
			r.reasons[identity] = r.whyNoLonger(grant.UserID)
			r.reasons[sameUser.Identity] = "is the new identity of " + identity
			renamedTo.Add(sameUser.Identity)
		default:
			r.grants[identity] = grant
			changes[Change{Old: identity}] = true
			r.reasons[identity] = r.whyNoLonger(grant.UserID)
		}
	}

	for identity, member := range r.membersByIdentity {
		if _, isGranted := granted[identity]; !isGranted && !renamedTo[identity] {
			changes[Change{New: identity}] = true
			r.reasons[identity] = member.Reason
		}
	}
	return changes
}

// letThrough makes the changes. The remark follows each reason, so that the plan shows why a hold has ended.
func (r *listRun) letThrough(batch Batch, remark string) {
	for _, change := range batch.Changes {
		delete(r.grants, change.Old)
		if member, found := r.membersByIdentity[change.New]; found {
			r.grants[change.New] = Grant{member.UserID, member.End}
		}
	}
	for _, identity := range batch.Identities() {
		r.changed[identity] = r.reasons[identity] + remark
	}
}

// factsToKeep names the users whom the next refresh must look up, with what is known of them so far.
func (r *listRun) factsToKeep() Facts {
	kept := Facts{Now: r.facts.Now, Users: map[string]UserFacts{}}
	for _, member := range r.Decision.Members {
		kept.Users[member.UserID] = r.facts.Users[member.UserID]
	}
	for _, grant := range r.grants {
		kept.Users[grant.UserID] = r.facts.Users[grant.UserID]
	}
	delete(kept.Users, "")
	return kept
}
