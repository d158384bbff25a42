package directory

import (
	"context"
	"fmt"
	"slices"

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

// namedRule keeps the users whom the entries name, and returns the entries that name nobody, sorted.
// With no entry, there is no rule.
//
// It looks in the whole account. The service's own filters may compare case, and would cost a request
// for every 50 entries.
func (r *Read) namedRule(ctx context.Context, named NamedUsers) (rule model.Rule, missing []string, err error) {
	lists := named.lists()
	if len(lists) == 0 || len(lists[0].entries) == 0 {
		return nil, nil, nil
	}
	list := lists[0]
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return nil, nil, err
	}
	r.Findings.Add(everyone.Doubts...)

	matched := model.Set{}
	for _, entry := range model.SetOf(list.entries).Sorted() {
		key := KeyOf(list.attribute, entry)
		key.argument = list.argument
		users := everyone.match(key).loose
		for _, u := range users {
			matched.Add(u.ID)
		}
		if len(users) == 0 {
			missing = append(missing, entry)
			r.doubtUnreadableNames(key, everyone.damaged)
			if named.IgnoreMissing {
				r.refuseMalformedEntry(key, everyone)
			}
		}
	}
	if len(missing) > 0 && !named.IgnoreMissing {
		return nil, nil, model.Error(list.argument, "No such user", fmt.Sprintf(
			"No user that these credentials can see has the %s %s. Correct or remove each entry, or set "+
				"ignore_missing = true to have them in the output missing.",
			list.attribute, model.QuotedFirst(missing, len(missing))))
	}
	return list.rule(matched), missing, nil
}

// rule keeps the matched users. It is unsure of a user whose login or email cannot be read, and may be in the list.
func (l nameList) rule(matched model.Set) model.Rule {
	return func(u *model.User) model.Verdict {
		if matched[u.ID] || l.attribute == "id" {
			return model.YesIf(matched[u.ID])
		}
		if flaw, found := u.FieldFlaw(l.attribute); found && slices.ContainsFunc(l.entries, flaw.MayHide) {
			return model.Unreadable(l.argument, flaw)
		}
		return model.No
	}
}
