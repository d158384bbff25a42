package provider

import (
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client"
)

// selection is the result of ispring_users, from which its flat lists are drawn.
type selection struct {
	users        []client.User
	withProfiles bool
}

func (s selection) ids() []string { return each(s.users, func(u client.User) string { return u.ID }) }

func (s selection) logins() []string {
	return sortedNonBlank(each(s.users, func(u client.User) string { return u.Login }))
}

func (s selection) emails() []string { return slices.Compact(sortedNonBlank(each(s.users, address))) }

func (s selection) emailsByID() map[string]string {
	emails := make(map[string]string, len(s.users))
	for _, u := range s.users {
		if u.Email != "" {
			emails[u.ID] = address(u)
		}
	}
	return emails
}

// address lowers ASCII only: full case mapping can turn one person's address into another's.
func address(u client.User) string {
	return client.CleanName(strings.Map(func(c rune) rune {
		if 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}, u.Email))
}

func sortedNonBlank(list []string) []string {
	slices.Sort(list)
	return slices.DeleteFunc(list, func(value string) bool { return value == "" })
}
