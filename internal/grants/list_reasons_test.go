package grants

import (
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

func TestListGivesAReasonForEachChange(t *testing.T) {
	const handover = "was granted to the user u1 (login p1), and is now the identity of the user u2 (login p1)"
	const outside = "is no longer in the audience: "
	for want, edit := range map[string]func(*world){
		"is no longer in the audience; their department is Sales": func(w *world) { w.move("Sales", "u1") },
		"is no longer in the audience, and has no department":     func(w *world) { w.move("", "u1") },
		outside + "they are not in the group Ops":                 func(w *world) { w.leftGroup.Add("u1") },
		outside + "the policy's departments changed, or their team has a new place in the organisation": func(w *world) {
			w.department = "other"
		},
		"is not in iSpring any more": func(w *world) { w.remove("u1") },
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
		`has the same LOGIN as "p1" (u2), who has left; for a rehire, set allow_reused_identity`: func(w *world) {
			w.hire("p1").Status = model.Inactive
		},
		"now has the identity new": func(w *world) { setIdentity(w.user("u1"), "new") },
		"is in always_remove as new": func(w *world) {
			setIdentity(w.user("u1"), "new")
			w.list.AlwaysRemove = []string{"new"}
		},
		"reached their end at 2027-06-01T12:00:00Z; " +
			"passed Basics on 2026-06-01, which lapsed on 2027-06-01": func(w *world) {
			w.now = w.now.Add(365 * model.Day)
		},
		"has an end that moves from 2027-06-01T12:00:00Z to 2027-06-02T12:00:00Z": func(w *world) { w.validForDays++ },
		"has an end that moves from 2027-06-01T12:00:00Z to 2027-05-31T12:00:00Z": func(w *world) { w.validForDays-- },
		handover: func(w *world) {
			w.remove("u1")
			w.hire("p1")
		},
		handover + "; the last holder is in deny_users": func(w *world) {
			w.denied.Add("u1")
			setIdentity(w.user("u1"), "former")
			w.hire("p1")
		},
	} {
		t.Run(want, func(t *testing.T) {
			w := newWorld(1)
			edit(w)
			if got := w.plan().Reasons["p1"]; got != want {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestReasonSaysThatAnExceptionIsGone(t *testing.T) {
	const gone, ended = "their exception has ended or was removed", "reached their end at 2026-06-08T12:00:00Z; "
	removed := func(w *world) { w.exceptions = nil }
	for want, test := range map[string]struct {
		department string
		happens    func(*world)
	}{
		"is outside the audience, and " + gone:         {"out", removed},
		ended + "is outside the audience, and " + gone: {"out", wait(8)},
		"has not passed Basics; " + gone:               {"in", removed},
		ended + "has not passed Basics; " + gone:       {"in", wait(8)},
	} {
		w := newWorld(0)
		w.hire("").DepartmentID, w.passed = test.department, nil
		w.exceptions = []policy.Exception{{UserID: "u1", Until: today.AddDate(0, 0, 7)}}
		w.apply()
		test.happens(w)
		assert.Equal(t, w.plan().Reasons["p1"], want)
	}
}

func TestRenameAndHandoverGiveBothEndsIfTheyMove(t *testing.T) {
	const moves = ", and has an end that moves from 2027-06-01T12:00:00Z to 2027-06-02T12:00:00Z"
	w := newWorld(2)
	w.validForDays++
	setIdentity(w.user("u1"), "new")
	w.remove("u2")
	w.hire("p2")
	w.approve("p2")
	for _, identity := range []string{"new", "p2"} {
		if got := w.last.Reasons[identity]; !strings.Contains(got, moves) {
			t.Errorf("%s: got %q, want it to have %q", identity, got, moves)
		}
	}
}

// A grant from 0.3.0 does not say where its holder was.
func TestReasonForAGrantWithNoDepartment(t *testing.T) {
	w := newWorld(2)
	for identity, grant := range w.last.Grants {
		grant.DepartmentID = ""
		w.last.Grants[identity] = grant
	}
	w.move("Sales", "u1")
	w.leftGroup.Add("u2")
	reasons := w.plan().Reasons
	if !strings.HasSuffix(reasons["p1"], "is Sales") || !strings.HasSuffix(reasons["p2"], "the group Ops") {
		t.Errorf("got %q, want a department for p1 alone", reasons)
	}
}

func TestReasonsCoverTheLastChangeAndWhoeverWaits(t *testing.T) {
	const member = "is in the audience, and has the training"
	const moved = "is no longer in the audience; their department is out"
	w := newWorld(3)
	check := func(want map[string]string) {
		t.Helper()
		w.apply()
		assert.Equal(t, w.last.Reasons, want)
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

	w.move("out", "u2", "u3")
	code := w.plan().Held()["p2"]
	w.list.Approve = []string{"", " " + strings.ToUpper(code) + "\n"}
	check(map[string]string{"p2": moved + "; approved with " + code, "new": moved + "; approved with " + code})
}
