package grants

import (
	"fmt"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// world is a company whose department "in" is the audience of a yearly training, and the list that follows it.
type world struct {
	now    time.Time
	users  []*model.User
	passed map[string]time.Time
	denied model.Set
	lastID int

	list List
	last Outcome
}

// newWorld has trained members whose IDs are u1, u2 and so on, and whose identities are p1, p2 and so on.
func newWorld(members int) *world {
	w := &world{now: today, passed: map[string]time.Time{}, denied: model.Set{}}
	w.list = List{Name: "prod", MaxRemovals: model.Some(1), MaxAdditions: model.Some(2)}
	for range members {
		w.hire("")
	}
	w.list.Decision = w.decide()
	w.last = w.list.First()
	return w
}

// hire adds a trained user. "" gives them an identity of their own.
func (w *world) hire(identity string) *model.User {
	w.lastID++
	if identity == "" {
		identity = fmt.Sprint("p", w.lastID)
	}
	u := person(fmt.Sprint("u", w.lastID), "")
	u.DepartmentID = "in"
	setIdentity(u, identity)
	w.users, w.passed[u.ID] = append(w.users, u), w.now
	return u
}

func setIdentity(u *model.User, identity string) { u.Fields[1].Value = identity }

func (w *world) user(id string) *model.User {
	if at := slices.IndexFunc(w.users, func(u *model.User) bool { return u.ID == id }); at >= 0 {
		return w.users[at]
	}
	return nil
}

func (w *world) move(department string, ids ...string) {
	for _, id := range ids {
		w.user(id).DepartmentID = department
	}
}

func (w *world) remove(id string) {
	w.users = slices.DeleteFunc(w.users, func(u *model.User) bool { return u.ID == id })
}

func (w *world) decide() policy.Summary {
	course := model.Transcript{Title: "Basics", Results: map[string][]*model.Result{}}
	for id, at := range w.passed {
		course.Results[id] = []*model.Result{{Status: "passed", CompletedAt: model.Some(at)}}
	}
	p := policy.Policy{
		Departments: model.Area{IDs: model.Set{"in": true}}, DeniedUserIDs: w.denied,
		Options:   policy.Options{IdentityField: "LOGIN"},
		Trainings: []training.Requirement{{Passes: []model.Transcript{course}, ValidForDays: 365}},
	}
	return policy.Decide(policy.Account{Users: w.users}, p, w.now).Summary(p)
}

// refreshed returns the memory as a refresh leaves it: it looks up only the users whom the list asks for.
func (w *world) refreshed() Memory {
	memory := w.last.Memory
	memory.Facts = Facts{Now: w.now, Users: map[string]UserFacts{}}
	for id := range w.last.Facts.Users {
		memory.Facts.Users[id] = UserFacts{IsMissing: true}
		if u := w.user(id); u != nil {
			memory.Facts.Users[id] = UserFacts{Status: u.Status, Department: u.DepartmentID}
		}
	}
	return memory
}

func (w *world) plan() Outcome {
	w.list.Decision = w.decide()
	return w.list.Next(w.refreshed())
}

func (w *world) apply() { w.last = w.plan() }
