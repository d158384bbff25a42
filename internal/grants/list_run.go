package grants

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// listRun is one run of a list, while it is worked out.
type listRun struct {
	args List
	// now is the time that the run goes by, and clock stands at it.
	now       time.Time
	clock     *model.Clock
	users     knownUsers
	approvals *approvals
	// alwaysRemove is the entries of that argument.
	alwaysRemove model.Set
	// last is what the last run left, with the lock-outs and the holders that the decision adds, less the forgotten ends.
	last Memory
	// waitingHandovers and waitingLeavers are from the last run, by identity.
	waitingHandovers map[string]Change
	waitingLeavers   model.Set
	// lastHolders has, by identity, whom each handover is from.
	lastHolders map[string]Holder

	// shownEnds and lostEnds are by user ID.
	shownEnds map[string][]policy.ShownEnd
	lostEnds  map[string][]lostEnd
	// readmitted is the users whom only the old date of an approved lost end kept out.
	readmitted model.Set

	// grants starts with everyone who does not go at once. The changes that go through are then made to it.
	grants map[string]Grant
	// proposed is the changes that may have to wait, and proposedReasons has a sentence for each identity in them.
	proposed        map[Kind]map[Change]bool
	proposedReasons map[string]string
	onlyShortened   model.Set
	// changed has a sentence for each identity whose access this run changes. remark follows each that was proposed.
	changed    map[string]string
	remark     string
	departures Departures
}

// newListRun has the policy's rule judge everyone, on the decision's facts and the stored ones.
func newListRun(l List, last Memory) *listRun {
	now := l.timeOf(last)
	last.LockOuts, last.Denials = l.lockOuts(last, nil), l.denials(last)
	last.Ends = last.usableEnds(l.Decision.Terms, now)
	r := &listRun{
		args: l, last: last, now: now, clock: model.ClockAt(now), approvals: newApprovals(l, last),
		alwaysRemove:     identitySet(l.AlwaysRemove),
		waitingHandovers: map[string]Change{}, waitingLeavers: model.Set{}, lastHolders: map[string]Holder{},
		shownEnds: map[string][]policy.ShownEnd{}, lostEnds: map[string][]lostEnd{}, readmitted: model.Set{},
		grants:   make(map[string]Grant, len(last.Grants)),
		proposed: map[Kind]map[Change]bool{}, proposedReasons: map[string]string{}, onlyShortened: model.Set{},
		changed: map[string]string{},
	}

	people := make([]*policy.Person, len(l.Decision.People))
	for i, person := range l.Decision.People {
		people[i] = last.Passes.addTo(person, l.Decision.Terms, now)
	}
	r.settleLostEnds(people)
	judge, judgements := policy.NewJudge(l.Decision.Terms, r.clock), make([]*policy.Judgement, len(people))
	for i, person := range people {
		judgements[i] = r.judge(judge, person)
	}
	r.users = newKnownUsers(l.Decision, judgements, last, r.clock)
	r.last = last.withHolders(r.users.holderInDecision)

	for _, batch := range last.Waiting {
		for _, change := range batch.Changes {
			if batch.Kind == Handover {
				r.waitingHandovers[change.New] = change
				r.lastHolders[change.New] = Holder{UserID: change.FromUserID, Login: batch.Logins[change.FromUserID]}
			}
			if batch.Kind == Leaver {
				r.waitingLeavers.Add(change.Old)
			}
		}
	}
	return r
}

// finish applies the list's rule to the judgements, and gathers all that follows from it.
func (r *listRun) finish() Outcome {
	r.classify()
	r.settleBatches()
	waitingEnds := r.reportLostEnds()

	next := Memory{
		Grants: r.grants, Revoked: r.revoked(), Waiting: r.approvals.waiting, LastChange: r.last.LastChange,
		SpentCodes: r.approvals.spentCodes(), Salt: r.last.Salt, LockOuts: r.last.LockOuts, Denials: r.last.Denials,
	}
	next.Observed = Observed{Now: r.now, Users: next.usersWorthKeeping(r.args.Decision, r.last.Observed.Users)}
	next.Passes = r.last.Passes.next(r.args.Decision, next.waitingUserIDs(), r.now)
	next.Ends = r.last.Ends.without(r.lostEnds).next(r.shownEnds, next)
	if len(r.changed) > 0 {
		next.LastChange = r.changed
	}
	return Outcome{
		Memory: next, Reasons: r.reasonsToShow(next, waitingEnds), Departures: r.departures,
		OnlyShortened: r.onlyShortened, WaitingEnds: waitingEnds, UnmatchedCodes: r.approvals.unmatchedCodes(),
		Expiring: r.expiring(), EvidenceCSV: r.evidenceCSV(next),
	}
}

func (r *listRun) finishFirst() Outcome {
	first := r.finish()
	for userID, person := range r.users.judged {
		if person.MayBeRetaking() && !r.users.mustStayOut(userID) {
			first.MayBeRetaking = append(first.MayBeRetaking, person.Identity)
		}
	}
	slices.Sort(first.MayBeRetaking)
	return first
}
