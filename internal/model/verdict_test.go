package model

import (
	"strings"
	"testing"
)

// inOrder is a verdict of each rank, from no to yes.
var inOrder = []Verdict{
	No, Unsure(Notice("", "notice", ""), ""), Unsure(Doubt("", "doubt", ""), "a"), Unsure(Doubt("", "doubt", ""), "b"),
	Unreadable("", Flaw{}), Yes,
}

func TestAndTakesTheLowerAndOrTheHigher(t *testing.T) {
	for i, a := range inOrder {
		for j, b := range inOrder {
			if a.And(b) != inOrder[min(i, j)] || a.Or(b) != inOrder[max(i, j)] {
				t.Errorf("verdicts %d and %d: And gives %v, and Or %v", i, j, a.And(b), a.Or(b))
			}
		}
	}
}

func TestATieKeepsTheFirstVerdict(t *testing.T) {
	first, second := Unsure(Doubt("", "first", ""), ""), Unsure(Doubt("", "second", ""), "")
	if first.And(second) != first || first.Or(second) != first {
		t.Errorf("got %v and %v, want the first from both", first.And(second), first.Or(second))
	}
}

func TestWhatIsUnsureIsNeitherYesNorNo(t *testing.T) {
	for _, v := range inOrder[1 : len(inOrder)-1] {
		if v.IsYes() || v.IsNo() || v.Not() != v {
			t.Errorf("got %v, want it to be unsure, and the same after Not", v)
		}
	}
	if !YesIf(true).IsYes() || Yes.IsNo() || !YesIf(false).IsNo() || Yes.Not() != No || No.Not() != Yes {
		t.Error("yes and no are not opposites")
	}
}

// titleOf gives "yes", "no" or the title of the verdict's problem.
func titleOf(v Verdict) string {
	if v.problem != nil {
		return v.problem.Title
	}
	return map[bool]string{true: "yes", false: "no"}[v.yes]
}

func want[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestFindingsPutErrorsFirst(t *testing.T) {
	var f Findings
	f.AddVerdict(Yes, &User{ID: "u"})
	f.AddVerdict(No, &User{ID: "u"})
	f.AddFlaws(&User{ID: "u"}, Flaw{Absent: true})
	want(t, f.Err(), nil)
	want(t, len(f.All()), 0)

	f.AddFlaws(&User{ID: "u"}, Flaw{Detail: "odd"})
	f.AddVerdict(Unsure(Doubt("", "b", "whole"), ""), &User{ID: "u"})
	f.Add(Doubt("", "a", ""), Doubt("", "a", ""))
	want(t, f.Err(), nil)

	f.AddVerdict(Unsure(Error("", "z", "wrong"), "how"), &User{ID: "u"})
	want(t, f.Err().Error(), "z: wrong\n\n1 case:\n  - \"u\": how")
	var titles []string
	for _, warning := range f.Warnings() {
		titles = append(titles, warning.Title)
	}
	want(t, strings.Join(titles, ", "), "a, b, Unreadable value left out")
	want(t, f.Warnings()[1].Detail, "whole")
}

func TestFindingsShowAFewCases(t *testing.T) {
	for count, heading := range map[int]string{5: "\n\n5 cases:\n", 6: "\n\nThe first 5 of 6 cases:\n"} {
		var f Findings
		for n := range count {
			f.AddCase(Doubt("", "", ""), strings.Repeat("u", n), "")
		}
		detail := f.All()[0].Detail
		want(t, strings.HasPrefix(detail, heading), true)
		want(t, strings.Count(detail, "  - "), 5)
	}
}

func TestQuotedShowsAFewValues(t *testing.T) {
	want(t, Quoted([]string{"a\n", "b"}), `"a\n", "b"`)
	want(t, QuotedFirst([]string{"a", "b"}, 2), `"a", "b"`)
	want(t, QuotedFirst([]string{"a", "b", "c"}, 1), `"a", and 2 more`)
}
