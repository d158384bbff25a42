package directory

import (
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client"
)

// Selection is the users whom a filter keeps, by ID. It points into shared
// lists, and copies out only what it is asked for.
type Selection struct{ users []*client.User }

// Profiles returns the users. Unless fieldNames is nil, their Fields hold only those entries.
func (s Selection) Profiles(fieldNames []string) []client.User {
	profiles := make([]client.User, len(s.users))
	for i, u := range s.users {
		profiles[i] = copyOf(u, fieldNames)
	}
	return profiles
}

// IDs returns their IDs, sorted.
func (s Selection) IDs() []string { return s.sorted(userFinder.keys["id"]) }

// Logins returns their logins, sorted.
func (s Selection) Logins() []string { return s.sorted(userFinder.keys["login"]) }

// Emails returns their addresses, sorted and each once.
func (s Selection) Emails() []string { return slices.Compact(s.sorted(address)) }

// EmailsByID returns the address of each user who has one.
func (s Selection) EmailsByID() map[string]string {
	emails := make(map[string]string, len(s.users))
	for _, u := range s.users {
		if u.Email != "" {
			emails[u.ID] = address(u)
		}
	}
	return emails
}

// sorted leaves out blanks.
func (s Selection) sorted(get func(*client.User) string) []string {
	values := make([]string, 0, len(s.users))
	for _, u := range s.users {
		if value := get(u); value != "" {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}

// address lowers ASCII only: full case mapping can turn one person's address into another's.
func address(u *client.User) string {
	return client.CleanName(strings.Map(func(c rune) rune {
		if 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}, u.Email))
}

func copyOf(shared *client.User, fieldNames []string) client.User {
	user := *shared
	if fieldNames != nil {
		user.Fields = nil
		for _, name := range fieldNames {
			if field, found := findField(shared.Fields, name); found && !slices.Contains(user.Fields, field) {
				user.Fields = append(user.Fields, field)
			}
		}
		sortedBy(user.Fields, func(f client.Field) string { return f.Name })
	}
	return user.Clone()
}
