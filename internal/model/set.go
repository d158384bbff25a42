package model

import (
	"maps"
	"slices"
)

// Set is a set of IDs or names. A nil Set is empty.
type Set map[string]bool

// SetOf returns a set of these members.
func SetOf(members []string) Set {
	s := make(Set, len(members))
	s.Add(members...)
	return s
}

// Add puts members in the set.
func (s Set) Add(members ...string) {
	for _, member := range members {
		s[member] = true
	}
}

// HasAny reports whether the set has at least one of members.
func (s Set) HasAny(members []string) bool {
	return slices.ContainsFunc(members, func(member string) bool { return s[member] })
}

// Missing returns those of members that the set does not have.
func (s Set) Missing(members []string) []string {
	return slices.DeleteFunc(slices.Clone(members), func(member string) bool { return s[member] })
}

// Sorted returns the members in order.
func (s Set) Sorted() []string { return slices.Sorted(maps.Keys(s)) }

// SortedOnce sorts in place, and drops repeats.
func SortedOnce(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}
