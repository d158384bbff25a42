package directory

import (
	"context"
	"errors"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// nobody is the candidates of a read that needs none.
var nobody = lookup.NewUsers(model.UserList{})

// Everyone returns all users, and shares their doubts.
func (r *Reader) Everyone(ctx context.Context) (*lookup.Users, error) {
	everyone, err := r.loadEveryone(ctx)
	if err == nil {
		r.Findings.Add(everyone.Doubts...)
	}
	return everyone, err
}

func (d *Directory) loadEveryone(ctx context.Context) (*lookup.Users, error) {
	return d.loadUsers(ctx, userRequest{})
}

// loadUsers is one shared request.
func (d *Directory) loadUsers(ctx context.Context, request userRequest) (*lookup.Users, error) {
	return d.users.Get(ctx, request.key(), func(ctx context.Context) (*lookup.Users, error) {
		list, err := d.source.Users(ctx, request.departmentIDs, request.groupIDs)
		if err != nil {
			return nil, err
		}
		users := lookup.NewUsers(list)
		users.IsWholeAccount = len(request.departmentIDs)+len(request.groupIDs) == 0
		d.groupAnswers.noteArrival(users)
		return users, nil
	})
}

// narrowedUsers returns everyone who might be in these departments and groups.
// The filters only narrow the reply. The caller applies them again, because the vendor does
// not say how they combine, or whether they reach sub-departments.
func (r *Reader) narrowedUsers(ctx context.Context, departmentIDs, groupIDs []string) (*lookup.Users, error) {
	users, err := r.loadUsers(ctx, userRequest{departmentIDs, groupIDs})
	if err != nil {
		err = r.departmentIDs().explain(ctx, "department_ids", departmentIDs, err)
		return nil, r.groupIDs().explain(ctx, "group_ids", groupIDs, err)
	}
	return users, nil
}

type userRequest struct{ departmentIDs, groupIDs []string }

// userQuery is a userRequest as a map key.
type userQuery struct{ departments, groups string }

func (r userRequest) key() userQuery {
	return userQuery{cacheKey(r.departmentIDs), cacheKey(r.groupIDs)}
}

// withExactStatuses tells employment_ended from inactive among the users, if the service has a way to.
func (r *Reader) withExactStatuses(ctx context.Context, users *lookup.Users) (*lookup.Users, error) {
	exact, err := r.exactUsers.Get(ctx, func(ctx context.Context) (*lookup.Users, error) {
		list, err := r.source.UsersWithExactStatus(ctx)
		return lookup.NewUsers(model.UserList{List: list}), err
	})
	if model.IsNotOffered(err) || errors.Is(err, model.ErrRejected) {
		return users, nil
	}
	if err != nil {
		return nil, err
	}
	corrected, err := r.correctedUsers.Get(ctx, users, func(context.Context) (*lookup.Users, error) {
		return selection.WithExactStatuses(users, exact), nil
	})
	if err == nil {
		r.Findings.Add(corrected.Doubts...)
	}
	return corrected, err
}

// loadManagers knows no manager whom a list that failed would have given. Callers check those lists themselves.
func (d *Directory) loadManagers(ctx context.Context) (model.Managers, error) {
	return d.managers.Get(ctx, func(ctx context.Context) (model.Managers, error) {
		var users []*model.User
		if everyone, err := d.loadEveryone(ctx); err == nil {
			users = everyone.Items
		}
		departments, _ := d.PlainDepartments(ctx)
		return model.NewManagers(users, departments), ctx.Err()
	})
}
