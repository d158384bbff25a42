package lookup

import (
	"fmt"
	"maps"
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

// Users is some users, sorted by ID. It finds them by ID, login or email, and also those whom a name nearly matches.
// It is shared and must not be changed. Each of its maps is built when it is first needed.
type Users struct {
	*Index[*model.User]
	// EndedAsInactive is as in model.UserList.
	EndedAsInactive bool
	// IsWholeAccount is set if no filter narrowed the request for them.
	IsWholeAccount bool
	// byReading holds, for each attribute, the users by the model.NormalizeForComparison of their value.
	byReading             map[string]func() map[string][]*model.User
	byDepartment, byGroup func() map[string][]*model.User
	// withDamagedName returns the few users whose login or email could not be read.
	withDamagedName func() []*model.User
	// WithUnreadablePlace returns the few whose department or groups could not be read.
	WithUnreadablePlace func() []*model.User
	// DepartmentIDs returns the departments that have any of the users.
	DepartmentIDs func() []string
}

// NewUsers indexes the users. Of two copies of one, it keeps the first.
func NewUsers(list model.UserList) *Users {
	ix := &Users{
		Index: userType.index(list.List), EndedAsInactive: list.EndedAsInactive,
		byReading: map[string]func() map[string][]*model.User{},
	}
	for attribute, valueOf := range userType.keys {
		ix.byReading[attribute] = ix.groupedBy(func(u *model.User) []string {
			return []string{model.NormalizeForComparison(valueOf(u))}
		})
	}
	ix.byDepartment = ix.groupedBy(func(u *model.User) []string { return []string{u.DepartmentID} })
	ix.byGroup = ix.groupedBy(func(u *model.User) []string { return u.GroupIDs })
	ix.DepartmentIDs = sync.OnceValue(func() []string { return slices.Collect(maps.Keys(ix.byDepartment())) })
	ix.withDamagedName = ix.those(hasDamagedName)
	ix.WithUnreadablePlace = ix.those(func(u *model.User) bool {
		return u.Flaws.Has(model.DepartmentPart, model.GroupsPart)
	})
	return ix
}

func (ix *Users) those(keep func(*model.User) bool) func() []*model.User {
	return sync.OnceValue(func() []*model.User {
		return slices.DeleteFunc(slices.Clone(ix.Items), func(u *model.User) bool { return !keep(u) })
	})
}

func (ix *Users) groupedBy(keysOf func(*model.User) []string) func() map[string][]*model.User {
	return sync.OnceValue(func() map[string][]*model.User {
		users := map[string][]*model.User{}
		for _, u := range ix.Items {
			for _, key := range keysOf(u) {
				users[key] = append(users[key], u)
			}
		}
		delete(users, "")
		return users
	})
}

func hasDamagedName(u *model.User) bool {
	_, hidesLogin := u.FieldFlaw(model.LoginField)
	_, hidesEmail := u.FieldFlaw(model.EmailField)
	return hidesLogin || hidesEmail || model.IsGarbled(u.Login()) || model.IsGarbled(u.Email())
}

// InDepartment returns those whose own department this is.
func (ix *Users) InDepartment(id string) []*model.User { return ix.byDepartment()[id] }

// ListingGroup returns those whose profile lists the group.
func (ix *Users) ListingGroup(id string) []*model.User { return ix.byGroup()[id] }

// DepartmentsWithNobody returns those of the departments that none of the users is in.
func (ix *Users) DepartmentsWithNobody(ids []string) []string {
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return len(ix.InDepartment(id)) > 0 })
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
