package grants

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// world is a company, and a list that follows it. The audience is the department "in", less anyone
// in leftGroup, and it needs a yearly training.
type world struct {
	now               time.Time
	users             []*model.User
	passed            map[string]time.Time
	denied, leftGroup model.Set
	// hasOddResult is the users whose result has an unknown status. The list of users skips those in isSkipped.
	hasOddResult, isSkipped model.Set
	department              string
	validForDays            int
	lastID                  int
	hasEvidence             bool
	mayBeBlank              model.Rule
	denyEntries             map[string][]string
	exceptions              []policy.Exception

	// twin, if set, is the terms of a second policy in the same run.
	twin *terms
	// skipsRefresh is -refresh=false.
	skipsRefresh bool

	list List
	// stored is the list's arguments, and last its outcome, as state has them.
	stored List
	last   Outcome
}

// terms is what an edit of the policy can change.
type terms struct {
	department   string
	validForDays int
	denied       model.Set
}

// addTwin adds a policy that is the same as the list's is now, as for staging and production.
func (w *world) addTwin() { w.twin = &terms{w.department, w.validForDays, maps.Clone(w.denied)} }

// newCompany has trained members whose IDs are u1, u2 and so on, and whose identities are p1, p2 and so on.
func newCompany(members int) *world {
	w := &world{now: today, passed: map[string]time.Time{}, denied: model.Set{}, leftGroup: model.Set{}}
	w.hasOddResult, w.isSkipped = model.Set{}, model.Set{}
	w.department, w.validForDays, w.mayBeBlank = "in", 365, everyone
	w.list = List{Name: "prod", MaxRemovals: model.Some(1), MaxAdditions: model.Some(2)}
	for range members {
		w.hire("")
	}
	return w
}

// newWorld is a new company whose list has had its first run.
func newWorld(members int) *world {
	w := newCompany(members)
	w.list.Decision = w.decide()
	w.stored, w.last = w.list, w.list.First()
	return w
}

// takeOver creates the list over this access.
func (w *world) takeOver(existing ...string) {
	w.list.Decision = w.decide()
	w.stored, w.last = w.list, w.list.TakeOver(existing)
}

// hire adds a trained user. "" gives them an identity of their own.
func (w *world) hire(identity string) *model.User {
	w.lastID++
	if identity == "" {
		identity = fmt.Sprint("p", w.lastID)
	}
	u := person(fmt.Sprint("u", w.lastID), "")
	u.DepartmentID, u.Fields = "in", append(u.Fields, model.Field{Code: "UNTIL"})
	setIdentity(u, identity)
	w.users, w.passed[u.ID] = append(w.users, u), w.now
	return u
}

func setIdentity(u *model.User, identity string) { u.Fields[1].Value = identity }

// until is a user's end date, which may be blank.
func until(u *model.User) *string { return &u.Fields[2].Value }

func (w *world) setUntil(value string, ids ...string) {
	for _, id := range ids {
		*until(w.user(id)) = value
	}
}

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

func (w *world) setStatus(status model.Status, ids ...string) {
	for _, id := range ids {
		w.user(id).Status = status
	}
}

func (w *world) remove(id string) {
	w.users = slices.DeleteFunc(w.users, func(u *model.User) bool { return u.ID == id })
}

func (w *world) listed() []*model.User {
	return slices.DeleteFunc(slices.Clone(w.users), func(u *model.User) bool { return w.isSkipped[u.ID] })
}

func (w *world) account() model.Optional[Account] {
	return accountOf(w.last.Memory, w.listed(), w.user)
}

// accountOf is what a refresh reads. userByID answers for those who are not listed.
func accountOf(m Memory, listed []*model.User, userByID func(string) *model.User) model.Optional[Account] {
	account := Account{Users: listed, Unlisted: map[string]ObservedUser{}}
	for _, id := range m.UsersToAskFor(account) {
		account.Unlisted[id] = Unlisted(userByID(id), nil)
	}
	return model.Some(account)
}

func deleted(string) *model.User { return nil }

func (w *world) report() policy.Report {
	return policy.Decide(policy.Account{Users: w.listed()}, w.policy(), w.now)
}

func (w *world) decide() policy.Decision { return w.report().Decision }

// blocked is the identities of leavers and of denied users, less those that a member has.
func (w *world) blocked() []string {
	blocked := model.Set{}
	for _, u := range w.users {
		if u.Status.HasLeft() || w.denied[u.ID] {
			blocked.Add(u.Login())
		}
	}
	for _, member := range w.report().Members {
		delete(blocked, member.Identity)
	}
	delete(blocked, "")
	return blocked.Sorted()
}

func (w *world) policy() policy.Policy {
	course := model.Transcript{Title: "Basics", Results: map[string][]*model.Result{}}
	for id, at := range w.passed {
		course.Results[id] = []*model.Result{{Status: "passed", CompletedAt: model.Some(at)}}
		if w.hasOddResult[id] {
			course.Results[id][0].Status = "attended"
		}
	}
	group := model.Set{}
	for _, u := range w.users {
		if !w.leftGroup[u.ID] {
			group.Add(u.ID)
		}
	}
	return policy.Policy{
		TopLevel: model.Audience{
			Departments: model.DepartmentSet{IDs: model.Set{w.department: true}},
			Groups:      []model.GroupMembers{{Name: "Ops", Members: group}},
		},
		DeniedUserIDs: w.denied, Exceptions: w.exceptions,
		Options:  policy.Options{IdentityField: "LOGIN", WarnDays: 30, IncludeEvidence: w.hasEvidence},
		EndDates: []policy.DateRule{{Field: "UNTIL", MayBeBlank: w.mayBeBlank}}, DenyEntries: w.denyEntries,
		Trainings: []training.Requirement{{Name: "yearly", Passes: []model.Transcript{course}, ValidForDays: w.validForDays}},
	}
}

// refreshed is a refresh in a run that has not read the policy.
func (w *world) refreshed() Memory {
	return w.stored.Refresh(w.last.Memory, w.now, w.account(), Issued{HasStored: true})
}

// issuedAs is what a refresh learns in a run whose policy has given this decision.
func issuedAs(decision, stored policy.Decision) Issued {
	if reflect.DeepEqual(decision, stored) {
		return Issued{HasStored: true}
	}
	return Issued{Others: []func() policy.Decision{func() policy.Decision { return decision }}}
}

func (w *world) refreshAndPlan() (Memory, Outcome) {
	w.list.Decision = w.decide()
	if w.skipsRefresh {
		return w.last.Memory, w.list.Next(w.last.Memory)
	}
	issued := issuedAs(w.list.Decision, w.stored.Decision)
	if w.twin != nil {
		other := *w
		other.department, other.validForDays, other.denied = w.twin.department, w.twin.validForDays, w.twin.denied
		ofTwin := issuedAs(other.decide(), w.stored.Decision)
		issued = Issued{issued.HasStored || ofTwin.HasStored, slices.Concat(issued.Others, ofTwin.Others)}
	}
	refreshed := w.stored.Refresh(w.last.Memory, w.now, w.account(), issued)
	return refreshed, w.list.Next(refreshed)
}

func (w *world) plan() Outcome {
	_, next := w.refreshAndPlan()
	return next
}

// apply stores a plan. As the CLI does, it stores only the refresh if the plan is empty.
func (w *world) apply() {
	refreshed, next := w.refreshAndPlan()
	w.last.Memory = refreshed
	if !reflect.DeepEqual(w.list, w.stored) || !haveSameOutputs(next, w.last) {
		w.stored, w.last = w.list, next
		w.last.Memory = next.AppliedAt(w.now)
	}
	w.last.Memory = throughState(w.last.Memory)
}

// throughState returns the memory as the next run reads it.
func throughState(m Memory) Memory {
	text, packErr := m.Pack()
	unpacked, err := UnpackMemory(text)
	if err := errors.Join(packErr, err); err != nil {
		panic(err)
	}
	return unpacked
}

// approve applies with the code under which this identity waits.
func (w *world) approve(identity string) {
	w.list.Approve = []string{w.plan().Held()[identity]}
	w.apply()
}

func haveSameOutputs(a, b Outcome) bool {
	return maps.Equal(ends(a), ends(b)) && maps.Equal(a.Held(), b.Held()) && maps.Equal(a.Reasons, b.Reasons) &&
		maps.Equal(a.UserIDs(), b.UserIDs()) && maps.Equal(a.Revoked, b.Revoked) &&
		maps.Equal(a.Expiring, b.Expiring) && a.EvidenceCSV == b.EvidenceCSV
}

func ends(o Outcome) map[string]policy.End {
	byIdentity := map[string]policy.End{}
	for identity, grant := range o.Grants {
		byIdentity[identity] = grant.End
	}
	return byIdentity
}

// summarise gives "p1 p2; removals p2; revoked p3", for who is granted, who waits in each batch, and who is revoked.
func summarise(o Outcome) string {
	parts := []string{strings.Join(slices.Sorted(maps.Keys(o.Grants)), " ")}
	for _, batch := range o.Waiting {
		identities := batch.Identities()
		for _, end := range o.LostEnds {
			if end.Code == batch.Code {
				identities = append(identities, end.Identity)
			}
		}
		parts = append(parts, fmt.Sprintf("%ss %s", batch.Kind.Noun(), strings.Join(identities, " ")))
	}
	if len(o.Revoked) > 0 {
		parts = append(parts, "revoked "+strings.Join(slices.Sorted(maps.Keys(o.Revoked)), " "))
	}
	return strings.Join(parts, "; ")
}
