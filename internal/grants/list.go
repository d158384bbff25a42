// Package grants has the rules of the access list: which changes go through, and which wait.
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
	Decision                              policy.Decision
	MaxRemovals, MaxAdditions, MaxLeavers model.Optional[int]
	// Approve is the codes of batches to let through.
	Approve []string
	// AlwaysRemove names users who are never granted and never wait.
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
	// OnlyShortened is those identities in the waiting removals that would keep access, with an earlier end.
	OnlyShortened model.Set
	// LostEnds is those that wait, and those that went through in this run.
	LostEnds []EndLoss
	// Uncertain names those whom the data cannot decide, and who neither have a grant nor wait for one.
	Uncertain []string
	// UnmatchedCodes is the entries of Approve that look like this list's codes, and are for no batch.
	UnmatchedCodes []string
	// Expiring is by the user ID of the holder.
	Expiring map[string]Expiry
	// EvidenceCSV is "" unless the policy has include_evidence.
	EvidenceCSV string
	// MayBeRetaking is the sorted identities of those whom a stored pass might have let in.
	MayBeRetaking []string
}

// Held returns everyone whose change waits, and the code that approves it. A change to a grant comes before a lost end.
func (o Outcome) Held() map[string]string {
	held := map[string]string{}
	for _, name := range o.Uncertain {
		held[name] = "" // There is nothing to approve.
	}
	for _, end := range o.LostEnds {
		if end.Waits {
			held[end.Identity] = max(held[end.Identity], end.Code)
		}
	}
	for _, batch := range o.Waiting {
		for _, identity := range batch.Identities() {
			held[identity] = batch.Code
		}
	}
	return held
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
	return l.run(Memory{}, "; accepted with no limit, because the list is new")
}

// TakeOver is the run that creates a list over access which was granted without it. No leaver waits in it.
func (l List) TakeOver(existing []string) Outcome {
	l.MaxLeavers = model.Optional[int]{}
	before := Memory{Grants: map[string]Grant{}}
	for identity := range identitySet(existing) {
		before.Grants[identity] = Grant{End: policy.Never, IsInherited: true}
	}
	return l.run(before, "")
}

// Next is the run after the one that left this memory.
func (l List) Next(last Memory) Outcome {
	next := l.run(last, "")
	// The run may have removed someone whose lost end was kept only for their grant. Its batch is then smaller.
	forgotten := next.waitingLostEnds()
	maps.DeleteFunc(forgotten, func(loss Change, _ bool) bool { return next.Ends.find(loss) != StoredEnd{} })
	if len(forgotten) > 0 {
		last.Ends = filter(last.Ends, func(userID string, end StoredEnd) bool { return !forgotten[end.lossFor(userID)] })
		return l.Next(last)
	}
	return next
}

// Relearn gives a memory that has lost its stored facts those that the list's decision still has.
func (l List) Relearn(m Memory) Memory {
	first := l.First()
	m.Passes, m.Ends, m.Denials = first.Passes, first.Ends, first.Denials
	return m
}

// asIdentity spells a text as an identity, so that one with a capital or a byte-order mark still counts.
func asIdentity(text string) string { return model.Identity(model.WithoutInvisible(text)) }

func identitySet(texts []string) model.Set {
	identities := model.Set{}
	for _, text := range texts {
		identities.Add(asIdentity(text))
	}
	return identities
}
