package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// mostCasesShown keeps a message short when a problem concerns thousands of people.
const mostCasesShown = 5

// Findings collects the problems of one read. Equal problems become one, with a count
// and a few of the cases. The zero value is ready, and it is safe for concurrent use.
type Findings struct {
	mu    sync.Mutex
	cases map[Problem]Set
}

// Add records problems that concern the read as a whole.
func (f *Findings) Add(problems ...Problem) {
	for _, problem := range problems {
		f.add(problem)
	}
}

// AddCase records that a problem concerns this entry of an argument, or a record that is known only by its ID.
func (f *Findings) AddCase(problem Problem, entry, detail string) {
	f.add(problem, fmt.Sprintf("%q: %s", entry, detail))
}

// AddUserCase records that a problem concerns a user, and how.
func (f *Findings) AddUserCase(problem Problem, u *User, detail string) {
	f.add(problem, u.Label()+": "+detail)
}

// AddVerdict records what kept a verdict about a user from being a plain yes or no.
// The user may be nil for a verdict that concerns everyone alike.
func (f *Findings) AddVerdict(v Verdict, u *User) {
	switch {
	case v.problem == nil:
	case v.detail == "":
		f.Add(*v.problem)
	default:
		f.AddUserCase(*v.problem, u, v.detail)
	}
}

// AddFlaws records a notice of a user's or a group's values that are shown as null because they could not be read.
func (f *Findings) AddFlaws(owner interface{ Label() string }, flaws ...Flaw) {
	for _, flaw := range flaws {
		if !flaw.Absent {
			f.add(Notice("", "Unreadable value left out",
				"iSpring sent values that could not be read. They decide nothing here, and are null where they "+
					"would be shown. Correct them in iSpring."), owner.Label()+": "+flaw.Detail)
		}
	}
}

// Label names a record in a message, as in "ann" (3f90b1de). Without a name of its own, it gives the ID alone.
func Label(name, id string) string {
	if name == "" || name == id {
		return fmt.Sprintf("%q", id)
	}
	return fmt.Sprintf("%q (%s)", name, OneLine(id))
}

func (f *Findings) add(problem Problem, cases ...string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.cases == nil {
		f.cases = map[Problem]Set{}
	}
	if f.cases[problem] == nil {
		f.cases[problem] = Set{}
	}
	f.cases[problem].Add(cases...)
}

// Err returns the first error, or nil.
func (f *Findings) Err() error {
	if all := f.All(); len(all) > 0 && all[0].Severity == IsError {
		return all[0]
	}
	return nil
}

// Warnings returns the doubts and then the notices, always in the same order.
func (f *Findings) Warnings() []Problem {
	return slices.DeleteFunc(f.All(), func(p Problem) bool { return p.Severity == IsError })
}

// All returns the errors, the doubts and the notices, in that order.
func (f *Findings) All() []Problem {
	f.mu.Lock()
	defer f.mu.Unlock()
	var problems []Problem
	for problem, cases := range f.cases {
		problem.Detail += DescribeCases(cases.Sorted())
		problems = append(problems, problem)
	}
	slices.SortFunc(problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Title, b.Title),
			cmp.Compare(a.Argument, b.Argument), cmp.Compare(a.Detail, b.Detail))
	})
	return problems
}

// DescribeCases continues a message with a count of its cases, and the first few.
func DescribeCases(cases []string) string {
	heading := fmt.Sprintf("%d cases:", len(cases))
	switch {
	case len(cases) == 0:
		return ""
	case len(cases) == 1:
		heading = "1 case:"
	case len(cases) > mostCasesShown:
		heading = fmt.Sprintf("The first %d of %s", mostCasesShown, heading)
		cases = cases[:mostCasesShown]
	}
	var list strings.Builder
	for _, text := range cases {
		list.WriteString("\n  - " + OneLine(text))
	}
	return "\n\n" + heading + list.String()
}
