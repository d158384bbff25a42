package directory

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"terraform-provider-ispring/internal/model"
)

// userIndex finds users by ID, login or email. It also finds those whom a name nearly matches.
type userIndex struct {
	*index[*model.User]
	// byReading holds, for each attribute, the users by the model.AsRead of their value.
	// Each map is built when it is first needed.
	byReading map[string]func() map[string][]*model.User
	// damaged holds the few users with a value that could not be read.
	damaged []*model.User
}

func newUserIndex(list model.List[*model.User]) *userIndex {
	ix := &userIndex{index: userKind.index(list), byReading: map[string]func() map[string][]*model.User{}}
	for attribute, valueOf := range userKind.keys {
		ix.byReading[attribute] = sync.OnceValue(func() map[string][]*model.User {
			users := make(map[string][]*model.User, len(ix.Items))
			for _, u := range ix.Items {
				if reading := model.AsRead(valueOf(u)); reading != "" {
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
	return fmt.Sprintf("has the %s %+q", n.attribute, userKind.keys[n.attribute](n.User))
}

// nearMisses has none for a key that is a user's ID, since an ID is unique.
func (ix *userIndex) nearMisses(key Key) (near []NearMiss) {
	matched, attributes := ix.match(key).loose, key.attributes
	if key.orID {
		attributes = append([]string{"id"}, attributes...)
	}
	if slices.Contains(attributes, "id") && len(matched) == 1 && matched[0].ID == model.CleanID(key.value) {
		return nil
	}
	isMatched := idsOf(matched)
	for _, attribute := range attributes {
		for _, u := range ix.byReading[attribute]()[model.AsRead(key.value)] {
			if !isMatched[u.ID] {
				near = append(near, NearMiss{u, attribute})
			}
		}
	}
	return near
}

// NearMisses returns the users whom a key nearly names.
func (r *Read) NearMisses(ctx context.Context, key Key) ([]NearMiss, error) {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return nil, err
	}
	return everyone.nearMisses(key), nil
}

// NearMissHint is nearMissHint among all users.
func (r *Read) NearMissHint(ctx context.Context, key Key) string {
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return ""
	}
	return everyone.nearMissHint(key)
}

// nearMissHint continues the message for keys that match nobody, or is "".
func (ix *userIndex) nearMissHint(keys ...Key) string {
	for _, key := range keys {
		if near := ix.nearMisses(key); len(near) > 0 {
			return fmt.Sprintf("\n\n%q may be meant for %s, who %s.", key.value, near[0].User.Label(), near[0])
		}
	}
	return ""
}
