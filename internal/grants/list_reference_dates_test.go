package grants

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// This is the part of the reference that deals with lost ends.

type seenDate struct {
	value string
	// code is set while its loss waits.
	code        string
	unseenSince time.Time
}

func (r *reference) showsDateOf(u *model.User) bool {
	return u != nil && u.DepartmentID == "in" && u.Status == model.Active
}

func (r *reference) reportWithOldDates(userIDs model.Set) policy.Report {
	users := slices.Clone(r.users)
	for i, u := range users {
		if userIDs[u.ID] {
			users[i] = u.Clone()
			*until(users[i]) = r.dates[u.ID].value
		}
	}
	return policy.Decide(policy.Account{Users: users}, r.policy(), r.now)
}

func (r *reference) hasWaitingGrant(userID string) bool {
	for s := range r.waiting {
		if s.Kind != Rename && (r.holdings[s.Old].userID == userID || r.holdings[s.New].userID == userID) {
			return true
		}
	}
	return false
}

// forgetOldDates returns the users whose forgotten date was waiting.
func (r *reference) forgetOldDates() (waited []string) {
	for userID, date := range r.dates {
		if !date.unseenSince.IsZero() && r.now.Sub(date.unseenSince) >= 30*model.Day && !r.hasWaitingGrant(userID) {
			if date.code != "" {
				waited = append(waited, userID)
			}
			delete(r.dates, userID)
		}
	}
	return waited
}

// lostDates brings the dates up to date, and returns the users whose date is lost, by the code of their batch.
func (r *reference) lostDates() map[string][]string {
	lost := map[string][]string{}
	for userID, date := range r.dates {
		u := r.user(userID)
		isLost := date.code != "" && !r.hasLeft(userID)
		date.unseenSince = cmp.Or(date.unseenSince, r.now)
		if r.showsDateOf(u) {
			isLost, date.unseenSince = *until(u) == "", time.Time{}
		}
		if isLost {
			lost[date.code] = append(lost[date.code], userID)
		}
		date.code = ""
		r.dates[userID] = date
	}
	for _, u := range r.users {
		if r.showsDateOf(u) && *until(u) != "" {
			r.dates[u.ID] = seenDate{value: *until(u)}
		}
	}
	return lost
}

// advanceDates returns the users whose lost end waits, and those whose is approved in this run.
func (r *reference) advanceDates(shown map[string]string) (held model.Set, approved []string) {
	held = model.Set{}
	for oldCode, userIDs := range r.lostDates() {
		code := cmp.Or(oldCode, shown[userIDs[0]])
		isLarge := r.exceedsLimit(slices.Repeat([]step{{Kind: LostEnd}}, len(userIDs)))
		isApproved := code != "" && slices.Contains(r.list.Approve, code)
		if isLarge {
			r.statistics[fmt.Sprint("lost end approved ", isApproved)]++
		}
		switch {
		case isApproved:
			approved = append(approved, userIDs...)
		case !isLarge:
			r.forgetDatesOf(userIDs)
		default:
			held.Add(userIDs...)
			for _, userID := range userIDs {
				date := r.dates[userID]
				date.code = cmp.Or(code, "a code that the list did not give")
				r.dates[userID] = date
			}
		}
	}
	return held, approved
}

func (r *reference) forgetDatesOf(userIDs []string) {
	for _, userID := range userIDs {
		delete(r.dates, userID)
	}
}

// nameOf is a user's key in held, if they wait for a lost end.
func (r *reference) nameOf(userID string) string {
	if u := r.user(userID); u != nil && u.DepartmentID == "in" && u.Login() != "" {
		return u.Login()
	}
	name := ""
	for identity, held := range r.holdings {
		if _, hasMember := r.lastMembers[identity]; held.userID == userID && !hasMember {
			name = max(name, identity)
		}
	}
	return cmp.Or(name, userID)
}
