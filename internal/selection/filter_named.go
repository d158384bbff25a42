package selection

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// NamedUsers keeps the users whom the entries of one list name.
type NamedUsers struct {
	IDs, Emails, Logins []string
	// IgnoreMissing allows entries that name nobody in the account.
	IgnoreMissing bool
}

// nameList is one of the lists of NamedUsers.
type nameList struct {
	argument, attribute string
	entries             []string
}

// lists returns those that are given.
func (n NamedUsers) lists() []nameList {
	all := []nameList{{"user_ids", "id", n.IDs}, {"user_emails", "email", n.Emails}, {"user_logins", "login", n.Logins}}
	return slices.DeleteFunc(all, func(list nameList) bool { return list.entries == nil })
}

func (n NamedUsers) conflicts() []model.Problem {
	lists := n.lists()
	if len(lists) < 2 {
		return nil
	}
	return []model.Problem{model.Error(lists[1].argument, "Two ways to name users", fmt.Sprintf(
		"%s and %s are both given. Use at most one of user_ids, user_emails and user_logins in each data source.",
		lists[0].argument, lists[1].argument))}
}

// HasEntries reports whether any user is named.
func (n NamedUsers) HasEntries() bool { return len(n.IDs)+len(n.Emails)+len(n.Logins) > 0 }

// rules keeps the users whom the entries name, and returns the entries that name nobody, sorted.
// With no entry, there is no rule.
//
// It looks in the whole account. The service's own filters may compare case, and would cost a request
// for every few dozen entries.
func (n NamedUsers) rules(
	everyone *lookup.Users, findings *model.Findings,
) (rules []model.Rule, missing []string, err error) {
	if !n.HasEntries() {
		return nil, nil, nil
	}
	list := n.lists()[0]
	findings.Add(everyone.Doubts...)

	verdicts := map[string]model.Verdict{}
	var missingKeys []lookup.Key
	for _, entry := range model.SetOf(list.entries).Sorted() {
		key := lookup.KeyOf(list.attribute, entry).In(list.argument)
		users := everyone.Matching(key)
		if len(users) == 0 {
			missing, missingKeys = append(missing, entry), append(missingKeys, key)
			continue
		}
		for _, u := range users {
			verdicts[u.ID] = model.Yes
		}
		for _, near := range everyone.NearMisses(key) {
			verdicts[near.User.ID] = verdicts[near.User.ID].Or(model.Unsure(lookup.NearMatchDoubt(list.argument), near.String()))
		}
	}
	if len(missing) > 0 && !n.IgnoreMissing {
		return nil, nil, model.Error(list.argument, "No such user", fmt.Sprintf(
			"No user that these credentials can see has the %s %s. Correct or remove each entry, or set "+
				"ignore_missing = true to have them in the output missing.%s",
			list.attribute, model.QuotedFirst(missing, len(missing)), everyone.NearMissHint(missingKeys...)))
	}
	for _, key := range missingKeys {
		everyone.DoubtAbsence(key, findings)
		everyone.RefuseMalformedEntry(key, findings)
	}
	return []model.Rule{list.rule(verdicts)}, missing, nil
}

// rule gives these verdicts, which are by user ID. It is also unsure of a user whose login or email cannot be read,
// and may be in the list.
func (l nameList) rule(verdicts map[string]model.Verdict) model.Rule {
	return func(u *model.User) model.Verdict {
		if verdict := verdicts[u.ID]; !verdict.IsNo() || l.attribute == "id" {
			return verdict
		}
		if flaw, found := u.FieldFlaw(l.attribute); found && slices.ContainsFunc(l.entries, flaw.MayHide) {
			return model.Unreadable(l.argument, flaw)
		}
		return model.No
	}
}
