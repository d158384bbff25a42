package directory

import (
	"context"
	"fmt"

	"terraform-provider-ispring/internal/client"
)

// maxSearches look-ups ask for just their user. Any more share the full list.
const maxSearches = 10

var userFinder = finder[*client.User]{
	noun: "user",
	keys: map[string]func(*client.User) string{
		"id":    func(u *client.User) string { return u.ID },
		"login": func(u *client.User) string { return u.Login },
		"email": func(u *client.User) string { return u.Email },
	},
	label:   func(u *client.User) string { return fmt.Sprintf("id = %q", u.ID) },
	private: true,
}

var searchKeys = map[string]client.UserKey{"id": client.ByID, "login": client.ByLogin, "email": client.ByEmail}

type userSearch struct {
	key   client.UserKey
	value string
}

// User finds one user. With ignoreMissing, an absent one is no error.
func (d *Directory) User(ctx context.Context, key Key, fieldNames []string, ignoreMissing bool) (client.Optional[client.User], []Problem, error) {
	var none client.Optional[client.User]
	found, err := d.search(ctx, key)
	if err != nil {
		return none, nil, err
	}

	// Only an exact match is final. The service may compare case, so any
	// other answer needs the full list.
	var warnings []Problem
	matches, exact := userFinder.matches(found, key)
	if !exact {
		everyone, err := d.userList(ctx, nil, nil)
		if err != nil {
			return none, nil, err
		}
		matches, _ = userFinder.matches(everyone.Users, key)
		warnings = cutWarnings(everyone)
	}

	if len(matches) == 0 && ignoreMissing {
		return none, warnings, nil
	}
	user, err := userFinder.one(matches, key)
	if err != nil {
		return none, warnings, err
	}
	return client.Optional[client.User]{Value: copyOf(user, fieldNames), Present: true}, warnings, nil
}

// search returns nobody when the full list is the cheaper way.
func (d *Directory) search(ctx context.Context, key Key) ([]*client.User, error) {
	search := userSearch{searchKeys[key.Attribute], key.cleaned()}
	if d.userLists.Has(userQuery{}) {
		return nil, nil
	}
	return d.searches.Get(ctx, search, func(ctx context.Context) ([]*client.User, error) {
		if d.searchCount.Add(1) > maxSearches {
			return nil, nil
		}
		users, err := d.api.SearchUsers(ctx, search.key, search.value)
		return distinct(users), err
	})
}
