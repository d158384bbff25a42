package selection

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// keyByID is the value of key_by that is no profile field.
const keyByID = "id"

// isCustomKey reports whether the key is a field that an account may lack.
func isCustomKey(keyBy string) bool {
	return !slices.Contains([]string{"", keyByID, model.LoginField, model.EmailField}, model.FieldCode(keyBy))
}

// keysOf returns the key of each user who has one of their own, and why the others have none. Both are by user ID.
func (q Query) keysOf(
	users []*model.User, a Account, findings *model.Findings,
) (keys, leftOut map[string]string, err error) {
	keys, leftOut = make(map[string]string, len(users)), map[string]string{}
	if q.KeyBy == keyByID {
		for _, u := range users {
			keys[u.ID] = u.ID
		}
		return keys, leftOut, nil
	}
	if err := requireKeyField(q.KeyBy, a); err != nil {
		return nil, nil, err
	}

	// Leaving someone out would destroy their account. Whoever has a blank key has none.
	unusable := model.Doubt("key_by", "Unusable key", "These users cannot be in people, because their key could "+
		"not name them in another system. Correct it in iSpring.")
	shared := model.Doubt("key_by", "Shared key", "These users cannot be in people, because a key must stand for one "+
		"person. Correct it in iSpring, or narrow the read to one of them.")
	if q.IgnoreInvalidKeys {
		unusable.Severity, shared.Severity = model.IsNotice, model.IsNotice
	}

	field := model.IdentityFieldOf(q.KeyBy)
	claimants := field.Claimants(users)
	for _, u := range users {
		key, fault := field.Of(u)
		switch {
		case fault == model.BlankIdentity:
			leftOut[u.ID] = field.Describe(fault)
		case fault != model.NoFault:
			leftOut[u.ID] = field.Describe(fault)
			findings.AddUserCase(unusable, u, fmt.Sprintf("%s: %q", leftOut[u.ID], field.Written(u)))
		case len(claimants[key]) > 1:
			leftOut[u.ID] = fmt.Sprintf("has the same %s as another selected user: %q", field.Noun(), key)
			findings.AddCase(shared, key, u.Label())
		default:
			keys[u.ID] = key
		}
	}
	return keys, leftOut, nil
}

// requireKeyField fails even if it cannot check the code, since a wrong one would leave people empty.
func requireKeyField(code string, a Account) error {
	users := a.Candidates.Items
	if !isCustomKey(code) || len(users) == 0 {
		return nil
	}
	why, listErr := a.Fields.whyNoField(code, users)
	if listErr != nil {
		inProfiles := model.Set{}
		for _, field := range users[0].Fields {
			inProfiles.Add(field.Code)
		}
		why = fmt.Sprintf("No profile that was read has a field with the code %q, and the list of fields is not "+
			"available (%s).%s", code, listErr, lookup.DidYouMean(lookup.SimilarNames(code, inProfiles.Sorted())))
	}
	if why == "" {
		return nil
	}
	return model.Error("key_by", "Unknown profile field",
		why+"\n\nSet key_by to \"id\", \"login\", \"email\" or the code of a profile field.")
}
