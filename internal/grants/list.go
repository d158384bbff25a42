// Package grants has the rules of the access list and the guard: which changes go through, and which wait.
// Everything in it is a pure function of a decision and of what the last run left.
package grants

import (
	"maps"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// List is the arguments of an access list. It decides which of a policy's changes go through.
type List struct {
	Name                                  string
	Decision                              policy.Summary
	MaxRemovals, MaxAdditions, MaxLeavers model.Optional[int]
	// Approve is the codes of batches to let through.
	Approve []string
	// AlwaysRemove is the identities and IDs of users who are never granted and never wait.
	AlwaysRemove []string
	// KeepRevoked remembers those who lose access, until they are in Forget.
	KeepRevoked bool
	Forget      []string
}

// Outcome is the result of one run of a list.
type Outcome struct {
	Memory
	// Reasons has a sentence for everyone who waits, is in the last change or is in on a stored pass, by identity.
	Reasons    map[string]string
	Departures Departures
	// UnmatchedCodes is the entries of Approve that look like this list's codes, and are for no batch.
	UnmatchedCodes []string
}

// Departures counts everyone who went in one run without being judged against max_removals.
type Departures struct {
	// Leavers is those whom max_leavers could have held.
	Leavers int
	// Ended is those whose end had passed.
	Ended int
	// Others is those who are denied or in always_remove, and those whose identity is now a leaver's or a stranger's.
	Others int
}

// Total is how many went.
func (d Departures) Total() int { return d.Leavers + d.Ended + d.Others }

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

// TakeOver is the run that creates a list over access which was granted without it. No leaver waits in it.
func (l List) TakeOver(existing []string) Outcome {
	l.MaxLeavers = model.Optional[int]{}
	before := Memory{Grants: map[string]Grant{}}
	for identity := range identitySet(existing) {
		before.Grants[identity] = Grant{End: policy.Never, IsInherited: true}
	}
	return l.Next(before)
}

// Next is the run after the one that left this memory.
func (l List) Next(last Memory) Outcome {
	retakes := restorePasses(l.Decision, last.Passes, last.Facts.Now)
	l.Decision = retakes.decision
	r := newListRun(l, last, retakes)
	r.classify()
	batches := r.judgeBatches()

	next := Outcome{Departures: r.departures, UnmatchedCodes: batches.unmatchedCodes, Memory: Memory{
		Grants: r.grants, Revoked: r.revoked(), Waiting: batches.waiting, LastChange: last.LastChange,
		SpentCodes: batches.spentCodes, Salt: last.Salt, LockOuts: r.lockOuts,
	}}
	next.Facts = Facts{Now: last.Facts.Now, Users: next.factsWorthKeeping(l.Decision, last.Facts.Users)}
	next.Passes = last.Passes.next(retakes.trainees, next.waitingUserIDs(), last.Facts.Now)
	if len(r.changed) > 0 {
		next.LastChange = r.changed
	}
	next.Reasons = r.reasonsToShow(next.Memory)
	return next
}

// identitySet spells each text as an identity, so that one typed with a capital still counts.
func identitySet(texts []string) model.Set {
	identities := model.Set{}
	for _, text := range texts {
		identities.Add(model.Identity(text))
	}
	return identities
}
