package directory

import (
	"context"
	"sync"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// maxSearches look-ups ask for just their user. Any more share the full list.
const maxSearches = 10

// User finds one user. With ignoreMissing, an absent one is no error. fieldCodes is as in selection.Query.
func (r *Reader) User(
	ctx context.Context, key lookup.Key, ignoreMissing bool, fieldCodes []string,
) (none model.Optional[selection.Profile], _ error) {
	q := selection.Query{IncludeProfiles: true, FieldCodes: fieldCodes}.Cleaned()
	fetch := usersFetch{r, q, &selection.Account{}}
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			fetch.account.Candidates, err = r.onlyUser(ctx, key, ignoreMissing)
			if err == nil {
				err = fetch.exactStatuses(ctx)
			}
			if err != nil {
				return err
			}
			return parallel.Run(ctx, fetch.fields, fetch.smartMembers)
		},
		fetch.listOfGroups)
	if err != nil {
		return none, err
	}
	result, err := selection.Select(q, *fetch.account, &r.Findings)
	if err != nil || len(result.Profiles) == 0 {
		return none, err
	}
	return model.Some(result.Profiles[0]), nil
}

// onlyUser returns a list of the one user whom the key names, or an empty one.
func (r *Reader) onlyUser(ctx context.Context, key lookup.Key, ignoreMissing bool) (*lookup.Users, error) {
	users, err := r.usersToLookIn(ctx, key)
	if err != nil {
		return nil, err
	}
	user, err := users.FindUser(key, ignoreMissing, &r.Findings)
	if err != nil {
		return nil, err
	}
	if user == nil || key.Attribute() == "email" { // Someone out of sight cannot have the same ID or login.
		view, err := r.View(ctx, users)
		if err != nil {
			return nil, err
		}
		view.Doubt(&r.Findings)
	}
	if user == nil {
		return nobody, nil
	}
	found := model.List[*model.User]{Items: []*model.User{user}}
	return lookup.NewUsers(model.UserList{List: found, EndedAsInactive: users.EndedAsInactive}), nil
}

// usersToLookIn asks the source for just one user. It reads the full list instead when that is the better way: when it
// is already there, after many searches, or in a strict read by name, which must see those who nearly match.
func (r *Reader) usersToLookIn(ctx context.Context, key lookup.Key) (*lookup.Users, error) {
	maySearch := (key.Attribute() == "id" || !r.strict) && !r.users.Has(userRequest{}.key())
	if !maySearch || (!r.searches.Has(searchFor(key)) && r.searchCount.Add(1) > maxSearches) {
		return r.loadEveryone(ctx)
	}
	found, err := r.searchUsers(ctx, key)
	// Only an exact match ends the search. The service may compare case, so any other answer needs the full list.
	if err != nil || found.HasExactly(key) {
		return found, err
	}
	return r.loadEveryone(ctx)
}

type userSearch struct{ attribute, value string }

func searchFor(key lookup.Key) userSearch { return userSearch{key.Attribute(), key.Value()} }

// searchUsers is one shared request.
func (d *Directory) searchUsers(ctx context.Context, key lookup.Key) (*lookup.Users, error) {
	return d.searches.Get(ctx, searchFor(key), func(ctx context.Context) (*lookup.Users, error) {
		list, err := d.source.SearchUsers(ctx, key.Attribute(), key.Value())
		return lookup.NewUsers(list), err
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

// AskForUser asks the source about one user whom its list lacks. It returns nil if that user was deleted.
func (d *Directory) AskForUser(ctx context.Context, id string) (*model.User, error) {
	return d.singleUsers.Get(ctx, id, func(ctx context.Context) (*model.User, error) { return d.source.User(ctx, id) })
}
