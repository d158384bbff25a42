package grants

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// StoredEnds is the end dates and the expiries of certificates that a list has seen, by user ID.
type StoredEnds map[string][]StoredEnd

// StoredEnd is the date that one of a person's ends had when it last had one.
type StoredEnd struct {
	policy.EndID
	Date time.Time `json:"date"`
	// UnseenSince is when iSpring stopped showing the person or the certificate, or zero.
	UnseenSince time.Time `json:"unseen_since,omitzero"`
}

// stateAmong says what has become of an end.
func stateAmong(shown []policy.ShownEnd, id policy.EndID) policy.EndState {
	state := policy.EndIsUnseen
	for _, end := range shown {
		if id.Names(end.EndID) {
			state = max(state, end.State)
		}
	}
	return state
}

// usableEnds leaves out the ends that the policy no longer reads, and those that are forgotten.
// Nothing is forgotten of someone who waits.
func (m Memory) usableEnds(terms policy.Terms, now time.Time) StoredEnds {
	waits := m.waitingUserIDs()
	for change := range m.waitingLostEnds() {
		waits.Add(change.UserID)
	}
	usable := make(StoredEnds, len(m.Ends))
	for userID, ends := range m.Ends {
		usable[userID] = slices.DeleteFunc(slices.Clone(ends), func(end StoredEnd) bool {
			_, isRead := terms.NameOf(end.EndID)
			return !isRead || (isForgotten(end.UnseenSince, now) && !waits[userID])
		})
	}
	return usable
}

// dateOf returns the date of an end that a waiting change is about.
func (s StoredEnds) dateOf(change Change) time.Time {
	for _, end := range s[change.UserID] {
		if end.EndID == change.End {
			return end.Date
		}
	}
	return time.Time{}
}

// without takes out, in place, the ends whose loss has gone through.
func (s StoredEnds) without(lostByUser map[string][]lostEnd) StoredEnds {
	for userID, all := range lostByUser {
		for _, lost := range all {
			s[userID] = slices.DeleteFunc(s[userID], func(end StoredEnd) bool { return end.EndID == lost.End && !lost.waits })
		}
	}
	return s
}

// next returns what to store after a run.
// shown has everyone's ends by user ID, and after is the rest of the new memory.
func (s StoredEnds) next(shown map[string][]policy.ShownEnd, after Memory) StoredEnds {
	next := make(StoredEnds, len(shown))
	for userID, ends := range shown {
		if dated := datedAmong(ends); dated != nil {
			next[userID] = dated
		}
	}

	hasGrant := make(model.Set, len(after.Grants))
	for _, grant := range after.Grants {
		hasGrant.Add(grant.UserID)
	}
	for userID, ends := range s {
		for _, end := range ends {
			switch state := stateAmong(shown[userID], end.EndID); {
			case state == policy.EndIsUnseen:
				end.UnseenSince = cmp.Or(end.UnseenSince, after.Observed.Now)
			case state == policy.EndIsUnreadable,
				state == policy.EndIsBlank,                               // Its loss waits.
				state == policy.EndIsBlankAndRefuses && hasGrant[userID]: // Its removal has not gone through yet.
				end.UnseenSince = time.Time{}
			default:
				continue // It has a date, or its blank has cost the person their access.
			}
			next[userID] = append(next[userID], end)
		}
	}
	if len(next) == 0 {
		return nil
	}
	return next
}

// datedAmong has each end that has a date once, with the earliest of its dates.
func datedAmong(shown []policy.ShownEnd) []StoredEnd {
	var dated []StoredEnd
	for _, end := range shown {
		if end.State != policy.EndIsDated || stateAmong(shown, end.EndID) != policy.EndIsDated {
			continue
		}
		if at := slices.IndexFunc(dated, func(other StoredEnd) bool { return other.EndID == end.EndID }); at >= 0 {
			dated[at].Date = model.Earlier(dated[at].Date, end.Date)
		} else {
			dated = append(dated, StoredEnd{EndID: end.EndID, Date: end.Date})
		}
	}
	return dated
}
