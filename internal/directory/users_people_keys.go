package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// keyByID is the value of key_by that is no profile field.
const keyByID = "id"

// keysOf returns the key of each user who has one of their own, and why the others have none. Both are by user ID.
func (r *Reader) keysOf(
	ctx context.Context, users []*model.User, keyBy string,
) (keys, leftOut map[string]string, err error) {
	keys, leftOut = make(map[string]string, len(users)), map[string]string{}
	if keyBy == keyByID {
		for _, u := range users {
			keys[u.ID] = u.ID
		}
		return keys, leftOut, nil
	}
	if err := r.requireKeyField(ctx, keyBy, users); err != nil {
		return nil, nil, err
	}

	field := model.IdentityFieldOf(keyBy)
	claimants, notices := field.Claimants(users), map[string]model.Problem{}
	for _, u := range users {
		key, fault := field.Of(u)
		switch {
		case fault == model.BlankIdentity:
			leftOut[u.ID] = field.Describe(fault)
		case fault != model.NoFault:
			leftOut[u.ID] = field.Describe(fault)
			r.Findings.AddUserCase(model.Notice("key_by", "Unusable key",
				"These users are not in people, because their key could not name them in another system. "+
					"Correct it in iSpring."), u, fmt.Sprintf("%s: %q", leftOut[u.ID], field.Written(u)))
		case len(claimants[key]) > 1:
			leftOut[u.ID] = fmt.Sprintf("has the same %s as another selected user: %q", field.Noun(), key)
			if _, found := notices[key]; !found { // Thousands may share a placeholder, so go through them only once.
				notices[key] = sharedKeyNotice(claimants[key])
			}
			r.Findings.AddUserCase(notices[key], u, fmt.Sprintf("%q", key))
		default:
			keys[u.ID] = key
		}
	}
	return keys, leftOut, nil
}

// sharedKeyNotice advises statuses only where that would leave the key to one user.
func sharedKeyNotice(claimants []*model.User) model.Problem {
	narrow := "narrow the read to one of them."
	isNotActive := func(u *model.User) bool { return u.Status != model.Active }
	if active := slices.DeleteFunc(slices.Clone(claimants), isNotActive); len(active) == 1 {
		narrow = "keep just the one who is active, with statuses = [\"active\"]."
	}
	return model.Notice("key_by", "Shared key",
		"These users are not in people, because a key must stand for one person. Correct it in iSpring, or "+narrow)
}

// requireKeyField fails even if it cannot check the code, since a wrong one would leave people empty.
func (r *Reader) requireKeyField(ctx context.Context, code string, users []*model.User) error {
	if builtIn := model.FieldCode(code); builtIn == model.LoginField || builtIn == model.EmailField {
		return nil
	}
	why, listErr := r.whyNoField(ctx, code, users)
	if listErr != nil && len(users) > 0 {
		inProfiles := model.Set{}
		for _, field := range users[0].Fields {
			inProfiles.Add(field.Code)
		}
		why = fmt.Sprintf("No selected profile has a field with the code %q, and the list of fields is not "+
			"available (%s).%s", code, listErr, lookup.DidYouMean(lookup.SimilarNames(code, inProfiles.Sorted())))
	}
	if why == "" || ctx.Err() != nil {
		return ctx.Err()
	}
	return model.Error("key_by", "Unknown profile field",
		why+"\n\nSet key_by to \"id\", \"login\", \"email\" or the code of a profile field.")
}
