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
	// UnseenSince is when iSpring stopped showing it, or zero.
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

func (e StoredEnd) lossFor(userID string) Change { return Change{UserID: userID, End: e.EndID} }

// find returns the end that a change is about, or the zero value.
func (s StoredEnds) find(change Change) StoredEnd {
	for _, end := range s[change.UserID] {
		if end.EndID == change.End {
			return end
		}
	}
	return StoredEnd{}
}

// addTo returns the person with the old date in the place of each stored end that is blank now.
func (s StoredEnds) addTo(person *policy.Person, terms policy.Terms) *policy.Person {
	for _, end := range s[person.UserID] {
		if stateAmong(terms.EndsOf(person), end.EndID) == policy.EndIsBlank {
			person = terms.WithEnd(person, end.EndID, end.Date)
		}
	}
	return person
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

	hasGrant, waitingEnds := make(model.Set, len(after.Grants)), after.waitingLostEnds()
	for _, grant := range after.Grants {
		hasGrant.Add(grant.UserID)
	}
	for userID, ends := range s {
		for _, end := range ends {
			switch state := stateAmong(shown[userID], end.EndID); {
			case state == policy.EndIsUnseen, state == policy.EndIsUnreadable && waitingEnds[end.lossFor(userID)]:
				end.UnseenSince = cmp.Or(end.UnseenSince, untilApplied)
			case state == policy.EndIsUnreadable, state == policy.EndIsBlank,
				state == policy.EndIsBlankAndRefuses && hasGrant[userID]: // Its removal has not gone through yet.
				end.UnseenSince = time.Time{}
			default:
				continue // It has a date, or its blank has cost the person their access.
			}
			next[userID] = append(next[userID], end)
		}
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
