package grants

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// keptUnseenFor is how long a stored fact outlasts what iSpring shows, so that a short reply costs nothing.
const keptUnseenFor = 30 * model.Day

// untilApplied is the UnseenSince of a fact that a plan is the first to miss. The time that a plan goes by may be
// months old, so the 30 days start only when the plan is applied. It is far enough ahead that nothing is forgotten.
var untilApplied = time.Date(9000, time.January, 1, 0, 0, 0, 0, time.UTC)

// AppliedAt returns the memory in which the 30 days have started for each fact that its plan was the first to miss.
func (m Memory) AppliedAt(now time.Time) Memory {
	m.Passes = started(m.Passes, func(pass *StoredPass) *time.Time { return &pass.UnseenSince }, now)
	m.Ends = started(m.Ends, func(end *StoredEnd) *time.Time { return &end.UnseenSince }, now)
	return m
}

// started returns the facts themselves if it has nothing to start, and otherwise a copy.
func started[Facts ~map[string][]Fact, Fact any](all Facts, unseenSince func(*Fact) *time.Time, now time.Time) Facts {
	result, isCopy := all, false
	for userID, facts := range all {
		for i := range facts {
			if !unseenSince(&facts[i]).Equal(untilApplied) {
				continue
			}
			if !isCopy {
				result, isCopy = filter(all, func(string, Fact) bool { return true }), true
			}
			*unseenSince(&result[userID][i]) = now
		}
	}
	return result
}

// retentionScope says, by user ID, whom a decision has facts about, and who would lose access by a change that waits.
type retentionScope struct{ inSight, waits model.Set }

// retentionScope takes the decision that the memory is for.
func (m Memory) retentionScope(decision policy.Decision) retentionScope {
	inSight := make(model.Set, len(decision.People))
	for _, person := range decision.People {
		inSight[person.UserID] = person.Status == model.Active
	}
	return retentionScope{inSight, m.waitingHolders()}
}

// withoutForgotten is the one rule for forgetting. A pass or an end is kept for 30 days after iSpring stops showing
// it, and for as long as its person holds a grant while out of sight.
func (m Memory) withoutForgotten(users retentionScope, now time.Time) Memory {
	isRecent := func(unseenSince time.Time) bool {
		return unseenSince.IsZero() || now.Before(unseenSince.Add(keptUnseenFor))
	}
	// A holder who is out of sight is no member, so the end of their grant waits.
	m.Passes = filter(m.Passes, func(userID string, pass StoredPass) bool {
		return isRecent(pass.UnseenSince) || (users.waits[userID] && !users.inSight[userID])
	})
	// An end is kept for a waiting holder in sight too. Otherwise a blank could turn their removal into endless access.
	m.Ends = filter(m.Ends, func(userID string, end StoredEnd) bool {
		return isRecent(end.UnseenSince) || users.waits[userID]
	})
	return m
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
