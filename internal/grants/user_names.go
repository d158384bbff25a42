package grants

import (
	"slices"
	"sync"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// userNames finds the users whom an entry of always_remove names.
type userNames struct {
	// byIdentity, ids and byReading hold user IDs. The last has logins and emails too.
	byIdentity  map[model.IdentityHash][]string
	ids         model.Set
	byReading   func() map[string][]string
	pastHolders PastHolders
}

// knownUser is one sighting of a user. Any part may be "".
type knownUser struct{ userID, identity, login, email string }

// usersKnownTo returns everyone whom the memory or the decision names by identity.
func usersKnownTo(m Memory, decision policy.Decision) []knownUser {
	known := make([]knownUser, 0, len(m.Grants)+len(m.Revoked)+len(decision.People))
	for identity, grant := range m.Grants {
		known = append(known, knownUser{grant.UserID, identity, grant.Login, grant.Email})
	}
	for identity, revocation := range m.Revoked {
		known = append(known, knownUser{revocation.UserID, identity, revocation.Login, ""})
	}
	for _, person := range decision.People {
		known = append(known, knownUser{person.UserID, person.Identity, person.Login, person.Email})
	}
	return known
}

func namesOfKnownUsers(m Memory, decision policy.Decision, users []*model.User) userNames {
	known := usersKnownTo(m, decision)
	for _, u := range users {
		identity, _ := decision.Terms.IdentityField.Of(u)
		known = append(known, knownUser{u.ID, identity, u.Login(), u.Email()})
	}
	known = slices.DeleteFunc(known, func(user knownUser) bool { return user.userID == "" })

	names := userNames{byIdentity: map[model.IdentityHash][]string{}, ids: model.Set{}, pastHolders: m.PastHolders}
	add := func(userID string, identity model.IdentityHash) {
		names.ids.Add(userID)
		names.byIdentity[identity] = append(names.byIdentity[identity], userID)
	}
	for _, user := range known {
		add(user.userID, model.HashOf(user.identity))
	}
	for _, outsider := range decision.Outsiders {
		add(outsider.UserID, outsider.Identity)
	}
	names.byReading = sync.OnceValue(func() map[string][]string {
		byReading := map[string][]string{}
		for _, user := range known {
			for _, name := range slices.Compact([]string{user.userID, user.identity, user.email, user.login}) {
				reading := model.NormalizeForComparison(name)
				byReading[reading] = append(byReading[reading], user.userID)
			}
		}
		delete(byReading, "")
		return byReading
	})
	return names
}

// exactly returns the users whose identity or ID the entry is.
func (n userNames) exactly(entry string) []string {
	if n.ids[entry] {
		return []string{entry}
	}
	return n.byIdentity[model.HashOf(entry)]
}

// otherwise returns the users whose login, email or earlier identity it is, and those whom it nearly names.
func (n userNames) otherwise(entry string) []string {
	userIDs := model.SetOf(n.byReading()[model.NormalizeForComparison(entry)])
	if past := n.pastHolders[model.HashOf(entry)]; past.UserID != "" {
		userIDs.Add(past.UserID)
	}
	if len(userIDs) > 0 || !model.IsGarbled(entry) {
		return userIDs.Sorted()
	}
	for reading, others := range n.byReading() {
		if model.Resembles(reading, entry) {
			userIDs.Add(others...)
		}
	}
	if len(userIDs) > 1 { // What is left of the entry could be anyone's.
		return nil
	}
	return userIDs.Sorted()
}
