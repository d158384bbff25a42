package grants

import "terraform-provider-ispring/internal/model"

// A user whom the list of users lacks may be deleted. But a page may also have skipped their row, or the credentials
// may have lost sight of them. So a refresh asks for each by ID.

// AbsenceDoubt is why an unlisted user cannot be taken for deleted. A memory stores these words.
type AbsenceDoubt string

const (
	notAsked    AbsenceDoubt = "not_asked"
	noAnswer    AbsenceDoubt = "no_answer"
	stillExists AbsenceDoubt = "exists"
)

func (doubt AbsenceDoubt) describe() string {
	cause := "iSpring did not confirm that they were deleted; these credentials may not see them"
	switch doubt {
	case stillExists:
		cause = "iSpring has them when asked by ID"
	case notAsked:
		cause = "so many are missing that iSpring will be asked about them in a later run"
	case noAnswer:
	}
	return "is uncertain (missing from the list of users, but " + cause + ")"
}

// Unlisted is what to make of iSpring's answer about an unlisted user. A nil user with no error was deleted.
func Unlisted(user *model.User, err error) ObservedUser {
	switch {
	case err != nil:
		return ObservedUser{IsMissing: true, Doubt: noAnswer}
	case user == nil:
		return ObservedUser{IsMissing: true}
	case user.Status.HasLeft():
		return ObservedUser{Status: user.Status}
	}
	return ObservedUser{IsMissing: true, Doubt: stillExists}
}

// watchedUsers returns the IDs of those who have a grant, or wait for one.
func (m Memory) watchedUsers() model.Set {
	ids := make(model.Set, len(m.Grants))
	for _, grant := range m.Grants {
		ids.Add(grant.UserID)
	}
	for _, batch := range m.Waiting {
		for _, change := range batch.Changes {
			ids.Add(batch.receiverOf(change))
		}
	}
	delete(ids, "")
	return ids
}

// UsersToAskFor returns the watched users whom the account does not list, and who are not known to be deleted.
// Those who have never been asked for come first.
func (m Memory) UsersToAskFor(account Account) []string {
	unlisted := m.watchedUsers()
	for _, u := range account.Users {
		delete(unlisted, u.ID)
	}
	var first, again []string
	for _, id := range unlisted.Sorted() {
		switch observed := m.Observed.Users[id]; {
		case !observed.IsMissing, observed.Doubt == notAsked:
			first = append(first, id)
		case observed.Doubt != "":
			again = append(again, id)
		}
	}
	return append(first, again...)
}

// lastWordOn returns what is known of a watched user, in case the account does not list them.
func (m Memory) lastWordOn(userID string, account Account) ObservedUser {
	if answer, wasAsked := account.Unlisted[userID]; wasAsked {
		return answer
	}
	if earlier := m.Observed.Users[userID]; earlier.IsMissing {
		return earlier
	}
	return ObservedUser{IsMissing: true, Doubt: notAsked}
}
