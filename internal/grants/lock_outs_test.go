package grants

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

// In each case only one source knows that x is the identity of u1 when the entry is added.
// Then u1 is a member as "new".
func TestLockOutMatchesEveryUserWhomTheListKnows(t *testing.T) {
	becomesX := func(w *world) { setIdentity(w.user("u1"), "x") }
	outside := func(w *world) { becomesX(w); w.move("out", "u1") }
	goesAsX := func(w *world) {
		becomesX(w)
		w.apply()
		setIdentity(w.user("u1"), "other")
		w.move("out", "u1")
	}
	for source, know := range map[string]func(*world){
		"a grant":                            goesAsX,
		"a revocation":                       func(w *world) { w.list.KeepRevoked = true; goesAsX(w); w.apply() },
		"a member":                           becomesX,
		"someone who is refused":             func(w *world) { becomesX(w); delete(w.passed, "u1") },
		"a leaver in the audience":           func(w *world) { becomesX(w); leave("u1")(w) },
		"a leaver outside the audience":      func(w *world) { outside(w); leave("u1")(w) },
		"a denied user outside the audience": func(w *world) { outside(w); w.denied.Add("u1") },
		"a namesake of a leaver":             func(w *world) { outside(w); w.hire("x").Status = model.Inactive },
	} {
		t.Run(source, func(t *testing.T) {
			w := newWorld(1)
			know(w)
			w.list.AlwaysRemove = []string{"x"}
			w.apply()

			u := w.user("u1")
			setIdentity(u, "new")
			u.DepartmentID, u.Status, w.passed[u.ID], w.denied = "in", model.Active, w.now, nil
			next := w.plan()
			assert.Equal(t, len(next.Grants), 0)
			assert.Equal(t, next.Reasons["new"], "is in always_remove as x")
		})
	}
}
