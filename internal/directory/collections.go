package directory

import (
	"slices"
	"strings"
)

type set map[string]bool

func setOf(members []string) set {
	s := make(set, len(members))
	for _, member := range members {
		s[member] = true
	}
	return s
}

func (s set) hasAny(members []string) bool {
	return slices.ContainsFunc(members, func(member string) bool { return s[member] })
}

// lacks returns those of members that s does not have.
func (s set) lacks(members []string) []string {
	return slices.DeleteFunc(slices.Clone(members), func(member string) bool { return s[member] })
}

func sortedBy[T any](items []T, key func(T) string) []T {
	slices.SortFunc(items, func(a, b T) int { return strings.Compare(key(a), key(b)) })
	return items
}

// isEmpty tells an empty list, which matches nothing, from nil, which is no filter.
func isEmpty(list []string) bool { return list != nil && len(list) == 0 }

// containsName reports whether names, as a user typed them, has name in any case.
func containsName(names []string, name string) bool {
	return name != "" && slices.ContainsFunc(names, func(typed string) bool { return strings.EqualFold(strings.TrimSpace(typed), name) })
}
