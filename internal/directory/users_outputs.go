package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// Selection is the users whom a read keeps, by ID. It points into shared
// lists, and copies out only what it is asked for.
type Selection struct {
	users []*model.User
	// Missing is the entries of NamedUsers that name nobody in the account, as they were written.
	Missing []string
}

// IDs returns their IDs, sorted.
func (s Selection) IDs() []string { return s.sorted(func(u *model.User) string { return u.ID }) }

// Logins returns their logins, sorted.
func (s Selection) Logins() []string { return s.sorted((*model.User).Login) }

// Emails returns their emails, sorted and each once.
func (s Selection) Emails() []string { return slices.Compact(s.sorted((*model.User).UsableEmail)) }

// EmailsByID returns the email of each user who has one.
func (s Selection) EmailsByID() map[string]string {
	emails := make(map[string]string, len(s.users))
	for _, u := range s.users {
		if email := u.UsableEmail(); email != "" {
			emails[u.ID] = email
		}
	}
	return emails
}

func (s Selection) sorted(get func(*model.User) string) []string {
	values := make([]string, 0, len(s.users))
	for _, u := range s.users {
		if value := get(u); isUsable(value) {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}

// isUsable reports whether a name can stand for someone in another system.
func isUsable(name string) bool { return name != "" && !model.IsGarbled(name) }

// checkNames reports a selected user whose login or email cannot go into the lists of those.
func (r *Reader) checkNames(u *model.User) {
	for _, code := range []string{model.LoginField, model.EmailField} {
		if flaw, found := u.FieldFlaw(code); found {
			r.Findings.AddVerdict(model.Unreadable("", flaw), u)
		} else if model.IsGarbled(u.Fields.Value(code)) {
			r.Findings.AddUserCase(model.Notice("", "Garbled login or email",
				"These users have a login or email with a character that could not be read. It would name nobody "+
					"in another system, so it is left out of logins, emails and emails_by_id. Retype it in iSpring."),
				u, fmt.Sprint("in ", code))
		}
	}
	if email := u.Email(); isUsable(email) && !model.IsEmail(email) {
		title := "Malformed email"
		if strings.Count(email, "@") > 1 {
			title = "Several addresses in one email"
		}
		r.Findings.AddUserCase(model.Notice("", title,
			"The email of each of these users is not one address, so it is left out of emails and emails_by_id. "+
				"Keep one address in iSpring."), u, fmt.Sprintf("%+q", email))
	}
}

// Profiles returns copies of the selected users, with a notice of each value that they lack.
// Unless fieldCodes is nil, the Fields of each hold only those entries.
func (r *Reader) Profiles(ctx context.Context, s Selection, fieldCodes []string) []Profile {
	fieldCodes = slices.Clone(fieldCodes)
	for i, code := range fieldCodes {
		fieldCodes[i] = model.CleanName(code)
	}
	if len(s.users) > 0 {
		r.noticeUnknownFields(ctx, fieldCodes, s.users)
	}

	profiles := make([]Profile, len(s.users))
	for i, u := range s.users {
		r.Findings.AddFlaws(u, u.Flaws...)
		profile := Profile{User: u.Clone()}
		profile.ShownFields = profile.Fields
		if fieldCodes != nil {
			profile.ShownFields = chosenFields(u.Fields, fieldCodes)
		}
		profiles[i] = profile
	}
	return profiles
}

// Profile is a user, and those of their fields that were asked for.
type Profile struct {
	*model.User
	ShownFields model.Fields
}

func chosenFields(all model.Fields, codes []string) model.Fields {
	var chosen model.Fields
	for _, code := range codes {
		if field, found := all.Find(code); found && !slices.Contains(chosen, field) {
			chosen = append(chosen, field)
		}
	}
	chosen.Sort()
	return chosen
}
