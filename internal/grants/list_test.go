package grants

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// run is something that happens, and what the list is after the apply that follows.
type run struct {
	happens func(*world)
	want    string
}

func nothing(*world) {}

func leave(ids ...string) func(*world) {
	return func(w *world) { w.setStatus(model.Inactive, ids...) }
}

func hireThree(w *world) {
	for range 3 {
		w.hire("")
	}
}

func approveP1(w *world) { w.approve("p1") }

func forget(identity string) func(*world) {
	return func(w *world) { w.list.Forget = []string{identity} }
}

// denyAs makes this the one entry of deny_users, and has it name this user.
func denyAs(entry, userID string) func(*world) {
	return func(w *world) {
		w.denied, w.denyEntries = model.Set{userID: true}, map[string][]string{entry: {userID}}
	}
}

// giveAway gives p1 to a newcomer, u4. Its holder is no longer in the audience.
func giveAway(w *world) {
	setIdentity(w.user("u1"), "former")
	w.move("out", "u1")
	w.hire("p1")
}

// addAgainUntrained deletes u1, and gives p1 to a new user, u4, who has no pass. No removal goes unapproved.
func addAgainUntrained(w *world) {
	w.remove("u1")
	delete(w.passed, w.hire("p1").ID)
	w.list.MaxRemovals = model.Some(0)
}

// Each story starts with three members, keep_revoked, max_removals = 1 and max_additions = 2.
var stories = map[string][]run{
	"a leaver's identity is reused before the next run": {
		{func(w *world) { giveAway(w); leave("u1")(w) }, "p2 p3; handovers p1; revoked p1"},
		{forget("p1"), "p2 p3; handovers p1"},
		{approveP1, "p1 p2 p3"},
	},
	"a revoked identity is reused later": {
		{leave("u1"), "p2 p3; revoked p1"},
		{giveAway, "p2 p3; handovers p1; revoked p1"},
		{leave("u4"), "p2 p3; revoked p1"},
	},
	"without keep_revoked, an identity that is reused later is still a handover": {
		{func(w *world) { w.list.KeepRevoked = false; w.remove("u1") }, "p2 p3"},
		{func(w *world) { w.hire("p1") }, "p2 p3; handovers p1"},
		{func(w *world) { w.remove("u4"); forget("p1")(w) }, "p2 p3"},
		{func(w *world) { w.hire("p1") }, "p1 p2 p3"},
	},
	"what is left of held additions waits": {
		{hireThree, "p1 p2 p3; additions p4 p5 p6"},
		{func(w *world) { w.move("out", "u4", "u5") }, "p1 p2 p3; additions p6"},
		{func(w *world) { w.list.MaxAdditions = model.Some(9) }, "p1 p2 p3; additions p6"},
		{func(w *world) { w.move("out", "u6") }, "p1 p2 p3"},
	},
	"what is left of held removals waits": {
		{func(w *world) { w.move("out", "u1", "u2") }, "p1 p2 p3; removals p1 p2"},
		{func(w *world) { w.list.AlwaysRemove = []string{"p2"} }, "p1 p3; removals p1; revoked p2"},
	},
	"an uncertain holder waits alone, and leavers go": {
		{func(w *world) { w.hasOddResult.Add("u1"); leave("u2")(w) }, "p1 p3; uncertain grants p1; revoked p2"},
		{func(w *world) { clear(w.hasOddResult) }, "p1 p3; revoked p2"},
		{func(w *world) { w.hasOddResult.Add("u1") }, "p1 p3; uncertain grants p1; revoked p2"},
		{approveP1, "p3; revoked p1 p2"},
	},
	"an uncertain holder still reaches their end": {
		{func(w *world) { w.hasOddResult.Add("u1"); w.setUntil("2026-06-10", "u1") }, "p1 p2 p3; uncertain grants p1"},
		{wait(10), "p2 p3; revoked p1"},
	},
	"an approved addition waits while its receiver is uncertain or unlisted": {
		{hireThree, "p1 p2 p3; additions p4 p5 p6"},
		{func(w *world) { w.hasOddResult.Add("u4"); w.isSkipped.Add("u5"); w.approve("p6") }, "p1 p2 p3 p6; additions p4 p5"},
		{func(w *world) { w.list.Approve = nil; clear(w.hasOddResult); clear(w.isSkipped) }, "p1 p2 p3 p6; additions p4 p5"},
	},
	"an approved handover ends the last holder's grant while its receiver is uncertain": {
		{func(w *world) { w.remove("u1"); w.hire("p1") }, "p1 p2 p3; handovers p1"},
		{func(w *world) { w.hasOddResult.Add("u4"); w.approve("p1") }, "p2 p3; handovers p1; revoked p1"},
		{func(w *world) { clear(w.hasOddResult) }, "p1 p2 p3"},
	},
	"a skipped row revokes nobody but a leaver": {
		{func(w *world) { w.isSkipped.Add("u1", "u2"); leave("u2")(w) }, "p1 p3; uncertain grants p1; revoked p2"},
		{func(w *world) { w.remove("u1") }, "p3; revoked p1 p2"},
	},
	"without a refresh, a skipped row is a removal": {
		{func(w *world) { w.isSkipped.Add("u1"); w.skipsRefresh = true }, "p2 p3; revoked p1"},
	},
	"a forgotten identity is free": {
		{func(w *world) { leave("u1")(w); forget(" P1")(w) }, "p2 p3; revoked p1"},
		{nothing, "p2 p3"},
		{giveAway, "p1 p2 p3"},
	},
	"the holder leaves during a handover, whatever max_leavers is": {
		{func(w *world) { giveAway(w); w.list.MaxLeavers = model.Some(0) }, "p1 p2 p3; handovers p1"},
		{leave("u1"), "p2 p3; handovers p1; revoked p1"},
	},
	"the receiver leaves during a handover": {
		{func(w *world) { w.remove("u1"); w.hire("p1"); w.list.MaxRemovals = model.Some(0) }, "p1 p2 p3; handovers p1"},
		{leave("u4"), "p2 p3; revoked p1"},
	},
	"two members swap identities": {
		{func(w *world) { setIdentity(w.user("u1"), "p2"); setIdentity(w.user("u2"), "p1") }, "p1 p2 p3; handovers p1 p2"},
		{approveP1, "p1 p2 p3"},
	},
	"a holder comes back": {
		{leave("u1"), "p2 p3; revoked p1"},
		{func(w *world) { w.setStatus(model.Active, "u1") }, "p1 p2 p3"},
	},
	"leavers wait beyond max_leavers, also once deleted": {
		{func(w *world) { w.list.MaxLeavers = model.Some(1); leave("u1", "u2")(w) }, "p1 p2 p3; leavers p1 p2"},
		{func(w *world) { w.remove("u1"); leave("u3")(w) }, "p1 p2; leavers p1 p2; revoked p3"},
		{func(w *world) { w.denied.Add("u2") }, "p1; leavers p1; revoked p2 p3"},
		{func(w *world) { w.list.MaxLeavers = model.Optional[int]{} }, "; revoked p1 p2 p3"},
	},
	"a leaver who waits stays one until they are seen to be active": {
		{func(w *world) { w.list.MaxLeavers = model.Some(0); leave("u1")(w) }, "p1 p2 p3; leavers p1"},
		{func(w *world) { w.setStatus(model.UnknownStatus, "u1") }, "p1 p2 p3; leavers p1"},
		{func(w *world) { w.setStatus(model.Active, "u1"); w.move("out", "u1") }, "p2 p3; revoked p1"},
	},
	"a denial ends with the last entry of deny_users": {
		{denyAs("p1", "u1"), "p2 p3; revoked p1"},
		{func(w *world) { w.denied, w.denyEntries = model.Set{}, nil }, "p1 p2 p3"},
	},
	"a denial outlasts a decision that does not give its entries": {
		{denyAs("p1", "u1"), "p2 p3; revoked p1"},
		{func(w *world) { w.denied, w.denyEntries = model.Set{"u2": true}, nil }, "p3; revoked p1 p2"},
	},
	"a user who was added again is denied while the removal waits": {
		{addAgainUntrained, "p1 p2 p3; removals p1"},
		{func(w *world) { w.denied.Add("u4") }, "p2 p3; revoked p1"},
	},
	"a user who was added again leaves, whatever max_leavers is": {
		{addAgainUntrained, "p1 p2 p3; removals p1"},
		{func(w *world) { w.list.MaxLeavers = model.Some(0); leave("u4")(w) }, "p2 p3; revoked p1"},
	},
	"always_remove follows a user to a new identity, until the entry goes": {
		{func(w *world) { w.list.KeepRevoked, w.list.AlwaysRemove = false, []string{"P1"} }, "p2 p3"},
		{func(w *world) { setIdentity(w.user("u1"), "new") }, "p2 p3"},
		{func(w *world) { w.list.AlwaysRemove = nil }, "new p2 p3"},
	},
	"always_remove comes in the same run as the new identity": {
		{func(w *world) { w.list.AlwaysRemove = []string{"p1"}; setIdentity(w.user("u1"), "new") }, "p2 p3; revoked p1"},
	},
	"always_remove takes a user ID": {
		{func(w *world) { w.list.MaxRemovals, w.list.AlwaysRemove = model.Some(0), []string{" U1"} }, "p2 p3; revoked p1"},
	},
	"always_remove finds someone outside the audience at the next refresh": {
		{func(w *world) { w.hire("p4").DepartmentID = "out"; w.list.AlwaysRemove = []string{"p4"} }, "p1 p2 p3"},
		{nothing, "p1 p2 p3"},
		{func(w *world) { setIdentity(w.user("u4"), "new"); w.move("in", "u4") }, "p1 p2 p3"},
	},
	"always_remove was stored by a release that remembered no user": {
		{func(w *world) { w.list.KeepRevoked, w.list.AlwaysRemove = false, []string{"p1"} }, "p2 p3"},
		{func(w *world) { w.last.LockOuts = nil; setIdentity(w.user("u1"), "new") }, "p2 p3"},
	},
	"deny_users follows a user when another has their old identity, until the entry goes": {
		{denyAs("p1", "u1"), "p2 p3; revoked p1"},
		{func(w *world) { setIdentity(w.user("u1"), "new"); denyAs("p1", w.hire("p1").ID)(w) }, "p2 p3; revoked p1"},
		{denyAs("p2", "u2"), "new p3; handovers p1; revoked p1 p2"},
	},
	"earlier ends wait, and stay in their batch when they pass": {
		{func(w *world) { w.validForDays = 35 }, "p1 p2 p3; removals p1 p2 p3"},
		{func(w *world) {
			w.list.Approve = []string{w.last.Held()["p1"]}
			w.now = w.now.Add(40 * model.Day)
		}, "; revoked p1 p2 p3"},
	},
}

func TestListStories(t *testing.T) {
	for name, runs := range stories {
		t.Run(name, func(t *testing.T) {
			w := newWorld(3)
			w.list.KeepRevoked = true
			tell(t, w, runs)
		})
	}
}

func tell(t *testing.T, w *world, runs []run) {
	t.Helper()
	for i, run := range runs {
		run.happens(w)
		w.apply()
		if got := summarise(w.last); got != run.want {
			t.Fatalf("run %d: got %q, want %q", i+1, got, run.want)
		}
	}
}

func expectList(t *testing.T, outcome Outcome, want string) {
	t.Helper()
	if got := summarise(outcome); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestListTakesOverExistingAccess(t *testing.T) {
	w := newCompany(8)
	w.list.MaxLeavers = model.Some(0)
	w.move("out", "u2", "u3", "u7", "u8")
	w.setStatus(model.Inactive, "u2", "u4")
	w.denied.Add("u7")
	// Each has an inactive duplicate: one before them in the order of users, and one after.
	w.hire("p4")
	w.hire("p5").Status = model.Inactive
	w.hire("p8").Status = model.Inactive
	w.takeOver("P1 ", "p2", "p3", "p4", "p5", "p7", "nobody")
	expectList(t, w.last, "nobody p1 p3 p4 p5 p6; removals nobody p3; uncertain grants p4 p5")
	if got, want := w.last.Grants["p1"].End, policy.End("2027-06-01T12:00:00Z"); got != want {
		t.Errorf("a member's access ends %s, want %s", got, want)
	}
	if got := w.last.Reasons["p3"]; !strings.HasPrefix(got, "had access before this list") {
		t.Errorf("p3 %s", got)
	}

	w.apply()
	want := map[string]string{"p1": "u1", "p3": "u3", "p4": "u9", "p5": "u5", "p6": "u6"}
	assert.Equal(t, w.last.UserIDs(), want)

	w.list.MaxLeavers = model.Optional[int]{}
	w.setStatus(model.Inactive, "u3")
	setIdentity(w.user("u3"), "")
	w.hire("nobody")
	expectList(t, w.plan(), "nobody p1 p4 p5 p6; uncertain grants p4 p5; handovers nobody")
}

func TestExistingAccessOfARehireOutsideTheAudience(t *testing.T) {
	for _, closedAccountIsIn := range []string{"in", "out"} {
		for isDenied, want := range map[bool]string{false: "p1; removals p1", true: ""} {
			w := newCompany(1)
			w.list.MaxRemovals = model.Some(0)
			w.setStatus(model.EmploymentEnded, "u1")
			w.move(closedAccountIsIn, "u1")
			w.hire("p1").DepartmentID = "out"
			if isDenied {
				w.denied.Add("u2")
			}
			w.takeOver("p1")
			expectList(t, w.last, want)
			if !isDenied {
				assert.Equal(t, w.last.UserIDs(), map[string]string{"p1": "u2"})
			}
		}
	}
}

// Under -refresh=false, the facts may still say that a holder is missing whom the decision has again.
func TestHolderWhomTheDecisionNamesIsNotGone(t *testing.T) {
	w := newWorld(1)
	w.list.MaxRemovals = model.Some(0)
	w.last.Observed.Users["u1"] = ObservedUser{IsMissing: true}
	w.hire("p1").Status = model.Inactive
	w.list.Decision = w.decide()
	expectList(t, w.list.Next(w.last.Memory), "p1; uncertain grants p1")
}

func TestHolderIsADeniedUserBeforeAnyOtherWhoIsStillThere(t *testing.T) {
	closed, present, denied := candidate{Holder{UserID: "a"}, true, true}, candidate{Holder: Holder{UserID: "b"}},
		candidate{Holder{UserID: "c"}, false, true}
	assert.Equal(t, holderAmong([]candidate{closed, present, denied}).UserID, "c")
	assert.Equal(t, holderAmong([]candidate{closed, present}).UserID, "b")
}

func TestLockedOutMemberHasAReasonUnderTheirNewIdentity(t *testing.T) {
	w := newWorld(1)
	w.list.AlwaysRemove = []string{"p1"}
	w.apply()
	setIdentity(w.user("u1"), "new")
	assert.Equal(t, w.plan().Reasons, map[string]string{"p1": "is in always_remove", "new": "is in always_remove as p1"})
}

// A run under -refresh=false knows the time only from what the last run left.
func TestTimeOfTheLastRefreshIsCarriedToTheNextRun(t *testing.T) {
	w := newWorld(1)
	w.now = w.now.Add(365 * model.Day)
	w.last = w.list.Next(w.refreshed())
	expectList(t, w.last, "")
	for range 2 {
		w.last = w.list.Next(w.last.Memory)
		expectList(t, w.last, "")
	}
}

func TestRefreshNoticesTheEndOfAGrantWhoseHolderIsNoMember(t *testing.T) {
	w := newWorld(2)
	w.move("out", "u1", "u2")
	w.apply()
	w.now = w.now.Add(365*model.Day - 1)
	expectList(t, w.plan(), "p1 p2; removals p1 p2")
	w.now = w.now.Add(1)
	w.apply()
	expectList(t, w.last, "")
}

func TestEndThatHasPassedMattersToOnlyOneRefresh(t *testing.T) {
	w := newWorld(1)
	w.now = w.now.Add(365 * model.Day)
	w.last.Memory = w.refreshed()
	w.now = w.now.Add(model.Day)
	assert.Equal(t, w.refreshed(), w.last.Memory)
}

func TestDeparturesCountWhoGoesAtOnce(t *testing.T) {
	w := newWorld(5)
	w.now = w.now.Add(365 * model.Day)
	for _, id := range []string{"u1", "u2", "u3"} {
		w.passed[id] = w.now
	}
	w.now = w.now.Add(-1)
	w.apply()
	w.now = w.now.Add(1)
	giveAway(w)
	w.setStatus(model.Inactive, "u1", "u2", "u3")
	if got, want := w.plan().Departures, (Departures{Leavers: 2, Ended: 2, Others: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOldDecisionKeepsNobodyWhoHasLeftOrEnded(t *testing.T) {
	w := newWorld(2)
	w.user("u1").Status = model.Inactive
	for range 2 { // The second run must not take them for an addition.
		w.last = w.list.Next(w.refreshed())
		expectList(t, w.last, "p2")
	}
	w.now = w.now.Add(365 * model.Day)
	next := w.list.Next(w.refreshed())
	expectList(t, next, "")
	if got := next.Reasons["p2"]; !strings.HasSuffix(got, "which lapsed on 2027-06-01") {
		t.Errorf("p2 %s", got)
	}
}

func TestWithoutARefreshTheDecisionStillRemovesLeavers(t *testing.T) {
	w := newWorld(5)
	w.setStatus(model.Inactive, "u1", "u5")
	w.denied.Add("u2")
	w.move("out", "u2", "u3", "u4", "u5")
	w.list.Decision = w.decide()
	expectList(t, w.list.Next(w.last.Memory), "p3 p4; removals p3 p4")
}

func TestRefreshChangesMemoryOnlyForWhatMatters(t *testing.T) {
	for name, c := range map[string]struct {
		happens func(*world)
		matters bool
	}{
		"time passes":         {func(w *world) { w.now = w.now.Add(335*model.Day - 1) }, false},
		"an end comes near":   {func(w *world) { w.now = w.now.Add(335 * model.Day) }, true},
		"someone is hired":    {func(w *world) { w.hire("").Status = model.Inactive }, false},
		"an end passes":       {func(w *world) { w.now = w.now.Add(365 * model.Day) }, true},
		"a holder leaves":     {leave("u1"), true},
		"a holder moves":      {func(w *world) { w.move("out", "u1") }, true},
		"a holder is deleted": {func(w *world) { w.remove("u1") }, true},
		"the clock goes back": {func(w *world) { w.last.Observed.Now = w.now.Add(1) }, true},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(1)
			c.happens(w)
			if got := !reflect.DeepEqual(w.refreshed(), w.last.Memory); got != c.matters {
				t.Errorf("changed: %t, want %t", got, c.matters)
			}
		})
	}
}

func TestFindsNoneOf(t *testing.T) {
	for deleted, want := range map[string]bool{"": false, "u1": false, "u1 u2": true} {
		w := newWorld(2)
		w.hire("")
		members := w.decide().People
		for id := range strings.FieldsSeq(deleted) {
			w.remove(id)
		}
		if got := w.refreshed().FindsNoneOf(members); got != want {
			t.Errorf("without %q: got %t, want %t", deleted, got, want)
		}
		if w.refreshed().FindsNoneOf(members[2:]) {
			t.Errorf("without %q: a member with no grant counts as missing", deleted)
		}
	}
}

func TestNewListSaysOnlyThatALockedOutUserIsLockedOut(t *testing.T) {
	w := newCompany(2)
	w.list.AlwaysRemove, w.list.Decision = []string{"u1"}, w.decide()
	w.stored, w.last = w.list, w.list.First()
	assert.Equal(t, w.last.Reasons["p1"], "is in always_remove as u1")
	assert.Equal(t, w.plan().Reasons, w.last.Reasons)
}

func TestHandoverNamesALastHolderWhoIsGoneForAsLongAsItWaits(t *testing.T) {
	w := newWorld(1)
	w.denied.Add("u1")
	setIdentity(w.user("u1"), "former")
	w.hire("p1")
	for range 2 {
		w.apply()
		assert.Contains(t, w.last.Reasons["p1"], "was granted to the user u1 (login p1)")
	}
}

func TestUnlistedUsersWhoWereNeverAskedForComeFirst(t *testing.T) {
	m := newWorld(4).last.Memory
	m.Observed.Users = map[string]ObservedUser{
		"u1": Unlisted(nil, errors.New("down")), "u2": Unlisted(nil, nil), "u3": {IsMissing: true, Doubt: notAsked},
	}
	assert.Equal(t, m.UsersToAskFor(Account{}), []string{"u3", "u4", "u1"})
}

func TestPastHoldersShowNoIdentity(t *testing.T) {
	w := newWorld(1)
	w.remove("u1")
	assert.Equal(t, w.plan().PastHolders, PastHolders{model.HashOf("p1"): {UserID: "u1"}})
}
