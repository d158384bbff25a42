package grants

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// keptUnseenFor is how long a stored fact outlasts what iSpring shows, so that a short reply costs nothing.
const keptUnseenFor = 30 * model.Day

// withoutForgotten is the one rule for forgetting. A pass or an end is kept for 30 days after iSpring stops showing
// it, and for as long as its person holds a grant while out of sight. The decision is the one that the memory is for.
func (m Memory) withoutForgotten(decision policy.Decision, now time.Time) Memory {
	isRecent := func(unseenSince time.Time) bool {
		return unseenSince.IsZero() || now.Before(unseenSince.Add(keptUnseenFor))
	}
	// A holder who is out of sight is no member, so the end of their grant waits.
	waits, inSight := m.waitingHolders(), usersInSight(decision)
	m.Passes = filter(m.Passes, func(userID string, pass StoredPass) bool {
		return isRecent(pass.UnseenSince) || (waits[userID] && !inSight[userID])
	})
	// An end is kept for a waiting holder in sight too. Otherwise a blank could turn their removal into endless access.
	m.Ends = filter(m.Ends, func(userID string, end StoredEnd) bool { return isRecent(end.UnseenSince) || waits[userID] })
	return m
}

// usersInSight returns those whom the decision has facts about.
func usersInSight(decision policy.Decision) model.Set {
	userIDs := make(model.Set, len(decision.People))
	for _, person := range decision.People {
		userIDs[person.UserID] = person.Status == model.Active
	}
	return userIDs
}

// filter returns a copy of some facts by user ID, with only those to keep. It returns nil if none is left.
func filter[Facts ~map[string][]Fact, Fact any](all Facts, keep func(userID string, fact Fact) bool) Facts {
	kept := make(Facts, len(all))
	for userID, facts := range all {
		facts = slices.DeleteFunc(slices.Clone(facts), func(fact Fact) bool { return !keep(userID, fact) })
		if len(facts) > 0 {
			kept[userID] = facts
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}
