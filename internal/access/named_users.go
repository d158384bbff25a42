package access

import (
	"fmt"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

func (r nameResolver) userKey(argument, name string) lookup.Key {
	return lookup.UserKey(argument, name, r.rules.AllowReusedIdentity)
}

// addDeniedUsers denies everyone whom an entry of deny_users names. Someone whom it nearly names is uncertain.
func (r nameResolver) addDeniedUsers(everyone *lookup.Users, p *policy.Policy) error {
	p.DeniedUserIDs, p.DenyEntries, p.NearlyDenied = model.Set{}, map[string][]string{}, map[string]model.Verdict{}
	for _, name := range r.rules.DenyUsers {
		key := r.userKey("deny_users", name)
		ids := model.IDsOf(everyone.Matching(key)).Sorted()
		switch {
		case len(ids) > 0:
		case model.IsWellFormedID(model.CleanID(name)):
			ids = []string{model.CleanID(name)} // The list of users may only have skipped them.
			r.read.Findings.AddCase(model.Notice("deny_users", "Denied user who is gone",
				"No user has these IDs. If the users were deleted, remove the entries."), name, "no such user")
		default:
			return model.Error("deny_users", "No such user", fmt.Sprintf(
				"No user that these credentials can see has the ID, login or email %q. Use the user's ID, which "+
					"stays valid when they are renamed or deleted. Or move the entry to the list's always_remove.%s",
				name, everyone.NearMissHint(key)))
		}
		p.DeniedUserIDs.Add(ids...)
		entry := model.Fold(model.CleanName(name))
		p.DenyEntries[entry] = append(p.DenyEntries[entry], ids...)
		for _, near := range everyone.NearMisses(key) {
			p.NearlyDenied[near.User.ID] = model.Uncertain(model.Doubt("deny_users", "Nearly denied user",
				"An entry does not name these users, although it reads the same as their login or email. "+
					"Add their IDs to deny them too, or correct their profiles."), fmt.Sprintf("%s, and not %q", near, name))
		}
	}
	return nil
}

// exceptions leaves out, with a notice, those that have lapsed or that do not name exactly one user.
func (r nameResolver) exceptions(everyone *lookup.Users) (exceptions []policy.Exception) {
	for _, e := range r.rules.Exceptions {
		key := r.userKey("exception", e.User)
		named := everyone.Candidates(key)
		switch {
		case !r.read.Now().Before(e.Until.Value):
			r.read.Findings.AddCase(model.Notice("exception", "Lapsed exception",
				"These exceptions have ended and grant nothing. Remove them."),
				e.User, "ended at "+model.FormatMoment(e.Until))
			continue
		case len(named) == 0:
			r.read.Findings.AddCase(model.Notice("exception", "Exception for an unknown user",
				"No user has this login, email or ID, so these exceptions grant nothing. "+
					"Correct or remove them."), e.User, e.Reason)
		case len(named) > 1:
			r.read.Findings.AddCase(model.Notice("exception", "Exception for several users",
				"These exceptions grant nothing, since each could be for more than one user. Name the user by ID."),
				e.User, named[0].Label()+" or "+named[1].Label())
			continue
		default:
			exceptions = append(exceptions, policy.Exception{UserID: named[0].ID, Reason: e.Reason, Until: e.Until.Value})
		}
		if len(named) == 0 || named[0].Status != model.Active {
			exceptions = append(exceptions, nearExceptions(e, everyone.NearMisses(key))...)
		}
	}
	return exceptions
}

// nearExceptions makes those whom an exception may be meant for uncertain, where it would decide.
func nearExceptions(e Exception, nearMisses []lookup.NearMiss) (exceptions []policy.Exception) {
	doubt := model.Doubt("exception", "Nearly matching user",
		"An exception names nobody who is active, and may be meant for one of these. "+
			"Name the user by ID, or correct their profile.")
	for _, near := range nearMisses {
		exceptions = append(exceptions, policy.Exception{
			UserID: near.User.ID, Reason: e.Reason, Until: e.Until.Value,
			Doubt: model.Uncertain(doubt, fmt.Sprintf("%s, and not %q", near, e.User)),
		})
	}
	return exceptions
}
