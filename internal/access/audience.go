package access

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/selection"
)

// audience looks up one audience. block is the kind of block in which it is written, or "" for the top level.
func (r nameResolver) audience(ctx context.Context, written Audience, block string) (model.Audience, error) {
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
			allGroups, err = r.read.MembersOf(ctx, cmp.Or(block, "all_groups"), written.AllGroups)
			return err
		},
		func(ctx context.Context) error {
			everyone, err := r.read.Everyone(ctx)
			if err != nil {
				return err
			}
			userIDs = r.userIDs(cmp.Or(block, "user_ids"), written.UserIDs, everyone)
			fieldRules, err = r.fieldRules(ctx, cmp.Or(block, "field_values"), written.FieldValues, everyone)
			return err
		})
	a.AllGroups, a.UserIDs, a.FieldRules = allGroups, userIDs, fieldRules
	return a, err
}

func (r nameResolver) audienceBlock(ctx context.Context, written Audience) (model.Audience, error) {
	return r.audience(ctx, written, "audience")
}

// userIDs gives only a notice of an ID that matches nobody, so that a deleted user cannot stop every plan.
func (r nameResolver) userIDs(argument string, written []string, everyone *lookup.Users) model.Set {
	if written == nil {
		return nil
	}
	ids := model.CleanIDs(written)
	for _, id := range everyone.Lacking(ids) {
		if named := everyone.Matching(r.userKey(argument, id)); len(named) > 0 {
			r.read.Findings.AddCase(model.Error(argument, "A login or an email in user_ids",
				"user_ids takes only IDs. Use the ID of each of these users."), id, "is "+named[0].Label())
			continue
		}
		r.read.Findings.AddCase(model.Notice(argument, "User ID that matches nobody",
			"These entries of user_ids grant nothing. Correct or remove them."), id, "no such user")
		everyone.DoubtAbsence(lookup.KeyOf("id", id).In(argument), &r.read.Findings)
	}
	return model.SetOf(ids)
}

func (r nameResolver) fieldRules(
	ctx context.Context, argument string, values map[string]string, everyone *lookup.Users,
) ([]model.Rule, error) {
	facts, err := r.read.FieldFacts(ctx, selection.FieldNeeds{Values: values}, everyone.Items)
	if err != nil {
		return nil, err
	}
	return facts.Rules(argument, values, everyone.Items)
}

// checkField fails unless the account has a field with this code. If that cannot be checked, it returns a doubt.
func (r nameResolver) checkField(
	ctx context.Context, argument, code string, everyone *lookup.Users,
) (model.Optional[model.Problem], error) {
	facts, err := r.read.FieldFacts(ctx, selection.FieldNeeds{Codes: []string{code}}, everyone.Items)
	if err != nil {
		return model.Optional[model.Problem]{}, err
	}
	return facts.Check(argument, code, everyone.Items)
}

// doubtPartialView passes over a policy whose audience can have only users whom the credentials see.
func doubtPartialView(view selection.View, p policy.Policy, everyone *lookup.Users, findings *model.Findings) {
	isCovered := func(a model.Audience) bool {
		return view.Covers(a.Departments) || (a.UserIDs != nil && len(everyone.Lacking(a.UserIDs.Sorted())) == 0)
	}
	uncovered := slices.DeleteFunc(slices.Clone(p.Audiences), isCovered)
	if isCovered(p.TopLevel) || (len(p.Audiences) > 0 && len(uncovered) == 0) {
		return
	}
	for _, audience := range append(uncovered, p.TopLevel) {
		view.DoubtAudience(audience, everyone, findings)
	}
}
