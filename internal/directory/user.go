package directory

import (
	"context"
	"sync"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// maxSearches look-ups ask for just their user. Any more share the full list.
const maxSearches = 10

// User finds one user. With ignoreMissing, an absent one is no error, and the selection is empty.
func (r *Reader) User(ctx context.Context, key lookup.Key, ignoreMissing bool) (Selection, error) {
	user, err := r.FindUser(ctx, key, ignoreMissing)
	if user == nil {
		return Selection{}, err
	}
	r.checkNames(user)
	return Selection{users: []*model.User{user}}, nil
}

// FindUser is like User, but returns the shared record, or nil. The record must not be changed.
func (r *Reader) FindUser(ctx context.Context, key lookup.Key, ignoreMissing bool) (*model.User, error) {
	users, err := r.usersToLookIn(ctx, key)
	if err != nil {
		return nil, err
	}
	return users.FindUser(key, ignoreMissing, &r.Findings)
}

// Everyone returns all users, by ID. The records are shared and must not be changed.
func (r *Reader) Everyone(ctx context.Context) ([]*model.User, error) {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(everyone.Doubts...)
	return everyone.Items, nil
}

func (d *Directory) loadEveryone(ctx context.Context) (*lookup.Users, error) {
	return d.userIndex.Get(ctx, func(ctx context.Context) (*lookup.Users, error) {
		list, err := d.userList(ctx, nil, nil)
		return lookup.NewUsers(list.List), err
	})
}

// userFinder returns the user with this ID, for a message. Of a user whom it cannot find, it gives the ID alone.
type userFinder func(id string) *model.User

// userFinder reads the users only once it is asked for one, so a read that warns of nobody makes no request for them.
func (d *Directory) userFinder(ctx context.Context) userFinder {
	load := sync.OnceValues(func() (*lookup.Users, error) { return d.loadEveryone(ctx) })
	return func(id string) *model.User {
		if everyone, err := load(); err == nil {
			if u, found := everyone.WithID(id); found {
				return u
			}
		}
		return &model.User{ID: id}
	}
}

type userSearch struct{ attribute, value string }

// usersToLookIn asks the source for just one user. It reads the full list instead when that is the better way: when it
// is already there, after many searches, or in a strict read, whose answer must not depend on the way taken.
func (r *Reader) usersToLookIn(ctx context.Context, key lookup.Key) (*lookup.Users, error) {
	if key.MayBeID() || r.strict || r.userLists.Has(queryFor(nil, nil)) {
		return r.loadEveryone(ctx)
	}
	search := userSearch{key.Attribute(), key.Value()}
	users, err := r.searches.Get(ctx, search, func(ctx context.Context) ([]*model.User, error) {
		if r.searchCount.Add(1) > maxSearches {
			return nil, nil
		}
		users, err := r.source.SearchUsers(ctx, search.attribute, search.value)
		return distinct(users), err
	})
	if err != nil {
		return nil, err
	}
	// Only an exact match ends the search. The service may compare case, so any other answer needs the full list.
	found := lookup.NewUsers(model.List[*model.User]{Items: users})
	if found.HasExactly(key) {
		return found, nil
	}
	return r.loadEveryone(ctx)
}

// NearMisses returns the users whom a key nearly names.
func (r *Reader) NearMisses(ctx context.Context, key lookup.Key) ([]lookup.NearMiss, error) {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return nil, err
	}
	return everyone.NearMisses(key), nil
}

// NearMissHint is nearMissHint among all users.
func (r *Reader) NearMissHint(ctx context.Context, key lookup.Key) string {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return ""
	}
	return everyone.NearMissHint(key)
}

// DoubtAbsentID is doubtAbsence for an ID that the caller has found to be nobody's.
func (r *Reader) DoubtAbsentID(ctx context.Context, argument, id string) error {
	everyone, err := r.loadEveryone(ctx)
	if err == nil {
		everyone.DoubtAbsence(lookup.KeyOf("id", id).In(argument), &r.Findings)
	}
	return err
}
