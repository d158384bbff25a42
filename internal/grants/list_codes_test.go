package grants

import (
	"regexp"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestCodesAreForOneBatchOfOneList(t *testing.T) {
	codeAfter := func(edit func(*world)) string {
		w := newWorld(4)
		edit(w)
		w.move("out", "u1", "u2")
		return w.plan().Held()["p1"]
	}
	usual := codeAfter(func(*world) {})
	if !regexp.MustCompile(`^prod-removals-[0-9a-f]{12}$`).MatchString(usual) {
		t.Errorf("got %q, want the name, the kind and 12 hex digits", usual)
	}
	if got := codeAfter(func(w *world) { w.list.Name = "Prod, EU" }); !strings.HasPrefix(got, "prod-eu-removals-") {
		t.Errorf("got %q, want it to start with prod-eu-removals-", got)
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
			t.Errorf("%s: got %q, want a code of its own", name, got)
		}
	}
}

func TestHandoverCodeIsForOnePairOfUsers(t *testing.T) {
	w := newWorld(1)
	w.remove("u1")
	w.hire("p1")
	w.list.Approve = []string{w.plan().Held()["p1"]}
	w.remove("u2")
	w.hire("p1")
	if got, want := summarise(w.plan()), "p1; handovers p1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCodesThatMatchNothing(t *testing.T) {
	w := newWorld(3)
	w.move("out", "u1", "u2")
	right := w.plan().Held()["p1"]
	const ofAnotherList, ofNoBatch = "prod-eu-removals-0123456789ab", "prod-removals-0123456789ab"
	w.list.Approve = []string{"", "yes please", ofAnotherList, ofNoBatch, "prod-removal-1", right}
	next := w.plan()

	assert.Equal(t, next.UnmatchedCodes, []string{"prod-removal-1", ofNoBatch})
	assert.Equal(t, next.SpentCodes, []string{ofAnotherList, ofNoBatch, right})
}
