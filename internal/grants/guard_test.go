package grants

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
)

func TestGuardStep(t *testing.T) {
	one := model.Some(1)
	for name, test := range map[string]struct {
		guard Guard
		want  string
	}{
		"at the limits": {
			Guard{Identities: strings.Fields("d b c b"), MaxRemovals: one, MaxAdditions: one}, "[b c d] [] []",
		},
		"removals wait": {
			Guard{Identities: strings.Fields("c d"), MaxRemovals: one, MaxAdditions: one}, "[a b c d] [a b] []",
		},
		"additions wait": {
			Guard{Identities: strings.Fields("b c d e"), MaxRemovals: one, MaxAdditions: one}, "[b c] [] [d e]",
		},
		"no limit on a side":       {Guard{MaxAdditions: one}, "[] [] []"},
		"a limit of zero":          {Guard{Identities: strings.Fields("a b"), MaxRemovals: model.Some(0)}, "[a b c] [c] []"},
		"leavers go during a hold": {Guard{AlwaysRemove: []string{" A"}, MaxRemovals: one}, "[b c] [b c] []"},
		"leavers are not counted":  {Guard{AlwaysRemove: strings.Fields("a b"), MaxRemovals: one}, "[] [] []"},
		"a wrong approval":         {Guard{MaxRemovals: one, Approve: "0123456789abcdef"}, "[a b c] [a b c] []"},
		// The digest is in state and in users' configurations, so it must never change.
		"the right approval": {Guard{MaxRemovals: one, Approve: "afd21b908267438e"}, "[] [] []"},
	} {
		next := test.guard.Next(strings.Fields("a b c"))
		if got := fmt.Sprint(next.Granted, next.HeldRemovals, next.HeldAdditions); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestDigestTellsChangesApart(t *testing.T) {
	digests := model.Set{}
	changes := []GuardStep{
		{}, {HeldRemovals: []string{"a"}}, {HeldAdditions: []string{"a"}}, {HeldRemovals: []string{"a b"}},
		{HeldRemovals: []string{"a", "b"}}, {HeldRemovals: []string{"a"}, HeldAdditions: []string{"b"}},
	}
	for _, change := range changes {
		digests.Add(change.HeldChange())
	}
	if len(digests) != len(changes) {
		t.Errorf("got %v, want %d different digests", digests, len(changes))
	}
}

func TestGuardOverAnySequenceOfLists(t *testing.T) {
	people := strings.Fields("a b c d e f g")
	drawLimit := func(t *rapid.T) model.Optional[int] {
		return model.Optional[int]{Value: pick(t, 1, 0, 2), Present: !seldom(t)}
	}
	rapid.Check(t, func(t *rapid.T) {
		granted := Guard{Identities: some(t, people, 0)}.First().Granted
		var digests []string
		for range 12 {
			g := Guard{Identities: some(t, people, 0), MaxRemovals: drawLimit(t), MaxAdditions: drawLimit(t)}
			if seldom(t) {
				g.AlwaysRemove = some(t, people, 1)
			}
			waiting := g.Next(granted).HeldChange()
			digests = append(digests, waiting)
			g.Approve = pick(t, "", waiting, "wrong", pick(t, digests...))
			next := g.Next(granted)

			var removed, added int
			for _, p := range people {
				had, has, wanted := slices.Contains(granted, p), slices.Contains(next.Granted, p), slices.Contains(g.Identities, p)
				barred := slices.Contains(g.AlwaysRemove, p)
				switch {
				case barred && (has || slices.Contains(g.First().Granted, p)):
					t.Fatalf("%s is granted, and in always_remove", p)
				case barred:
				case has != had && has != wanted:
					t.Fatalf("%s changed, and nobody asked for that", p)
				case (has != wanted) != slices.Contains(slices.Concat(next.HeldRemovals, next.HeldAdditions), p):
					t.Fatalf("%s: granted %t and wanted %t, but the held lists are %+v", p, has, wanted, next)
				case had && !has:
					removed++
				case has && !had:
					added++
				}
			}
			isOver := (g.MaxRemovals.Present && removed > g.MaxRemovals.Value) ||
				(g.MaxAdditions.Present && added > g.MaxAdditions.Value)
			if approved := waiting != "" && g.Approve == waiting; isOver != approved {
				t.Fatalf("removed %d and added %d under %+v, and approved is %t", removed, added, g, approved)
			}
			if again := g.Next(next.Granted); !slices.Equal(again.Granted, next.Granted) ||
				again.HeldChange() != next.HeldChange() {
				t.Fatalf("the same step again gives %+v after %+v", again, next)
			}
			granted = next.Granted
		}
	})
}
