package grants

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// A plan cannot read the clock. A decision's AsOf does for all that the policy knows, but not for what only the list
// has stored. So the refresh records the time for the plan. It does that only if the plan may need it, because an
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
	mayGetNewTerms := !issued.HasStored && (len(issued.Others) > 0 || m.hasStoredFacts())
	if mayGetNewTerms || now.Before(m.Observed.Now) { // A fixture's clock can go back.
		return true
	}

	// Ask the clock all that a plan would. The answers are not needed, only the last moment that it has reached.
	clock := model.ClockAt(now)
	m.judge(l.Decision.Terms, l.Decision.People, now, clock)
	for _, grant := range m.Grants {
		grant.End.IsReached(clock)
		grant.End.IsWithin(l.Decision.Terms.WarnDays, clock)
	}
	for change := range m.waitingLostEnds() {
		clock.HasReached(m.Ends.dateOf(change))
	}
	// The configuration may now give the list the decision of another policy.
	if retakers := m.Passes.retakers(); len(retakers) > 0 {
		for _, get := range issued.Others {
			other := get()
			isNoRetaker := func(p *policy.Person) bool { return !retakers[p.UserID] }
			m.judge(other.Terms, slices.DeleteFunc(slices.Clone(other.People), isNoRetaker), now, clock)
		}
	}
	return clock.LastReached().After(l.timeOf(m))
}

func (m Memory) hasStoredFacts() bool { return len(m.Passes)+len(m.Ends) > 0 }

// judge is called for the questions that it asks the clock.
func (m Memory) judge(terms policy.Terms, people []*policy.Person, now time.Time, clock *model.Clock) {
	judge := policy.NewJudge(terms, clock)
	for _, person := range people {
		judge.Assess(m.Passes.addTo(person, terms, now))
	}
}
