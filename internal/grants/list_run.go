package grants

import (
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// run works out one run of the list. The remark follows the reason of each change that could have waited.
func (l List) run(last Memory, remark string) Outcome {
	now, terms := l.timeOf(last), l.Decision.Terms
	clock, approvals := model.ClockAt(now), newApprovals(l, last)

	// Find who must stay out.
	last.LockOuts, last.Denials = l.lockOuts(last, nil), l.denials(last)
	users := newKnownUsers(l.Decision, last)

	// Settle the lost ends first, because an old date stands until its loss goes through.
	people := make([]*policy.Person, len(l.Decision.People))
	for i, person := range l.Decision.People {
		people[i] = last.Passes.addTo(person, terms)
	}
	ends := settleLostEnds(people, terms, last, users, approvals)

	// Judge everyone by the policy's own rule, with the stored facts.
	judge := policy.NewJudge(terms)
	for _, person := range people {
		users.addJudgement(judge.Assess(ends.standing.addTo(person, terms), now), clock)
	}
	last = last.withHolders(users.holderInDecision)

	// Compare the members with the last grants, and let each batch of changes through or hold it.
	changes := newGrantChanges(l, last, users, clock)
	changes.classify(ends.readmitted(users, judge, now))
	changes.settle(approvals, remark)
	lostEnds := ends.namedLosses(users, changes.grants)
	changes.addLostEnds(lostEnds)

	// Work out what to remember.
	next := Memory{
		Grants: changes.grants, Revoked: changes.revoked(l), PastHolders: changes.pastHolders(l),
		Waiting: approvals.waiting, LastChange: changes.lastChange(),
		SpentCodes: approvals.spentCodes(), Salt: last.Salt, LockOuts: last.LockOuts, Denials: last.Denials,
	}
	next.Observed = Observed{Now: now, Users: next.usersWorthKeeping(l.Decision, last.Observed.Users)}
	scope := next.retentionScope(l.Decision)
	next.Passes = last.Passes.next(l.Decision, scope, now)
	next.Ends = ends.standing.next(ends.shown, next)
	next = next.withoutForgotten(scope, now)

	shown := report{terms, users, changes, lostEnds, next}
	uncertain := shown.uncertainWithNoGrant()
	return Outcome{
		Memory: next, Reasons: shown.reasons(uncertain), Expiring: shown.expiring(clock), EvidenceCSV: shown.evidenceCSV(),
		Departures: changes.departures, OnlyShortened: changes.onlyShortened, LostEnds: lostEnds,
		Uncertain:      slices.Sorted(maps.Keys(uncertain)),
		UnmatchedCodes: approvals.unmatchedCodes(), MayBeRetaking: shown.mayBeRetaking(),
	}
}

// report turns a finished run into what is shown of it.
type report struct {
	terms    policy.Terms
	users    knownUsers
	changes  *grantChanges
	lostEnds []EndLoss
	next     Memory
}

func (r report) mayBeRetaking() (identities []string) {
	for userID, person := range r.users.judged {
		if person.MayBeRetaking() && !r.users.mustStayOut(userID) {
			identities = append(identities, person.Identity)
		}
	}
	slices.Sort(identities)
	return identities
}
