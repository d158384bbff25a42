package selection

import (
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// FieldNeeds is the fields that a read names.
type FieldNeeds struct {
	// Values is a filter, by code. The fields in Codes only have to exist.
	Values map[string]string
	Codes  []string
}

// FieldFacts is what was fetched to check fields and values that none of the candidates has.
type FieldFacts struct {
	List     model.Fetched[model.List[model.ProfileField]]
	Everyone model.Fetched[*lookup.Users]
}

// NeedsList reports whether a code or a value is in none of the profiles.
func (n FieldNeeds) NeedsList(users []*model.User) bool {
	isUnseen := func(code string) bool { return !anyHasField(users, code) }
	matchesNobody := func(filter fieldFilter) bool { return !filter.matchesAny(users) }
	return (len(users) > 0 && slices.ContainsFunc(n.Codes, isUnseen)) ||
		slices.ContainsFunc(fieldFilters("", n.Values), matchesNobody)
}

// NeedsEveryone reports whether a value looks like a mistake, unless someone else in the account has it.
func (n FieldNeeds) NeedsEveryone(users []*model.User, facts FieldFacts) bool {
	return slices.ContainsFunc(fieldFilters("", n.Values), func(filter fieldFilter) bool {
		return !filter.matchesAny(users) && filter.suspicion(users, facts).isClearedByAnyHolder
	})
}

// Check fails unless the account has a field with this code. If that cannot be checked, it returns a doubt.
func (f FieldFacts) Check(argument, code string, users []*model.User) (doubt model.Optional[model.Problem], err error) {
	why, listErr := f.whyNoField(code, users)
	switch {
	case why != "":
		return doubt, model.Error(argument, "Unknown profile field", why+"\n\nCorrect the code in "+argument+".")
	case listErr != nil && len(users) > 0:
		doubt = model.Some(model.Doubt(argument, "Could not check a profile field", fmt.Sprintf(
			"No profile that was read has a field with the code %q, and the list of fields is not available (%s). "+
				"Check that this is the field's code, and not its label.", code, listErr)))
	}
	return doubt, nil
}

// requireAll checks each of the codes, and reports any doubt.
func (f FieldFacts) requireAll(argument string, codes []string, users []*model.User, findings *model.Findings) error {
	for _, code := range codes {
		doubt, err := f.Check(argument, code, users)
		if err != nil {
			return err
		}
		if doubt.Present {
			findings.Add(doubt.Value)
		}
	}
	return nil
}

// whyNoField returns "" if the field exists. It needs the list of fields only if none of the users has it.
func (f FieldFacts) whyNoField(code string, users []*model.User) (why string, listErr error) {
	if anyHasField(users, code) {
		return "", nil
	}
	list, err := f.List.Get()
	if err == nil && len(list.Items) == 0 {
		err = errors.New("it is empty") // Every account has a login field.
	}
	if err != nil {
		return "", err
	}

	var codes, labelled []string
	for _, field := range list.Items {
		inUse := CodeInUse(field, users)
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

// CodeInUse returns the one of a field's two possible codes that profiles have.
func CodeInUse(field model.ProfileField, users []*model.User) string {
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
