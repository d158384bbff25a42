package lookup

import (
	"fmt"
	"slices"
	"sync"

	"terraform-provider-ispring/internal/model"
)

var userType = recordType[*model.User]{
	noun: "user",
	keys: map[string]func(*model.User) string{
		"id":    func(u *model.User) string { return u.ID },
		"login": (*model.User).Login,
		"email": (*model.User).Email,
	},
	names: []string{"login", "email"},
	label: func(u *model.User) string {
		return fmt.Sprintf("id = %q, status = %q, login = %q", u.ID, u.Status, u.Login())
	},
	private: true,
}

// Users finds users by ID, login or email. It also finds those whom a name nearly matches.
type Users struct {
	*Index[*model.User]
	// byReading holds, for each attribute, the users by the model.NormalizeForComparison of their value.
	// Each map is built when it is first needed.
	byReading map[string]func() map[string][]*model.User
	// damaged holds the few users with a value that could not be read.
	damaged []*model.User
}

// NewUsers indexes the users.
func NewUsers(list model.List[*model.User]) *Users {
	ix := &Users{Index: userType.index(list), byReading: map[string]func() map[string][]*model.User{}}
	for attribute, valueOf := range userType.keys {
		ix.byReading[attribute] = sync.OnceValue(func() map[string][]*model.User {
			users := make(map[string][]*model.User, len(ix.Items))
			for _, u := range ix.Items {
				if reading := model.NormalizeForComparison(valueOf(u)); reading != "" {
					users[reading] = append(users[reading], u)
				}
			}
			return users
		})
	}
	for _, u := range ix.Items {
		if u.Flaws != nil || model.IsGarbled(u.Login()) || model.IsGarbled(u.Email()) {
			ix.damaged = append(ix.damaged, u)
		}
	}
	return ix
}

// NearMiss is a user whom a key does not name, although one of their values reads the same.
type NearMiss struct {
	User      *model.User
	attribute string
}

// String completes a sentence about the user. It shows any character that is not plain ASCII by its number.
func (n NearMiss) String() string {
	return fmt.Sprintf("has the %s %+q", n.attribute, userType.keys[n.attribute](n.User))
}

// NearMisses has none for a key that is a user's ID, since an ID is unique.
func (ix *Users) NearMisses(key Key) (near []NearMiss) {
	matched, attributes := ix.match(key).loose, key.attributes
	if key.orID {
		attributes = append([]string{"id"}, attributes...)
	}
	if slices.Contains(attributes, "id") && len(matched) == 1 && matched[0].ID == model.CleanID(key.value) {
		return nil
	}
	isMatched := model.IDsOf(matched)
	for _, attribute := range attributes {
		for _, u := range ix.byReading[attribute]()[model.NormalizeForComparison(key.value)] {
			if !isMatched[u.ID] {
				near = append(near, NearMiss{u, attribute})
			}
		}
	}
	return near
}

// NearMissHint continues the message for keys that match nobody, or is "".
func (ix *Users) NearMissHint(keys ...Key) string {
	for _, key := range keys {
		if near := ix.NearMisses(key); len(near) > 0 {
			return fmt.Sprintf("\n\n%q may be meant for %s, who %s.", key.value, near[0].User.Label(), near[0])
		}
	}
	return ""
}
