package grants

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	diff "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
)

// drawEvent does one thing to the company, to the clock or to the list's arguments.
func drawEvent(t *rapid.T, w *world) {
	var people []*model.User
	if len(w.users) > 0 {
		people = rapid.SliceOfNDistinct(rapid.SampledFrom(w.users), 1, 4, rapid.ID).Draw(t, "people")
	}
	limits := []model.Optional[int]{model.Some(1), model.Some(0), model.Some(2), {}}
	event := pick(t, "move", "join", "return", "leave", "delete", "rehire", "rename", "swap", "duplicate", "odd status",
		"deny", "retake", "always remove", "time", "limits", "reuse", "move ends", "forget", "leave", "reuse", "add again",
		"set date", "blank date", "blank every date", "odd result", "correct results")

	switch event {
	case "time":
		w.now = w.now.Add(pick(t, 100*model.Day, 265*model.Day, 365*model.Day, 365*model.Day-time.Second, time.Second,
			30*model.Day))
	case "limits":
		w.list.MaxRemovals, w.list.MaxAdditions, w.list.AlwaysRemove = pick(t, limits...), pick(t, limits...), nil
		w.list.MaxLeavers, w.list.KeepRevoked = pick(t, limits...), !seldom(t)
	case "blank every date":
		for _, u := range w.users {
			*until(u) = ""
		}
	case "correct results":
		clear(w.hasOddResult)
	case "move ends":
		w.validForDays = pick(t, 35, 365, 400)
	case "forget":
		w.list.Forget = some(t, append(slices.Sorted(maps.Keys(w.last.Revoked)), "p1", "p2"), 0)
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
		case "add again": // The new user is no member, and may be barred already.
			w.remove(u.ID)
			again := w.hire(u.Login())
			delete(w.passed, again.ID)
			again.DepartmentID, again.Status = pick(t, "in", "out"), pick(t, model.Active, model.Inactive)
			if seldom(t) {
				w.denied.Add(again.ID)
			}
		case "reuse":
			w.hire(u.Login())
			setIdentity(u, "former-"+u.ID)
			u.Status = pick(t, model.Inactive, u.Status)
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
		case "odd result":
			w.hasOddResult.Add(u.ID)
		case "deny":
			w.denied.Add(u.ID)
		case "retake":
			w.passed[u.ID] = w.now
		case "set date":
			*until(u) = pick(t, "2027-01-01", "2026-06-01", "2028-01-01", "2099-01-01")
		case "blank date":
			*until(u) = ""
		case "always remove":
			w.list.AlwaysRemove = []string{cmp.Or(pick(t, u.Login(), u.Login(), ""), u.ID)} // A blank entry is not valid.
		}
	}
}

// auditor follows a history from outside. It takes nothing from the list but its outputs.
type auditor struct {
	*rapid.T
	reference
	// passwords is the other system: for each account, the user who knows its password.
	passwords map[string]string
	// unwanted has, for each entry of always_remove, the users who were plainly meant by it.
	unwanted map[string][]string
	// ownersBefore is the passwords of the accounts that had access before this run.
	ownersBefore map[string]string
	// shownForEnds has the codes of lost ends in a plan without approvals, by user ID.
	shownForEnds map[string]string
	// lastDates is the end dates that the last run showed the list, and heldDates those that went over a limit since.
	lastDates, heldDates map[string]string
	// blankIsGoneSince has each user whose date was blank in some run. It is zero while the company still shows that.
	blankIsGoneSince map[string]time.Time
}

// checkPasswords is the first two statements, in the other system. An account lasts while the list grants
// or revokes it, and its password is reset only when its handover is approved.
func (a *auditor) checkPasswords(next Outcome, shown map[string]string) {
	maps.DeleteFunc(a.passwords, func(identity, _ string) bool {
		return next.Grants[identity] == Grant{} && next.Revoked[identity] == Revocation{}
	})
	for identity, grant := range next.Grants {
		_, exists := a.passwords[identity]
		code := shown[identity]
		if !exists || (strings.Contains(code, "-handovers-") && slices.Contains(a.list.Approve, code)) {
			a.passwords[identity] = a.userWith(identity)
		}

		owner := a.passwords[identity]
		isHeldLeaver := strings.Contains(next.Held()[identity], "-leavers-") && a.list.MaxLeavers.Present
		if a.denied[owner] || (a.hasLeft(owner) && !isHeldLeaver) || a.isOver(grant.End) {
			a.Fatalf("%+v can log in as %s until %s", a.user(owner), identity, grant.End)
		}
		if holder := next.UserIDs()[identity]; holder != "" && holder != owner {
			a.Fatalf("%q can log in with the access of %s", owner, holder)
		}
		if waitsForItsGrant(next, identity) && a.last.Grants != nil && a.last.Grants[identity].End.IsBefore(grant.End) {
			a.Fatalf("waiting lengthened the end of %s", identity)
		}
	}
}

func waitsForItsGrant(o Outcome, identity string) bool {
	code := o.Held()[identity]
	return code != "" && !strings.Contains(code, "-lost_ends-")
}

// checkBatches is the third statement and its converse: a batch waits whole exactly if it is too large and not
// approved. shown is the codes of a plan without approvals.
func (a *auditor) checkBatches(next Outcome, shown map[string]string) {
	if err := a.advance(shown, a.shownForEnds); err != nil {
		a.Fatalf("%v\nthe list has %s, and held %v", err, summarise(next), shown)
	}
	wantEnds, wantHeld, wantRevoked := a.outputs()
	revoked := slices.Sorted(maps.Keys(next.Revoked))
	if !maps.Equal(ends(next), wantEnds) || !maps.Equal(next.Held(), wantHeld) || !slices.Equal(revoked, wantRevoked) {
		a.Fatalf("got  %v, held %v, revoked %v\nwant %v, held %v, revoked %v",
			ends(next), next.Held(), revoked, wantEnds, wantHeld, wantRevoked)
	}
}

// checkPlanTellsAll is the fourth statement.
func (a *auditor) checkPlanTellsAll(next Outcome) {
	everyone := slices.Concat(slices.Collect(maps.Keys(a.last.Grants)), slices.Collect(maps.Keys(next.Grants)))
	for _, identity := range everyone {
		before, after := string(a.last.Grants[identity].End), string(next.Grants[identity].End)
		reason := next.Reasons[identity]
		if before != after && reason == "" {
			a.Fatalf("no reason is given for %s", identity)
		}
		hasMoved := before != after && before != "" && after != ""
		if hasMoved && !strings.Contains(reason, before+" to "+after) {
			a.Fatalf("the end of %s moves from %s to %s, and it %s", identity, before, after, reason)
		}
	}
	for identity := range next.Held() {
		if next.Reasons[identity] == "" {
			a.Fatalf("%s waits for no reason", identity)
		}
	}
	for identity, revocation := range next.Revoked {
		if revocation.Reason == "" {
			a.Fatalf("%s is revoked for no reason", identity)
		}
	}
	if again := a.plan(); !reflect.DeepEqual(again, next) {
		a.Fatalf("planned %+v, and during the apply %+v", next, again)
	}
}

func (a *auditor) step() {
	if a.twin != nil {
		a.addTwin()
	}
	for range pick(a.T, 1, 2, 0, 3) {
		drawEvent(a.T, a.world)
	}
	// Approvals are never taken out, as people forget to.
	approvals := a.list.Approve
	a.list.Approve, a.shownForEnds = nil, map[string]string{}
	for _, batch := range a.plan().Waiting {
		if batch.Kind != LostEnd {
			continue
		}
		for _, change := range batch.Changes {
			a.shownForEnds[change.UserID] = batch.Code
		}
		if seldom(a.T) { // This comes first, since it can change the other batches.
			a.list.Approve = append(a.list.Approve, batch.Code)
		}
	}
	shown := a.plan().Held()
	for _, code := range model.SetOf(slices.Collect(maps.Values(shown))).Sorted() {
		if code != "" && !strings.Contains(code, "-lost_ends-") && seldom(a.T) {
			a.list.Approve = append(a.list.Approve, code)
		}
	}
	a.list.Approve = append(a.list.Approve, approvals...)

	a.ownersBefore = map[string]string{}
	for identity := range a.last.Grants {
		a.ownersBefore[identity] = a.passwords[identity]
	}
	next := a.plan()
	a.checkPasswords(next, shown)
	a.checkPromises(next, shown)
	a.checkBatches(next, shown)
	a.checkPlanTellsAll(next)
	a.apply()

	a.list.Forget = nil // Left in place, it would drop whoever this run revoked.
	after := a.plan()
	// Only a refresh can match a new entry of always_remove to someone outside the audience.
	if reflect.DeepEqual(after.LockOuts, next.LockOuts) && !haveSameOutputs(after, next) {
		a.Fatalf("equal data changed %s to %s, and the reasons:\n%s",
			summarise(next), summarise(after), diff.Diff(next.Reasons, after.Reasons))
	}
}

// start creates the list over some existing access, to which people outside the audience and leavers belong.
func (a *auditor) start() {
	a.list.KeepRevoked, a.hasEvidence = !seldom(a.T), seldom(a.T)
	for _, u := range a.users {
		*until(u) = pick(a.T, "", "2028-01-01", "2026-05-01")
	}
	a.move("out", "u1", "u2")
	a.setStatus(model.Inactive, pick(a.T, "u1", "u3"))
	a.denied.Add(pick(a.T, "u2", "u4", "u99"))
	if seldom(a.T) { // A closed account of someone outside the audience.
		a.hire("p1").Status = model.Inactive
	}
	existing := some(a.T, []string{"p1", "p2", "p3", "p4", "p5", "p6", "p7", "p9"}, 0)
	for _, identity := range existing {
		a.passwords[identity] = a.userWith(identity)
		a.holdings[identity] = holding{a.userWith(identity), "never", true}
	}
	a.ownersBefore = maps.Clone(a.passwords)
	a.takeOver(existing...)
	first := a.last
	a.last = Outcome{}
	a.checkPasswords(first, first.Held())
	a.checkPromises(first, first.Held())
	a.checkBatches(first, first.Held())
	a.last = first
	a.list.MaxLeavers = pick(a.T, model.Optional[int]{}, model.Some(0), model.Some(1))
	a.apply() // This refresh ties the existing access to its holders.
	if seldom(a.T) {
		a.addTwin()
	}
}

func TestListKeepsItsPromisesInEveryHistory(t *testing.T) {
	statistics, histories := map[string]int{}, 0
	rapid.Check(t, func(t *rapid.T) {
		histories++
		a := &auditor{
			t, newReference(newCompany(7), statistics), map[string]string{}, map[string][]string{},
			nil, nil, nil, map[string]string{}, map[string]time.Time{},
		}
		a.start()
		for range 10 {
			a.step()
		}
	})
	if testing.Short() { // It has too few histories to meet every case.
		return
	}
	if len(statistics) != 27 || slices.Min(slices.Collect(maps.Values(statistics))) < histories/100 {
		t.Errorf("the histories leave a case nearly untested: %v", statistics)
	}
}
