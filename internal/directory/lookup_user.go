package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"terraform-provider-ispring/internal/model"
)

// maxSearches look-ups ask for just their user. Any more share the full list.
const maxSearches = 10

var userKind = kind[*model.User]{
	noun: "user",
	keys: map[string]func(*model.User) string{
		"id":    func(u *model.User) string { return u.ID },
		"login": (*model.User).Login,
		"email": (*model.User).Email,
	},
	names: []string{"login", "email"},
	label: func(u *model.User) string {
		return fmt.Sprintf("id = %q, status = %q, login = %q", u.ID, u.Status, u.Login())
	},
	private: true,
}

// User finds one user. With ignoreMissing, an absent one is no error, and the selection is empty.
func (r *Read) User(ctx context.Context, key Key, ignoreMissing bool) (Selection, error) {
	user, err := r.FindUser(ctx, key, ignoreMissing)
	if user == nil {
		return Selection{}, err
	}
	r.checkNames(user)
	return Selection{users: []*model.User{user}}, nil
}

// FindUser is like User, but returns the shared record, or nil. The record must not be changed.
func (r *Read) FindUser(ctx context.Context, key Key, ignoreMissing bool) (*model.User, error) {
	users, err := r.usersToLookIn(ctx, key)
	if err != nil {
		return nil, err
	}
	found := users.match(key)
	if key.skipsFormerSelves {
		found = withoutFormerSelves(found)
	}

	// An ID is unique, so nothing that the list lacks can change a match on it.
	if best := found.best(); len(best) != 1 || best[0].ID != model.CleanID(key.value) {
		r.Findings.Add(users.Doubts...)
	}
	switch {
	case len(found.loose) == 0 && ignoreMissing:
		r.doubtAbsence(key, users)
		if !key.orID {
			r.refuseMalformedEntry(key, users)
		}
		return nil, nil
	case len(found.exact) == 1 && len(found.loose) > 1:
		r.Findings.Add(model.Doubt(key.argument, "Users that differ only in case", fmt.Sprintf(
			"One user has exactly the %s, but other systems may take these for the same person:\n\n%s\n\n"+
				"Choose one by id, or correct the profiles.", key, users.labels(found.loose))))
	case len(found.loose) > 0 && !key.orID:
		for _, near := range users.nearMisses(key) {
			r.Findings.AddUserCase(nearMatchDoubt(key.argument), near.User, near.String())
		}
	}
	user, err := users.only(found.best(), key)
	if problem, isProblem := errors.AsType[model.Problem](err); isProblem {
		problem.Detail += users.nearMissHint(key)
		return nil, problem
	}
	return user, err
}

// withoutFormerSelves keeps one user of those who have the same email, unless several of them have not left.
func withoutFormerSelves(found matches[*model.User]) matches[*model.User] {
	all := found.loose
	isFormerSelf := func(u *model.User) bool {
		return u.Status.HasLeft() && u.Email() != "" && slices.ContainsFunc(all, func(other *model.User) bool {
			// If all have left, the choice decides nothing. Failing instead would stop the plan that revokes them.
			return other.LowerCaseEmail() == u.LowerCaseEmail() && (!other.Status.HasLeft() || other.ID < u.ID)
		})
	}
	return matches[*model.User]{
		exact: slices.DeleteFunc(slices.Clone(found.exact), isFormerSelf),
		loose: slices.DeleteFunc(slices.Clone(found.loose), isFormerSelf),
	}
}

// UserKey returns the key of a user who is named by login, email or ID.
// With allowsRehires, a user who has left gives way to one with the same email.
func UserKey(argument, value string, allowsRehires bool) Key {
	key := NameOrID(argument, value, "login", "email")
	key.skipsFormerSelves = allowsRehires
	return key
}

// Everyone returns all users, by ID. The records are shared and must not be changed.
func (r *Read) Everyone(ctx context.Context) ([]*model.User, error) {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(everyone.Doubts...)
	return everyone.Items, nil
}

func (d *Directory) loadEveryone(ctx context.Context) (*userIndex, error) {
	return d.userIndex.Get(ctx, func(ctx context.Context) (*userIndex, error) {
		list, err := d.userList(ctx, nil, nil)
		return newUserIndex(list.List), err
	})
}

// userFinder returns the user with this ID, for a message. Of a user whom it cannot find, it gives the ID alone.
type userFinder func(id string) *model.User

// userFinder reads the users only once it is asked for one, so a read that warns of nobody makes no request for them.
func (d *Directory) userFinder(ctx context.Context) userFinder {
	load := sync.OnceValues(func() (*userIndex, error) { return d.loadEveryone(ctx) })
	return func(id string) *model.User {
		if everyone, err := load(); err == nil {
			if u, found := everyone.withID(id); found {
				return u
			}
		}
		return &model.User{ID: id}
	}
}

type userSearch struct{ attribute, value string }

// usersToLookIn asks the source for just one user. It reads the full list instead when that is the better way: when it
// is already there, after many searches, or in a strict read, whose answer must not depend on the way taken.
func (r *Read) usersToLookIn(ctx context.Context, key Key) (*userIndex, error) {
	if key.orID || r.strict || r.userLists.Has(queryFor(nil, nil)) {
		return r.loadEveryone(ctx)
	}
	search := userSearch{key.attributes[0], key.value}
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
	found := newUserIndex(model.List[*model.User]{Items: users})
	if len(found.match(key).exact) > 0 {
		return found, nil
	}
	return r.loadEveryone(ctx)
}
