package grants

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// A plan cannot read the clock. A decision's AsOf covers the policy's deadlines, but not the stored
// ones. So the refresh records the time for the plan. It does that only if the plan may need it, because an
// unchanged account must write nothing.

// Issued is the decisions that the provider has given in this run. The CLI reads a policy before it refreshes the
// list, so the decision that the plan will get is among them, unless it comes from elsewhere.
type Issued struct {
	// HasStored is set if the list's stored decision is one of them.
	HasStored bool
	// Others has a function that returns each of the rest.
	Others []func() policy.Decision
}

// timeOf returns the time that a plan goes by.
func (l List) timeOf(m Memory) time.Time { return model.Later(m.Observed.Now, l.Decision.AsOf) }

// timeMatters reports whether a plan could come out differently now than at the time that it would go by.
func (l List) timeMatters(m Memory, now time.Time, issued Issued) bool {
	// New terms can move the end of a stored fact anywhere. A new decision rewrites the state anyway.
	mayGetNewTerms := !issued.HasStored && (len(issued.Others) > 0 || len(m.Passes)+len(m.Ends) > 0)
	if mayGetNewTerms || now.Before(m.Observed.Now) { // A fixture's clock can go back.
		return true
	}

	planned := l.timeOf(m)
	// The configuration may now give the list the decision of another policy.
	retakes := filter(m.Passes, func(_ string, pass StoredPass) bool { return pass.WasRetaken })
	changesARetaker := func(get func() policy.Decision) bool {
		other := get()
		isNoRetaker := func(p *policy.Person) bool { return retakes[p.UserID] == nil }
		other.People = slices.DeleteFunc(slices.Clone(other.People), isNoRetaker)
		return m.judgesDifferently(other, planned, now)
	}
	if m.judgesDifferently(l.Decision, planned, now) ||
		(retakes != nil && slices.ContainsFunc(issued.Others, changesARetaker)) {
		return true
	}

	// Ask the clock what else a plan would. The answers are not needed, only the last moment that it has reached.
	clock := model.ClockAt(now)
	for _, grant := range m.Grants {
		grant.End.IsReached(clock)
		grant.End.IsWithin(l.Decision.Terms.WarnDays, clock)
	}
	waiting := m.waitingLostEnds()
	for userID, ends := range m.Ends {
		for _, end := range ends {
			// Forgetting an end can end its own hold, or make a lost end of the older certificate that it renewed.
			isRenewal := func(older StoredEnd) bool { return older.UnseenSince.IsZero() && older.isRenewedBy(end) }
			if !end.UnseenSince.IsZero() && (waiting[end.lossFor(userID)] || slices.ContainsFunc(ends, isRenewal)) {
				clock.HasReached(end.UnseenSince.Add(keptUnseenFor))
			}
		}
	}
	return clock.LastReached().After(planned)
}

// judgesDifferently reports whether anyone's judgement, with the stored facts, has changed since that moment.
func (m Memory) judgesDifferently(decision policy.Decision, since, now time.Time) bool {
	judge := policy.NewJudge(decision.Terms)
	return slices.ContainsFunc(decision.People, func(person *policy.Person) bool {
		person = m.Ends.addTo(m.Passes.addTo(person, decision.Terms), decision.Terms)
		return judge.LastChange(judge.Assess(person, now), since).After(since)
	})
}
