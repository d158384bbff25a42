package directory

import (
	"context"
	"regexp"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// internalID matches a UUID or a number, which is plainly not the code that profiles use.
var internalID = regexp.MustCompile(`^([0-9a-fA-F-]{36}|\d*)$`)

// ProfileFields lists the fields that profiles have, by code.
func (r *Reader) ProfileFields(ctx context.Context) ([]model.ProfileField, error) {
	list, err := r.fields.Get(ctx, r.source.ProfileFields)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(list.Doubts...)

	fields := slices.Clone(list.Items)
	for i, field := range fields {
		fields[i].Choices = slices.Clone(field.Choices)
		if internalID.MatchString(field.OtherCode) || model.SameName(field.OtherCode, field.Code) {
			continue
		}
		// The field has two possible codes, and only the profiles show which of them is in use.
		everyone, err := r.loadEveryone(ctx)
		if err != nil {
			return nil, err
		}
		fields[i].Code = selection.CodeInUse(field, everyone.Items)
	}
	return sortedBy(fields, func(f model.ProfileField) string { return f.Code }), nil
}

// FieldFacts fetches what it takes to check fields and values. That is nothing if some of the users have them.
func (d *Directory) FieldFacts(
	ctx context.Context, needs selection.FieldNeeds, users []*model.User,
) (facts selection.FieldFacts, err error) {
	if !needs.NeedsList(users) {
		return facts, nil
	}
	facts.List = model.FetchedOf(d.fields.Get(ctx, d.source.ProfileFields))
	if needs.NeedsEveryone(users, facts) {
		facts.Everyone = model.FetchedOf(d.loadEveryone(ctx))
	}
	return facts, ctx.Err()
}
