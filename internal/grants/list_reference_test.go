package grants

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// reference is the list's rule written the plain way. It sees the company itself, and keeps its own records.
type reference struct {
	*world
	holdings map[string]holding
	// revoked has the last holder of each identity.
	revoked map[string]string
	// shownAsRevoked is those of them that have gone since keep_revoked was set.
	shownAsRevoked []string
	// waiting has the code of each change that waits.
	waiting   map[step]string
	pastCodes model.Set
	// matched has the users whom each entry of always_remove has matched.
	matched map[string]model.Set
	// dates is the end dates that the list has seen, by user ID.
	dates map[string]seenDate
	// receivers has the user whom each waiting addition is for, by identity.
	receivers map[string]string
	// undecided has each user whom the data cannot decide in this run, and the end that they would otherwise have.
	undecided map[string]policy.End
	// isUncertain has those of them with an odd result, whose identity is their own.
	isUncertain model.Set
	// lastMembers is those of the last run, by identity.
	lastMembers map[string]holding
	// statistics counts how often each row of the rule, and each fate of a batch, came up.
	statistics map[string]int
}

type holding struct {
	userID      string
	end         policy.End
	isInherited bool
}

// step is a change of a kind.
type step struct {
	Kind
	Change
}

func newReference(w *world, statistics map[string]int) reference {
	return reference{
		w, map[string]holding{}, map[string]string{}, nil, map[step]string{}, model.Set{}, map[string]model.Set{},
		map[string]seenDate{}, nil, nil, nil, nil, statistics,
	}
}

func (r *reference) hasLeft(userID string) bool {
	u := r.user(userID)
	return u != nil && (u.Status == model.Inactive || u.Status == model.EmploymentEnded)
}

func (r *reference) isOver(end policy.End) bool {
	at, err := time.Parse(time.RFC3339, string(end))
	return err == nil && !at.After(r.now)
}

func (r *reference) userWith(identity string) string {
	for _, u := range r.users {
		if u.Login() == identity {
			return u.ID
		}
	}
	return ""
}

// matchEntries adds to whom always_remove has matched. A new entry cannot match a user whom the decision leaves out.
func (r *reference) matchEntries() {
	maps.DeleteFunc(r.matched, func(entry string, _ model.Set) bool {
		return !slices.Contains(r.list.AlwaysRemove, entry)
	})
	for _, entry := range r.list.AlwaysRemove {
		ids := model.SetOf(append(r.matched[entry].Sorted(), entry, r.holdings[entry].userID))
		if slices.Contains(r.shownAsRevoked, entry) {
			ids.Add(r.revoked[entry])
		}
		for _, u := range r.users {
			if u.Login() == entry && (r.isInDecision(u) || slices.Contains(r.stored.AlwaysRemove, entry)) {
				ids.Add(u.ID)
			}
		}
		delete(ids, "")
		if len(ids) == 1 && r.revoked[entry] != "" { // It names nobody else, so it means the last holder.
			ids.Add(r.revoked[entry])
		}
		r.matched[entry] = ids
	}
}

func (r *reference) isInDecision(u *model.User) bool {
	return u.DepartmentID == "in" || slices.Contains(r.blocked(), u.Login())
}

func (r *reference) isLockedOut(userID string) bool {
	return slices.ContainsFunc(r.list.AlwaysRemove, func(entry string) bool { return r.matched[entry][userID] })
}

func (r *reference) mustStayOut(userID string) bool {
	return r.hasLeft(userID) || r.denied[userID] || r.isLockedOut(userID)
}

// members has those users on their old dates.
func (r *reference) members(onOldDates model.Set) map[string]holding {
	members := map[string]holding{}
	for _, m := range r.reportWithOldDates(onOldDates).Members {
		if !r.isLockedOut(m.UserID) {
			members[m.Identity] = holding{userID: m.UserID, end: m.End}
		}
	}
	return members
}

// hasOddRecord reports whether the user is in the audience with an odd result, or with an identity that is shared.
func (r *reference) hasOddRecord(userID string) bool {
	u := r.user(userID)
	return u != nil && (r.hasOddResult[userID] || r.sharesIdentity(u))
}

func (r *reference) sharesIdentity(u *model.User) bool {
	return slices.ContainsFunc(r.users, func(other *model.User) bool { return other != u && other.Login() == u.Login() })
}

func (r *reference) isUndecided(userID string) bool { return r.undecided[userID] != "" }

// findUndecided asks of each user with an odd record whether they would be a member without it.
func (r *reference) findUndecided(onOldDates model.Set) {
	r.undecided, r.isUncertain = map[string]policy.End{}, model.Set{}
	for _, u := range r.users {
		if !r.hasOddRecord(u.ID) || r.mustStayOut(u.ID) {
			continue
		}
		alone, asIfPassed := *r, *r.world
		alone.world, asIfPassed.users, asIfPassed.hasOddResult = &asIfPassed, []*model.User{u}, nil
		if len(alone.reportWithOldDates(onOldDates).Members) == 0 {
			continue
		}
		if r.hasOddResult[u.ID] { // It is not known when that would lapse.
			asIfPassed.validForDays = 0
		}
		r.undecided[u.ID], r.isUncertain[u.ID] = alone.reportWithOldDates(onOldDates).Members[0].End, !r.sharesIdentity(u)
	}
}

// staysWaiting reports whether a change that waits would give an identity to an undecided user who still has it.
func (r *reference) staysWaiting(s step) bool {
	receiver := map[Kind]string{
		Addition: r.receivers[s.New], Handover: s.ToUserID, Rename: r.holdings[s.Old].userID,
	}[s.Kind]
	return r.waiting[s] != "" && r.isUndecided(receiver) && r.user(receiver).Login() == s.New
}

func (r *reference) waitingHandover(identity string) Change {
	for s := range r.waiting {
		if s.Kind == Handover && s.New == identity {
			return s.Change
		}
	}
	return Change{}
}

// arrivals returns the handovers, and the identity of each member that is free, by user ID.
func (r *reference) arrivals(members map[string]holding) (handovers []step, free map[string]string) {
	free = map[string]string{}
	for identity, member := range members {
		held, isGranted := r.holdings[identity]
		from, isRevoked := r.revoked[identity]
		if isGranted {
			from = held.userID
		}
		waits := r.waitingHandover(identity)
		switch {
		case (isGranted || isRevoked) && from != member.userID:
			handovers = append(handovers, step{Handover, Change{New: identity, FromUserID: from, ToUserID: member.userID}})
		case !isGranted && !isRevoked && waits.ToUserID == member.userID:
			handovers = append(handovers, step{Handover, waits})
		case !isGranted:
			free[member.userID] = identity
		}
	}
	return handovers, free
}

// row names the row of the rule that decides on a grant.
func (r *reference) row(identity string, members map[string]holding, free map[string]string) string {
	held := r.holdings[identity]
	member, hasMember := members[identity]
	sameHolder := hasMember && member.userID == held.userID
	receiver := r.waitingHandover(identity).ToUserID
	holder := r.user(held.userID)
	mayBeGone := holder == nil || holder.Status != model.Active
	hasLeft := r.hasLeft(held.userID) || (mayBeGone && r.waiting[step{Leaver, Change{Old: identity}}] != "")
	isBlocked := !hasMember && slices.ContainsFunc(r.users, func(u *model.User) bool {
		return u.Login() == identity && r.isInDecision(u) && r.mustStayOut(u.ID)
	})

	switch {
	case slices.Contains(r.list.AlwaysRemove, identity):
		return "always removed"
	case sameHolder && (held.isInherited || !member.end.IsBefore(held.end)):
		return "stays"
	case r.denied[held.userID], r.isLockedOut(held.userID):
		return "denied"
	case r.isOver(held.end):
		return "ended"
	case hasLeft && hasMember, !sameHolder && r.mustStayOut(receiver):
		return "one of a handover has left"
	case holder == nil && isBlocked:
		return "the holder is gone, and the identity is blocked"
	case hasLeft:
		return "leaver"
	case hasMember && !sameHolder, r.staysWaiting(step{Handover, r.waitingHandover(identity)}):
		return "waits for its handover"
	case r.isUndecided(held.userID):
		return "undecided"
	case !hasMember && free[held.userID] != "":
		return "rename"
	}
	return "removal"
}

// propose returns who has access if every change waits, and what those changes are.
func (r *reference) propose(members map[string]holding) (staying map[string]holding, steps []step) {
	staying = map[string]holding{}
	steps, free := r.arrivals(members)
	for _, identity := range slices.Sorted(maps.Keys(r.holdings)) { // Of a user's two grants, the first is renamed.
		held := r.holdings[identity]
		row := r.row(identity, members, free)
		r.statistics[row]++
		switch row {
		case "stays":
			staying[identity] = members[identity]
		case "waits for its handover":
			staying[identity] = held
		case "undecided":
			if end := r.undecided[held.userID]; end.IsBefore(held.end) {
				held.end = end
			}
			waitsAs := step{Doubt, Change{Old: identity}}
			for s := range r.waiting {
				if s.Old == identity && (s.Kind != Rename || r.staysWaiting(s)) {
					waitsAs = s
				}
			}
			staying[identity], steps = held, append(steps, waitsAs)
		case "rename":
			staying[identity], steps = held, append(steps, step{Rename, Change{Old: identity, New: free[held.userID]}})
			delete(free, held.userID)
		case "leaver", "removal":
			staying[identity], steps = held, append(steps, step{Kind(row), Change{Old: identity}})
		}
	}
	for _, identity := range free {
		steps = append(steps, step{Addition, Change{New: identity}})
	}
	for s := range r.waiting {
		if s.Kind != Rename && r.staysWaiting(s) {
			steps = append(steps, s)
			r.statistics["an undecided receiver waits"]++
		}
	}
	return staying, steps
}

func (r *reference) exceedsLimit(batch []step) bool {
	over := func(limit model.Optional[int]) bool { return limit.Present && len(batch) > limit.Value }
	return map[Kind]bool{
		Handover: true, LostEnd: true, Doubt: true, Leaver: over(r.list.MaxLeavers), Removal: over(r.list.MaxRemovals),
		Addition: over(r.list.MaxAdditions), Rename: over(r.list.MaxRemovals) || over(r.list.MaxAdditions),
	}[batch[0].Kind]
}

// advance makes one run. shown is the list's codes in a plan without approvals, which it checks.
func (r *reference) advance(shown, shownForEnds map[string]string) error {
	r.matchEntries()
	r.forgetOldDates()
	// If the run's own removals let a waiting date be forgotten, the run is made without that date.
	trial := *r
	trial.dates, trial.revoked, trial.pastCodes = maps.Clone(r.dates), maps.Clone(r.revoked), maps.Clone(r.pastCodes)
	trial.statistics = map[string]int{}
	_ = trial.runOnce(shown, shownForEnds, false)
	if waited := trial.forgetOldDates(); waited != nil {
		r.forgetDatesOf(waited)
		return r.advance(shown, shownForEnds)
	}
	return r.runOnce(shown, shownForEnds, true)
}

func (r *reference) runOnce(shown, shownForEnds map[string]string, checksCodes bool) error {
	held, approved := r.advanceDates(shownForEnds)
	members := r.members(held)
	r.findUndecided(held)
	holdings, steps := r.propose(members)
	beforeApproval := r.members(model.SetOf(append(held.Sorted(), approved...)))
	steps = slices.DeleteFunc(steps, func(s step) bool {
		isReadmitted := s.Kind == Addition && !r.staysWaiting(s) && beforeApproval[s.New] == holding{}
		if isReadmitted {
			holdings[s.New] = members[s.New]
			r.statistics["readmitted"]++
		}
		return isReadmitted
	})
	r.forgetDatesOf(approved)
	batches := map[string][]step{}
	for _, s := range steps {
		key := r.waiting[s] + string(s.Kind)
		batches[key] = append(batches[key], s)
	}

	waiting, receivers := map[step]string{}, map[string]string{}
	for _, batch := range batches {
		code, oldCode := shown[cmp.Or(batch[0].Old, batch[0].New)], r.waiting[batch[0]]
		isLarge, isApproved := r.exceedsLimit(batch), slices.Contains(r.list.Approve, code)
		isLarge = isLarge || (oldCode != "" && (batch[0].Kind != Leaver || r.list.MaxLeavers.Present))
		isWrongCode := code == "" || (oldCode != "" && code != oldCode) || (oldCode == "" && r.pastCodes[code])
		if isLarge && isWrongCode && checksCodes {
			return fmt.Errorf("the batch %v has the code %q, and had %q", batch, code, oldCode)
		}
		if isLarge {
			r.pastCodes.Add(code)
			r.statistics[fmt.Sprint(batch[0].Kind, " approved ", isApproved)]++
		}
		for _, s := range batch {
			if (isLarge && !isApproved) || r.staysWaiting(s) {
				if isApproved && s.Kind == Handover {
					delete(holdings, s.New)
				}
				waiting[s], receivers[s.New] = code, cmp.Or(members[s.New].userID, r.receivers[s.New])
				continue
			}
			delete(holdings, s.Old)
			if member, found := members[cmp.Or(s.New, s.Old)]; found {
				holdings[cmp.Or(s.New, s.Old)] = member
			}
		}
	}

	for _, identity := range r.list.Forget {
		delete(r.revoked, identity)
	}
	for identity, held := range r.holdings {
		r.revoked[identity] = held.userID
	}
	maps.DeleteFunc(r.revoked, func(identity, _ string) bool {
		return holdings[identity] != holding{}
	})
	r.shownAsRevoked = slices.DeleteFunc(slices.Concat(r.shownAsRevoked, slices.Collect(maps.Keys(r.holdings))),
		func(identity string) bool {
			_, isRevoked := r.revoked[identity]
			return !isRevoked || !r.list.KeepRevoked
		})
	r.holdings, r.waiting, r.receivers, r.lastMembers = holdings, waiting, receivers, members
	return nil
}

// outputs returns what grants and held must be, and the keys of revoked.
func (r *reference) outputs() (ends map[string]policy.End, held map[string]string, revoked []string) {
	ends, held = map[string]policy.End{}, map[string]string{}
	for identity, holding := range r.holdings {
		ends[identity] = holding.end
	}
	accounted := model.Set{}
	for _, holding := range r.holdings {
		accounted.Add(holding.userID)
	}
	for s := range r.waiting {
		if s.Kind != Rename {
			accounted.Add(s.ToUserID, r.receivers[s.New])
		}
	}
	for userID, isUncertain := range r.isUncertain {
		if name := r.user(userID).Login(); isUncertain && !accounted[userID] {
			if r.holdings[name] != (holding{}) {
				name = userID
			}
			held[name] = ""
		}
	}
	for userID, date := range r.dates {
		if date.code != "" {
			name := r.nameOf(userID)
			held[name] = max(held[name], date.code)
		}
	}
	for s, code := range r.waiting {
		held[s.Old], held[s.New] = code, code
	}
	delete(held, "")
	return ends, held, model.SortedOnce(r.shownAsRevoked)
}
