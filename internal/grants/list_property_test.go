package grants

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// drawEvent does one thing to the company, to the clock or to the list's arguments.
func drawEvent(t *rapid.T, w *world) {
	var people []*model.User
	if len(w.users) > 0 {
		people = rapid.SliceOfNDistinct(rapid.SampledFrom(w.users), 1, 4, rapid.ID).Draw(t, "people")
	}
	limits := []model.Optional[int]{model.Some(1), model.Some(0), model.Some(2), {}}
	event := pick(t, "move", "join", "return", "leave", "delete", "rehire", "rename", "swap", "duplicate", "odd status",
		"deny", "retake", "always remove", "time", "limits")

	switch event {
	case "time":
		w.now = w.now.Add(pick(t, 100*model.Day, 265*model.Day, 365*model.Day, 365*model.Day-time.Second, time.Second))
	case "limits":
		w.list.MaxRemovals, w.list.MaxAdditions, w.list.AlwaysRemove = pick(t, limits...), pick(t, limits...), nil
	}
	for _, u := range people {
		switch event {
		case "join":
			w.hire("")
		case "move":
			u.DepartmentID = "out"
		case "return":
			u.DepartmentID, u.Status = "in", model.Active
			delete(w.denied, u.ID)
		case "leave":
			u.Status = pick(t, model.Inactive, model.EmploymentEnded)
			setIdentity(u, pick(t, u.Login(), "", "former-"+u.ID))
		case "delete":
			w.remove(u.ID)
		case "rehire":
			w.remove(u.ID)
			w.hire(u.Login())
		case "rename":
			setIdentity(u, pick(t, "a-", "b-")+u.ID)
		case "swap":
			own := u.Login()
			setIdentity(u, people[0].Login())
			setIdentity(people[0], own)
		case "duplicate":
			w.hire(u.Login()).Status = model.Inactive
		case "odd status":
			u.Status = model.UnknownStatus
		case "deny":
			w.denied.Add(u.ID)
		case "retake":
			w.passed[u.ID] = w.now
		case "always remove":
			w.list.AlwaysRemove = []string{u.Login()}
		}
	}
}

// auditor follows a history from outside. It keeps its own record of who holds each grant and of what waits,
// and takes nothing from the list but its three outputs.
type auditor struct {
	*rapid.T
	*world
	holders    map[string]Grant
	codes      map[Change]string
	pastCodes  model.Set
	statistics map[string]int
}

func (a *auditor) isOut(userID string) bool {
	u := a.user(userID)
	return a.denied[userID] || (u != nil && (u.Status == model.Inactive || u.Status == model.EmploymentEnded))
}

func (a *auditor) isOver(end policy.End) bool {
	at, err := time.Parse(time.RFC3339, string(end))
	return err == nil && !at.After(a.now)
}

// expect works out, the plain way, who has access if every change waits, and what those changes are.
func (a *auditor) expect() (staying, members map[string]Grant, changes []Change) {
	staying, members = map[string]Grant{}, map[string]Grant{}
	for _, m := range a.list.Decision.Members {
		if !slices.Contains(a.list.AlwaysRemove, m.Identity) {
			members[m.Identity] = Grant{m.UserID, m.End}
		}
	}
	newcomers := maps.Clone(members)
	maps.DeleteFunc(newcomers, func(identity string, _ Grant) bool { return a.holders[identity] != Grant{} })

	additions := maps.Clone(newcomers)
	for identity, held := range a.holders {
		if member, isMember := members[identity]; isMember {
			staying[identity] = member
			continue
		}
		if slices.Contains(a.list.AlwaysRemove, identity) || a.isOut(held.UserID) || a.isOver(held.End) {
			a.statistics["gone at once"]++
			continue
		}
		change := Change{Old: identity}
		for newIdentity, newcomer := range newcomers {
			if newcomer.UserID == held.UserID {
				change.New = newIdentity
				delete(additions, newIdentity)
			}
		}
		staying[identity], changes = held, append(changes, change)
	}
	for identity := range additions {
		changes = append(changes, Change{New: identity})
	}
	return staying, members, changes
}

func (a *auditor) exceedsLimit(batch []Change) bool {
	over := func(limit model.Optional[int]) bool { return limit.Present && len(batch) > limit.Value }
	return (batch[0].Old != "" && over(a.list.MaxRemovals)) || (batch[0].New != "" && over(a.list.MaxAdditions))
}

// checkBatches is the third statement, and its converse: a batch waits whole exactly if it is too large and not
// approved. shown is the codes of a plan without approvals.
func (a *auditor) checkBatches(next Outcome, shown map[string]string) {
	wantGrants, members, changes := a.expect()
	batches := map[string][]Change{}
	for _, change := range changes {
		key := fmt.Sprint(a.codes[change], change.Old != "", change.New != "")
		batches[key] = append(batches[key], change)
	}

	wantHeld, codes := map[string]string{}, map[Change]string{}
	for _, batch := range batches {
		code, oldCode := shown[cmp.Or(batch[0].Old, batch[0].New)], a.codes[batch[0]]
		isLarge, isApproved := a.exceedsLimit(batch), slices.Contains(a.list.Approve, code)
		if isLarge && (code == "" || (oldCode != "" && code != oldCode) || (oldCode == "" && a.pastCodes[code])) {
			a.Fatalf("the batch %v has the code %q, and had %q", batch, code, oldCode)
		}
		if isLarge {
			a.pastCodes.Add(code)
			a.statistics[fmt.Sprint(batch[0].kind(), " approved ", isApproved)]++
		}
		for _, change := range batch {
			if isLarge && !isApproved {
				wantHeld[change.Old], wantHeld[change.New], codes[change] = code, code, code
			} else {
				delete(wantGrants, change.Old)
				wantGrants[change.New] = members[change.New]
			}
		}
	}
	delete(wantGrants, "")
	delete(wantHeld, "")

	sameEnd := func(x, y Grant) bool { return x.End == y.End }
	if !maps.EqualFunc(next.Grants, wantGrants, sameEnd) || !maps.Equal(next.Held(), wantHeld) {
		a.Fatalf("got  %v, held %v\nwant %v, held %v", next.Grants, next.Held(), wantGrants, wantHeld)
	}
	a.holders, a.codes = wantGrants, codes
}

// checkNobodyOverstays is the first two statements.
func (a *auditor) checkNobodyOverstays(next Outcome) {
	for identity, grant := range next.Grants {
		if a.isOut(a.holders[identity].UserID) || a.isOver(grant.End) {
			a.Fatalf("%s has access until %s, as %+v", identity, grant.End, a.user(a.holders[identity].UserID))
		}
		if next.Held()[identity] != "" && grant.End != a.last.Grants[identity].End {
			a.Fatalf("waiting moved the end of %s", identity)
		}
	}
}

// checkPlanTellsAll is the fourth statement.
func (a *auditor) checkPlanTellsAll(next Outcome) {
	everyone := slices.Concat(slices.Collect(maps.Keys(a.last.Grants)), slices.Collect(maps.Keys(next.Grants)))
	for _, identity := range everyone {
		_, had := a.last.Grants[identity]
		_, has := next.Grants[identity]
		if had != has && next.Reasons[identity] == "" {
			a.Fatalf("no reason is given for %s", identity)
		}
	}
	for identity := range next.Held() {
		if next.Reasons[identity] == "" {
			a.Fatalf("%s waits for no reason", identity)
		}
	}
	if again := a.plan(); !reflect.DeepEqual(again, next) {
		a.Fatalf("planned %+v, and during the apply %+v", next, again)
	}
}

func (a *auditor) step() {
	for range pick(a.T, 1, 2, 0, 3) {
		drawEvent(a.T, a.world)
	}
	// Approvals are never taken out, as people forget to.
	approvals := a.list.Approve
	a.list.Approve = nil
	shown := a.plan().Held()
	a.list.Approve = approvals
	for _, code := range model.SetOf(slices.Collect(maps.Values(shown))).Sorted() {
		if seldom(a.T) {
			a.list.Approve = append(a.list.Approve, code)
		}
	}

	next := a.plan()
	a.checkBatches(next, shown)
	a.checkNobodyOverstays(next)
	a.checkPlanTellsAll(next)

	a.last = next
	after := a.plan()
	if !maps.Equal(after.Grants, next.Grants) || !maps.Equal(after.Held(), next.Held()) ||
		!maps.Equal(after.Reasons, next.Reasons) {
		a.Fatalf("equal data changed %+v to %+v", next, after)
	}
}

func TestListKeepsItsFourPromisesInEveryHistory(t *testing.T) {
	statistics := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld(6)
		a := &auditor{T: t, world: w, holders: maps.Clone(w.last.Grants), pastCodes: model.Set{}, statistics: statistics}
		for range 10 {
			a.step()
		}
	})
	if len(statistics) != 7 || slices.Min(slices.Collect(maps.Values(statistics))) < 100 {
		t.Errorf("the histories leave a case nearly untested: %v", statistics)
	}
}
