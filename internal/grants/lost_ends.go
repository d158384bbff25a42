package grants

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// A lost end is a stored end that has turned blank. Lost ends are settled before anyone is judged, because the old date
// stands for as long as one waits.

// lostEnd is one such change, and what has become of it in this run.
type lostEnd struct {
	Change
	settlement
}

// WaitingEnd is a lost end that waits, as it is shown.
type WaitingEnd struct {
	// Identity is the person's, or their user ID if they have none.
	Identity, Code, Reason string
}

// waitingLostEnds is a set of changes.
func (m Memory) waitingLostEnds() map[Change]bool {
	waiting := map[Change]bool{}
	for _, batch := range m.Waiting {
		for _, change := range batch.Changes {
			if batch.Kind == LostEnd {
				waiting[change] = true
			}
		}
	}
	return waiting
}

// settleLostEnds finds the lost ends among what iSpring shows, and lets each batch of them through or holds it.
func (r *listRun) settleLostEnds(people []*policy.Person) {
	terms, hasLeft := r.args.Decision.Terms, model.Set{}
	for _, person := range people {
		if ends := terms.EndsOf(person); ends != nil {
			r.shownEnds[person.UserID] = ends
		}
		if person.Status.HasLeft() {
			hasLeft.Add(person.UserID)
		}
	}

	lost, wasWaiting := map[Change]bool{}, r.last.waitingLostEnds()
	for userID, ends := range r.last.Ends {
		for _, end := range ends {
			change, state := Change{UserID: userID, End: end.EndID}, stateAmong(r.shownEnds[userID], end.EndID)
			// A short reply must not take someone out of their batch. They would come back alone, within the limit.
			mayStillBeBlank := state <= policy.EndIsUnreadable && !hasLeft[userID]
			if state == policy.EndIsBlank || (wasWaiting[change] && mayStillBeBlank) {
				lost[change] = true
			}
		}
	}

	for _, batch := range intoBatches([]Kind{LostEnd}, map[Kind]map[Change]bool{LostEnd: lost}, r.last.Waiting) {
		settled := r.approvals.settle(batch)
		for _, change := range batch.Changes {
			r.lostEnds[change.UserID] = append(r.lostEnds[change.UserID], lostEnd{change, settled})
		}
	}
}

// judge applies the policy's rule to a person, with the old date in the place of each lost end that waits.
func (r *listRun) judge(judge policy.Judge, person *policy.Person) *policy.Judgement {
	withOldDates := func(person *policy.Person, stands func(lostEnd) bool) *policy.Person {
		for _, lost := range r.lostEnds[person.UserID] {
			if stands(lost) {
				person = r.args.Decision.Terms.WithEnd(person, lost.End, r.last.Ends.dateOf(lost.Change))
			}
		}
		return person
	}
	person = withOldDates(person, func(lost lostEnd) bool { return lost.waits })

	isApproved := func(lost lostEnd) bool { return lost.isApproved }
	hasApproval := slices.ContainsFunc(r.lostEnds[person.UserID], isApproved)
	if hasApproval && !judge.Assess(withOldDates(person, isApproved)).IsMember {
		r.readmitted.Add(person.UserID)
	}
	return judge.Assess(person)
}

// reportLostEnds adds those that went through to the run's changes, and returns the others, sorted.
func (r *listRun) reportLostEnds() []WaitingEnd {
	if len(r.lostEnds) == 0 {
		return nil
	}
	granted := make(map[string]string, len(r.grants)) // An identity of each holder, by user ID.
	for identity, grant := range r.grants {
		granted[grant.UserID] = max(granted[grant.UserID], identity)
	}

	var waiting []WaitingEnd
	for _, userID := range slices.Sorted(maps.Keys(r.lostEnds)) {
		identity := cmp.Or(granted[userID], userID)
		if person := r.users.judged[userID]; person != nil && person.Identity != "" {
			identity = person.Identity
		}
		for _, lost := range r.lostEnds[userID] {
			if lost.waits {
				waiting = append(waiting, WaitingEnd{identity, lost.code, r.describeLostEnd(lost.Change)})
			} else {
				r.changed[identity] = joinReasons(r.changed[identity], r.describeLostEnd(lost.Change)+lost.remark())
			}
		}
	}
	slices.SortStableFunc(waiting, func(a, b WaitingEnd) int { return cmp.Compare(a.Identity, b.Identity) })
	return waiting
}

func (r *listRun) describeLostEnd(change Change) string {
	name, _ := r.args.Decision.Terms.NameOf(change.End)
	return fmt.Sprintf("has no %s any more, which was %s", name, model.FormatDate(r.last.Ends.dateOf(change)))
}
