package grants

import (
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// These checks know only the company and the list's outputs. So they can find a gap that the rule and its
// reference model share.

func (a *auditor) checkPromises(next Outcome) {
	a.checkNobodyBlockedHasAGrant(next)
	a.checkLockOutsHold(next)
	a.checkNotActiveIsTrue(next)
	a.checkEveryDepartureIsCounted(next)
	a.checkNoEndVanishesUncounted(next)
	if a.hasEvidence {
		checkReports(a.T, next, a.now)
	}
}

func (a *auditor) checkNobodyBlockedHasAGrant(next Outcome) {
	for _, identity := range a.blocked() {
		if _, isGranted := next.Grants[identity]; !isGranted {
			continue
		}
		holder := a.user(a.passwords[identity])
		isStillThere := holder != nil && !holder.Status.HasLeft() && !a.denied[holder.ID]
		if isHeldLeaver := strings.Contains(next.Held()[identity], "-leavers-"); !isStillThere && !isHeldLeaver {
			a.Fatalf("%s is blocked, and has a grant that %+v holds", identity, holder)
		}
	}
}

func (a *auditor) checkLockOutsHold(next Outcome) {
	maps.DeleteFunc(a.unwanted, func(entry string, _ []string) bool {
		return !slices.Contains(a.list.AlwaysRemove, entry)
	})
	for _, entry := range a.list.AlwaysRemove {
		a.unwanted[entry] = append(a.unwanted[entry], entry, a.last.Grants[entry].UserID)
		for _, u := range a.users {
			if u.Login() == entry && u.DepartmentID == "in" {
				a.unwanted[entry] = append(a.unwanted[entry], u.ID)
			}
		}
		for identity := range next.Grants {
			if owner := a.passwords[identity]; identity == entry || (owner != "" && slices.Contains(a.unwanted[entry], owner)) {
				a.Fatalf("%q is in always_remove as %s, and can log in as %s", owner, entry, identity)
			}
		}
	}
}

// checkNotActiveIsTrue looks at the reasons for what goes or waits in this run.
func (a *auditor) checkNotActiveIsTrue(next Outcome) {
	for identity, ownerID := range a.ownersBefore {
		_, isGranted := next.Grants[identity]
		isCurrent := !isGranted || next.Held()[identity] != ""
		owner := a.user(ownerID)
		saysNotActive := strings.HasPrefix(next.Reasons[identity], "is not active")
		if isCurrent && saysNotActive && owner != nil && owner.Status == model.Active {
			a.Fatalf("%s is active, and the list says that %s %s", ownerID, identity, next.Reasons[identity])
		}
	}
}

// checkEveryDepartureIsCounted uses that, with max_removals = 0, a removal or a rename goes only by approval.
func (a *auditor) checkEveryDepartureIsCounted(next Outcome) {
	if a.list.MaxRemovals != model.Some(0) {
		return
	}
	unapproved := 0
	for identity := range a.ownersBefore {
		_, isGranted := next.Grants[identity]
		if !isGranted && !strings.Contains(next.LastChange[identity], "approved with") {
			unapproved++
		}
	}
	if counted := next.Departures.Total(); counted < unapproved {
		a.Fatalf("%d go with no approval, and the warning counts %d", unapproved, counted)
	}
}

// checkNoEndVanishesUncounted is the fifth promise. When more dates go blank in one run than a limit allows, nobody's
// access outlasts their date until the list says that it let the change through.
func (a *auditor) checkNoEndVanishesUncounted(next Outcome) {
	dates, vanished := map[string]string{}, map[string]string{}
	for _, u := range a.users {
		if !a.showsDateOf(u) {
			continue
		}
		dates[u.ID] = *until(u)
		if last := a.lastDates[u.ID]; last != "" && dates[u.ID] == "" {
			vanished[u.ID] = last
		}
	}
	a.lastDates = dates
	isOver := func(limit model.Optional[int]) bool { return limit.Present && len(vanished) > limit.Value }
	if isOver(a.list.MaxRemovals) || isOver(a.list.MaxAdditions) {
		maps.Copy(a.heldDates, vanished)
	}

	for userID, date := range a.heldDates {
		if current, isShown := dates[userID]; !isShown || current != "" {
			delete(a.heldDates, userID)
			continue
		}
		for _, reason := range next.LastChange {
			_, remark, _ := strings.Cut(reason, "any more, which was "+date+"; ")
			wentThrough := strings.HasPrefix(remark, "approved with") || strings.HasPrefix(remark, "what is left of")
			if wentThrough && !next.waitingLostEnds()[Change{UserID: userID, End: policy.EndID{Field: "until"}}] {
				delete(a.heldDates, userID)
			}
		}
	}
	for identity, grant := range next.Grants {
		date, isHeld := a.heldDates[grant.UserID]
		if isHeld && string(grant.End) > date+"T23:59:59Z" && !waitsForItsGrant(next, identity) {
			a.Fatalf("%s had the date %s, and has access until %s", identity, date, grant.End)
		}
	}
}
