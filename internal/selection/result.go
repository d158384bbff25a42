package selection

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// Result is the users whom a query keeps, by ID.
type Result struct {
	// users points into shared lists.
	users []*model.User
	// Missing is the entries of NamedUsers that name nobody in the account, as they were written.
	Missing []string
	// Profiles, and the maps of People, are nil if they were not asked for.
	Profiles []Profile
	People   People
}

// IDs returns their IDs, sorted.
func (r Result) IDs() []string { return r.sorted(func(u *model.User) string { return u.ID }) }

// Logins returns their logins, sorted.
func (r Result) Logins() []string { return r.sorted((*model.User).Login) }

// Emails returns their emails, sorted and each once.
func (r Result) Emails() []string { return slices.Compact(r.sorted((*model.User).UsableEmail)) }

// EmailsByID returns the email of each user who has one.
func (r Result) EmailsByID() map[string]string {
	emails := make(map[string]string, len(r.users))
	for _, u := range r.users {
		if email := u.UsableEmail(); email != "" {
			emails[u.ID] = email
		}
	}
	return emails
}

func (r Result) sorted(get func(*model.User) string) []string {
	values := make([]string, 0, len(r.users))
	for _, u := range r.users {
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
func checkNames(u *model.User, findings *model.Findings) {
	for _, code := range []string{model.LoginField, model.EmailField} {
		if flaw, found := u.FieldFlaw(code); found {
			findings.AddVerdict(model.Unreadable("", flaw), u)
		} else if model.IsGarbled(u.Fields.Value(code)) {
			findings.AddUserCase(model.Notice("", "Garbled login or email",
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
		findings.AddUserCase(model.Notice("", title,
			"The email of each of these users is not one address, so it is left out of emails and emails_by_id. "+
				"Keep one address in iSpring."), u, fmt.Sprintf("%+q", email))
	}
}
