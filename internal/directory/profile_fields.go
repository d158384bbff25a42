package directory

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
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
		everyone, err := r.userList(ctx, nil, nil)
		if err != nil {
			return nil, err
		}
		fields[i].Code = codeInUse(field, everyone.Items)
	}
	return sortedBy(fields, func(f model.ProfileField) string { return f.Code }), nil
}

// RequireField fails unless the account has a field with this code. If that cannot be checked, it is a doubt.
func (r *Reader) RequireField(ctx context.Context, argument, code string, users []*model.User) error {
	doubt, err := r.CheckField(ctx, argument, code, users)
	if doubt.Present {
		r.Findings.Add(doubt.Value)
	}
	return err
}

// CheckField is like RequireField, but returns the doubt.
func (r *Reader) CheckField(
	ctx context.Context, argument, code string, users []*model.User,
) (doubt model.Optional[model.Problem], err error) {
	why, listErr := r.whyNoField(ctx, code, users)
	switch {
	case ctx.Err() != nil:
		return doubt, ctx.Err()
	case why != "":
		return doubt, model.Error(argument, "Unknown profile field", why+"\n\nCorrect the code in "+argument+".")
	case listErr != nil && len(users) > 0:
		doubt = model.Some(model.Doubt(argument, "Could not check a profile field", fmt.Sprintf(
			"No profile that was read has a field with the code %q, and the list of fields is not available (%s). "+
				"Check that this is the field's code, and not its label.", code, listErr)))
	}
	return doubt, nil
}

// noticeUnknownFields reports each of field_names that is not the code of a field.
func (r *Reader) noticeUnknownFields(ctx context.Context, codes []string, users []*model.User) {
	for _, code := range codes {
		why, listErr := r.whyNoField(ctx, code, users)
		if listErr != nil {
			why = fmt.Sprintf("No profile that was read has a field with the code %q.", code)
		}
		if why != "" {
			r.Findings.Add(model.Notice("field_names", "Unknown profile field", why+"\n\nCorrect or remove the entry."))
		}
	}
}

// whyNoField returns "" if the field exists. It reads the list of fields only if none of the users has it.
func (r *Reader) whyNoField(ctx context.Context, code string, users []*model.User) (why string, listErr error) {
	if anyHasField(users, code) {
		return "", nil
	}
	list, err := r.fields.Get(ctx, r.source.ProfileFields)
	if err == nil && len(list.Items) == 0 {
		err = errors.New("it is empty") // Every account has a login field.
	}
	if err != nil {
		return "", err
	}

	var codes, labelled []string
	for _, field := range list.Items {
		inUse := codeInUse(field, users)
		if field.HasCode(code) {
			if anyHasField(users, inUse) {
				return fmt.Sprintf("Profiles have the field %q under the code %q. Use that.", code, inUse), nil
			}
			return "", nil
		}
		codes = append(codes, inUse)
		if model.SameName(field.Label, code) {
			labelled = append(labelled, inUse)
		}
	}
	if len(labelled) > 0 {
		return fmt.Sprintf("%q is the label of a field. Use its code, %s.", code, model.Quoted(labelled)), nil
	}
	slices.Sort(codes)
	return fmt.Sprintf("No profile field has the code %q.%s The codes are %s.",
		code, lookup.DidYouMean(lookup.SimilarNames(code, codes)), model.Quoted(codes)), nil
}

func codeInUse(field model.ProfileField, users []*model.User) string {
	if !anyHasField(users, field.Code) && anyHasField(users, field.OtherCode) {
		return field.OtherCode
	}
	return field.Code
}

func anyHasField(users []*model.User, code string) bool {
	return slices.ContainsFunc(users, func(u *model.User) bool {
		_, found := u.Fields.Find(code)
		return found
	})
}
