package grants

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

func granted(o Outcome) string { return strings.Join(slices.Sorted(maps.Keys(o.Grants)), " ") }

func TestListGivesAReasonForEachChange(t *testing.T) {
	for want, edit := range map[string]func(*world){
		"is no longer in the audience; their department is Sales":          func(w *world) { w.move("Sales", "u1") },
		"is no longer in the audience":                                     func(w *world) { w.move("", "u1") },
		"is not in iSpring any more, or these credentials cannot see them": func(w *world) { w.remove("u1") },
		"is not active (inactive)": func(w *world) {
			w.user("u1").Status = model.Inactive
		},
		"is not active (employment_ended)": func(w *world) {
			w.user("u1").Status = model.EmploymentEnded
			w.move("Sales", "u1")
		},
		"is not active (unknown)":                 func(w *world) { w.user("u1").Status = model.UnknownStatus },
		"is in deny_users":                        func(w *world) { w.denied.Add("u1"); w.move("Sales", "u1") },
		"is in deny_users; has not passed Basics": func(w *world) { w.denied.Add("u1"); delete(w.passed, "u1") },
		"is in always_remove":                     func(w *world) { w.list.AlwaysRemove = []string{" P1"} },
		"has the same LOGIN as another user":      func(w *world) { w.hire("p1").Status = model.Inactive },
		"now has the identity new":                func(w *world) { setIdentity(w.user("u1"), "new") },
		"now has the identity new, which is in always_remove": func(w *world) {
			setIdentity(w.user("u1"), "new")
			w.list.AlwaysRemove = []string{"new"}
		},
		"had access until 2027-06-01T12:00:00Z; passed Basics on 2026-06-01, which lapsed on 2027-06-01": func(w *world) {
			w.now = w.now.Add(365 * model.Day)
		},
	} {
		w := newWorld(1)
		edit(w)
		if next := w.plan(); next.Reasons["p1"] != want || next.Grants["p1"] != (Grant{}) {
			t.Errorf("got %q and %v, want %q", next.Reasons["p1"], next.Grants, want)
		}
	}
}

func TestReasonsCoverTheLastChangeAndWhoeverWaits(t *testing.T) {
	const member = "is in the audience, and has the training"
	const moved = "is no longer in the audience; their department is out"
	w := newWorld(3)
	check := func(want map[string]string) {
		t.Helper()
		w.apply()
		if !maps.Equal(w.last.Reasons, want) {
			t.Errorf("got %q, want %q", w.last.Reasons, want)
		}
	}
	first := member + "; accepted with no limit, because the list is new"
	check(map[string]string{"p1": first, "p2": first, "p3": first})
	setIdentity(w.user("u3"), "new")
	renamed := map[string]string{"p3": "now has the identity new", "new": "is the new identity of p3"}
	check(renamed)
	w.move("out", "u1", "u3")
	check(map[string]string{"p1": moved, "new": moved, "p3": renamed["p3"]})
	w.move("in", "u1", "u3")
	check(renamed)

	w.move("out", "u1", "u2")
	w.apply()
	code := w.last.Held()["p1"]
	w.move("in", "u2")
	check(map[string]string{"p1": moved + "; what is left of " + code + " is within the limit"})
	w.move("out", "u2", "u3")
	code = w.plan().Held()["p2"]
	w.list.Approve = []string{"", " " + strings.ToUpper(code) + "\n"}
	check(map[string]string{"p2": moved + "; approved with " + code, "new": moved + "; approved with " + code})
}

func TestCodesAreForOneBatchOfOneList(t *testing.T) {
	codeAfter := func(edit func(*world)) string {
		w := newWorld(4)
		edit(w)
		w.move("out", "u1", "u2")
		return w.plan().Held()["p1"]
	}
	usual := codeAfter(func(*world) {})
	if !regexp.MustCompile(`^prod-removals-[0-9a-f]{12}$`).MatchString(usual) {
		t.Error(usual)
	}
	if got := codeAfter(func(w *world) { w.list.Name = "Prod, EU" }); !strings.HasPrefix(got, "prod-eu-removals-") {
		t.Error(got)
	}
	if got := codeAfter(func(w *world) { w.move("out", "u3", "u4"); w.apply() }); got != usual {
		t.Errorf("another hold changed the code from %s to %s", usual, got)
	}
	for name, edit := range map[string]func(*world){
		"another name":   func(w *world) { w.list.Name = "Prod" },
		"another salt":   func(w *world) { w.last.Salt = "other"; w.apply() },
		"one more":       func(w *world) { w.move("out", "u3") },
		"held before":    func(w *world) { w.move("out", "u1", "u2"); w.apply(); w.move("in", "u1", "u2"); w.apply() },
		"approved early": func(w *world) { w.list.Approve = []string{usual}; w.apply() },
	} {
		if got := codeAfter(edit); got == usual || got == "" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestOnlyCodesAreRememberedAsSpent(t *testing.T) {
	w := newWorld(1)
	w.list.Approve = []string{"", "yes please", "prod-removals-0123456789ab"}
	if got := w.plan().SpentCodes; !slices.Equal(got, w.list.Approve[2:]) {
		t.Error(got)
	}
}

func TestListTakesOverExistingAccess(t *testing.T) {
	w := newWorld(6)
	w.user("u2").Status = model.Inactive
	w.move("out", "u3")
	// Each has an inactive duplicate: one before them in the order of users, and one after.
	w.user("u4").Status = model.Inactive
	w.hire("p4")
	w.hire("p5").Status = model.Inactive
	w.last = Outcome{Memory: Inherit([]string{"P1 ", "p2", "p3", "p4", "p5"})}
	w.apply()

	want := map[string]Grant{
		"p1": {"u1", "2027-06-01T12:00:00Z"}, "p3": {"", policy.Never}, "p4": {"u7", policy.Never}, "p5": {"u5", policy.Never},
		"p6": {"u6", "2027-06-01T12:00:00Z"},
	}
	if !maps.Equal(w.last.Grants, want) || len(w.last.Held()) != 3 || len(w.last.Facts.Users) != 4 ||
		!strings.HasPrefix(w.last.Reasons["p3"], "had access before this list") {
		t.Errorf("got %+v", w.last)
	}

	// Once a decision names the user, the list knows that they have left.
	w.move("in", "u3")
	w.user("u3").Status = model.Inactive
	if got := granted(w.plan()); got != "p1 p4 p5 p6" {
		t.Error(got)
	}
}

func TestOldDecisionKeepsNobodyWhoHasLeftOrEnded(t *testing.T) {
	w := newWorld(2)
	w.user("u1").Status = model.Inactive
	for range 2 { // The second run must not take them for an addition.
		w.last = w.list.Next(w.refreshed())
		if got := granted(w.last); got != "p2" {
			t.Error(got)
		}
	}
	w.now = w.now.Add(365 * model.Day)
	next := w.list.Next(w.refreshed())
	if granted(next) != "" || !strings.HasSuffix(next.Reasons["p2"], "a decision that is out of date") {
		t.Errorf("got %+v", next)
	}
}

func TestWithoutARefreshTheDecisionStillRemovesLeavers(t *testing.T) {
	w := newWorld(5)
	w.user("u1").Status = model.Inactive
	w.denied.Add("u2")
	w.move("out", "u2", "u3", "u4")
	w.list.Decision = w.decide()
	if next := w.list.Next(w.last.Memory); granted(next) != "p3 p4 p5" || len(next.Held()) != 2 {
		t.Errorf("got %+v", next)
	}
}

func TestMissesAll(t *testing.T) {
	facts := Facts{Users: map[string]UserFacts{"seen": {Status: model.Active}, "missing": {IsMissing: true}}}
	for ids, want := range map[string]bool{"": false, "new": false, "missing new": true, "missing seen": false} {
		var members []policy.Member
		for id := range strings.FieldsSeq(ids) {
			members = append(members, policy.Member{UserID: id})
		}
		if facts.MissesAll(members) != want {
			t.Errorf("%q: want %t", ids, want)
		}
	}
}
