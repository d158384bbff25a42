package directory

import (
	"context"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// View looks for signs that the credentials see only part of the account. users is those whom a read has fetched.
func (d *Directory) View(ctx context.Context, users *lookup.Users) (selection.View, error) {
	return d.views.Get(ctx, users, func(ctx context.Context) (selection.View, error) {
		caller, err := d.findCaller(ctx, users)
		if err != nil || !selection.MayBePartial(caller, users) {
			return selection.View{}, err
		}
		tree, err := d.loadTree(ctx)
		if model.IsNotOffered(err) {
			tree, err = nil, nil
		}
		seen := users
		if err == nil && selection.IsScoped(caller) { // An owner's profile would show which department is the top one.
			seen, err = d.loadEveryone(ctx)
		}
		if err != nil {
			return selection.View{}, err
		}
		return selection.ViewOf(caller, seen, tree), nil
	})
}

// findCaller returns the profile of the user who signed in with a password, or nil. It makes at most one request a run.
func (d *Directory) findCaller(ctx context.Context, users *lookup.Users) (*model.User, error) {
	if d.source.CallerLogin() == "" {
		return nil, nil
	}
	key := lookup.KeyOf("login", d.source.CallerLogin())
	if len(users.Matching(key)) == 0 && !users.IsWholeAccount {
		searched, err := d.searchUsers(ctx, key)
		if model.IsNotOffered(err) {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		users = searched
	}
	if found := users.Matching(key); len(found) == 1 {
		return found[0], nil
	}
	return nil, nil
}

// doubtPartialView is a step of a read that takes in every department, and fetches no users.
func (r *Reader) doubtPartialView(ctx context.Context) error {
	view, err := r.View(ctx, nobody)
	view.Doubt(&r.Findings)
	return err
}
