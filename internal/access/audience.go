package access

import (
	"cmp"
	"context"
	"maps"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// audience looks up one audience. block is the kind of block in which it is written, or "" for the top level.
func (r resolver) audience(ctx context.Context, written Audience, block string) (model.Audience, error) {
	places := directory.Places{
		Departments: written.Departments, Groups: written.Groups, IncludeSubdepartments: written.IncludeSubdepartments,
	}
	var a model.Audience
	var allGroups []model.GroupMembers
	var userIDs model.Set
	var fieldRules []model.Rule
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			a, err = r.read.AudienceIn(ctx, places, block)
			return err
		},
		func(ctx context.Context) (err error) {
			allGroups, err = r.read.Rosters(ctx, cmp.Or(block, "all_groups"), written.AllGroups)
			return err
		},
		func(ctx context.Context) error {
			everyone, err := r.read.Everyone(ctx)
			if err != nil {
				return err
			}
			userIDs, err = r.userIDs(ctx, cmp.Or(block, "user_ids"), written.UserIDs, everyone)
			if err != nil {
				return err
			}
			fieldRules, err = r.read.FieldRules(ctx, cmp.Or(block, "field_values"), written.FieldValues, everyone)
			return err
		})
	a.AllGroups, a.UserIDs, a.FieldRules = allGroups, userIDs, fieldRules
	return a, err
}

func (r resolver) audienceBlock(ctx context.Context, written Audience) (model.Audience, error) {
	return r.audience(ctx, written, "audience")
}

// userIDs gives only a notice of an ID that matches nobody, so that a deleted user cannot stop every plan.
func (r resolver) userIDs(
	ctx context.Context, argument string, written []string, everyone []*model.User,
) (model.Set, error) {
	if written == nil {
		return nil, nil
	}
	ids := model.SetOf(model.CleanIDs(written))
	unmatched := maps.Clone(ids)
	for _, u := range everyone {
		delete(unmatched, u.ID)
	}
	for id := range unmatched {
		r.read.Findings.AddCase(model.Notice(argument, "User ID that matches nobody",
			"These entries of user_ids grant nothing. Give IDs, not logins or emails."), id, "no such user")
		if err := r.read.DoubtAbsentID(ctx, argument, id); err != nil {
			return nil, err
		}
	}
	return ids, nil
}
