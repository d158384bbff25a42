package grants

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// These checks know only the company and the list's outputs. So they can find a gap that the rule and its
// reference model share.

// checkPromises takes the codes of a plan without approvals.
func (a *auditor) checkPromises(next Outcome, shown map[string]string) {
	a.checkNobodyBlockedHasAGrant(next)
	a.checkLockOutsHold(next)
	a.checkNotActiveIsTrue(next)
	a.checkEveryDepartureIsCounted(next, shown)
	a.checkEveryLostEndStopsWaiting(next)
	a.checkTimeAloneChangesNoDecision()
	a.checkNoEndVanishesUncounted(next)
	a.checkNothingWithACodeGoesUnapproved(next)
	a.checkUncertainPeopleGainNothing(next)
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
		saysNotActive := slices.ContainsFunc(append(model.Statuses, model.UnknownStatus), func(s model.Status) bool {
			return strings.HasPrefix(next.Reasons[identity], policy.DescribeNotActive(s))
		})
		if isCurrent && saysNotActive && owner != nil && owner.Status == model.Active {
			a.Fatalf("%s is active, and the list says that %s %s", ownerID, identity, next.Reasons[identity])
		}
	}
}

// checkEveryDepartureIsCounted uses that, with max_removals = 0, a removal or a rename goes only by approval.
func (a *auditor) checkEveryDepartureIsCounted(next Outcome, shown map[string]string) {
	if a.list.MaxRemovals != model.Some(0) {
		return
	}
	unapproved := 0
	for identity := range a.ownersBefore {
		_, isGranted := next.Grants[identity]
		if !isGranted && (shown[identity] == "" || !slices.Contains(a.list.Approve, shown[identity])) {
			unapproved++
		}
	}
	if counted := next.Departures.Total(); counted < unapproved {
		a.Fatalf("%d go with no approval, and the warning counts %d", unapproved, counted)
	}
}

// checkNothingWithACodeGoesUnapproved looks at those whose addition or removal was held, and now happens for no other
// cause.
func (a *auditor) checkNothingWithACodeGoesUnapproved(next Outcome) {
	holders := func(o Outcome) model.Set {
		userIDs := model.Set{}
		for _, grant := range o.Grants {
			userIDs.Add(grant.UserID)
		}
		return userIDs
	}
	for identity, code := range a.last.Held() {
		before, had := a.last.Grants[identity]
		after, has := next.Grants[identity]
		isApproved := slices.Contains(a.list.Approve, code) || strings.Contains(next.Reasons[identity], "approved with")
		isAdded := strings.Contains(code, "-additions-") && has && !holders(a.last)[after.UserID]
		owner := a.user(before.UserID)
		isRemoved := strings.Contains(code, "-removals-") && had && !has && !holders(next)[before.UserID] &&
			owner != nil && owner.Login() == identity && !a.mustStayOut(owner.ID) && !a.isOver(before.End) &&
			len(a.list.AlwaysRemove) == 0
		if (isAdded || isRemoved) && !isApproved {
			a.Fatalf("%s was held under %s, and now %s", identity, code, next.Reasons[identity])
		}
	}
}

// checkUncertainPeopleGainNothing also looks that they lose nothing for that alone, and that held names them.
func (a *auditor) checkUncertainPeopleGainNothing(next Outcome) {
	for identity, grant := range next.Grants {
		before, had := a.last.Grants[identity]
		isNew := !had || before.UserID != grant.UserID || before.End.IsBefore(grant.End)
		if a.last.Grants != nil && isNew && before.state() == holderIsKnown == had && a.hasOddRecord(grant.UserID) {
			a.Fatalf("%s is uncertain, and goes from %+v to %+v", identity, before, grant)
		}
	}
	for identity, before := range a.last.Grants {
		wasPlainMember := a.last.Held()[identity] == "" && !before.IsInherited
		if !wasPlainMember || !a.isUndecided(before.UserID) || a.isOver(before.End) || len(a.list.AlwaysRemove) > 0 {
			continue
		}
		isApproved := strings.Contains(next.Reasons[identity], "approved with")
		if _, has := next.Grants[identity]; !isApproved && (!has || next.Held()[identity] == "") {
			a.Fatalf("%s is uncertain, and %s", identity, next.Reasons[identity])
		}
	}
}

// checkNoEndVanishesUncounted is the fifth promise. When a date goes blank, nobody's access outlasts it until that is
// approved.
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
	maps.Copy(a.heldDates, vanished)

	for userID := range a.heldDates {
		if current, isShown := dates[userID]; !isShown || current != "" {
			delete(a.heldDates, userID)
			continue
		}
		endsAHold := func(end EndLoss) bool { return end.UserID == userID && end.IsApproved }
		if slices.ContainsFunc(next.LostEnds, endsAHold) {
			delete(a.heldDates, userID)
		}
	}
	for identity, grant := range next.Grants {
		date, isHeld := a.heldDates[grant.UserID]
		if isHeld && string(grant.End) > date+"T23:59:59Z" && !waitsForItsGrant(next, identity) {
			a.Fatalf("%s had the date %s, and has access until %s", identity, date, grant.End)
		}
	}
}

// checkEveryLostEndStopsWaiting counts from the first run in which the company no longer shows the blank.
func (a *auditor) checkEveryLostEndStopsWaiting(next Outcome) {
	for userID, since := range a.blankIsGoneSince {
		if since.IsZero() {
			a.blankIsGoneSince[userID] = a.now
		}
	}
	for _, u := range a.users {
		if a.showsDateOf(u) && *until(u) == "" {
			a.blankIsGoneSince[u.ID] = time.Time{}
		}
	}
	removalWaits := model.Set{}
	for identity, grant := range next.Grants {
		if waitsForItsGrant(next, identity) {
			removalWaits.Add(grant.UserID)
		}
	}
	for _, end := range next.LostEnds {
		since := a.blankIsGoneSince[end.UserID]
		isOverdue := !since.IsZero() && a.now.Sub(since) >= 30*model.Day && !removalWaits[end.UserID]
		if end.Waits && (isOverdue || a.hasLeft(end.UserID)) {
			a.Fatalf("on %s, the lost end of %+v waits, and the blank is gone since %s", a.now, a.user(end.UserID), since)
		}
	}
}

// checkTimeAloneChangesNoDecision compares now with a later time at which the policy's outputs are the same.
func (a *auditor) checkTimeAloneChangesNoDecision() {
	later := a.now.Add(pick(a.T, time.Second, 30*model.Day, 300*model.Day))
	reports := []policy.Report{a.report(), policy.Decide(policy.Account{Users: a.users}, a.policy(), later)}
	var outputs [2]string
	for i, report := range reports {
		for _, d := range slices.Concat(report.Members, report.Refused) {
			outputs[i] += fmt.Sprintln(d.UserID, d.End, d.IsExpiring, d.Why())
		}
	}
	if outputs[0] == outputs[1] && !reflect.DeepEqual(reports[0].Decision, reports[1].Decision) {
		a.Fatalf("everyone is judged the same on %s and %s, but the decisions differ", a.now, later)
	}
}
