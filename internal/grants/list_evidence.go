package grants

import (
	"cmp"
	"fmt"

	"terraform-provider-ispring/internal/policy"
)

// evidenceCSV is the policy's table, made true of the list. It has everyone who has a grant, under the identity that
// is granted, then everyone else in the audience, and then those outside it whom the list has revoked.
func (r report) evidenceCSV() string {
	if !r.terms.IncludeEvidence {
		return ""
	}
	waits := r.notesOnWaiting()
	people := make([]policy.Evidence, 0, len(r.users.judged))
	hasGrant := make(map[string]bool, len(r.next.Grants))
	for identity, grant := range r.next.Grants {
		hasGrant[grant.UserID] = true
		people = append(people, r.evidenceOnGrant(identity, grant, waits[subjectOf(grant.Holder, identity)]))
	}
	for userID, person := range r.users.judged {
		if !hasGrant[userID] {
			people = append(people, r.evidenceOnNoGrant(person, waits[subject{userID: userID}]))
		}
	}
	for identity, revocation := range r.next.Revoked {
		if r.users.judged[revocation.UserID] == nil && !hasGrant[revocation.UserID] {
			people = append(people, policy.Evidence{
				UserID: revocation.UserID, Login: revocation.Login, Name: revocation.Name, Identity: identity,
				Notes: []string{revocation.Reason},
			})
		}
	}
	return policy.EvidenceCSV(people)
}

func (r report) evidenceOnGrant(identity string, grant Grant, waits []string) policy.Evidence {
	evidence := policy.Evidence{UserID: grant.UserID, Login: grant.Login, Name: grant.Name}
	person := r.users.judged[grant.UserID]
	if person != nil {
		evidence = person.Evidence()
	}
	evidence.Identity, evidence.IsGranted = identity, true

	// The judgement's own notes give the reasons of someone whom it refuses.
	isRefused := person != nil && !person.IsMember
	if member := r.users.membersByIdentity[identity]; !isRefused && (member == nil || member != person) {
		evidence.Notes = append(evidence.Notes, r.users.whyNoLonger(grant))
	}
	evidence.Notes = append(evidence.Notes, waits...)
	if person == nil || person.End != grant.End || person.Identity != identity {
		evidence.Notes = append(evidence.Notes, "keeps access meanwhile, "+grant.End.Describe())
	}
	return evidence
}

func (r report) evidenceOnNoGrant(person *policy.Judgement, waits []string) policy.Evidence {
	evidence := person.Evidence()
	evidence.IsGranted = false
	if lockOut, found := r.users.lockedOut[person.UserID]; found {
		evidence.Notes = append(evidence.Notes, lockOut.describe())
	} else if person.IsMember && r.users.membersByUser[person.UserID] == nil {
		evidence.Notes = append(evidence.Notes, r.users.whyNoLonger(Grant{Holder: holderOf(person.Person)}))
	}
	evidence.Notes = append(evidence.Notes, waits...)
	return evidence
}

// subject is whom a note is about: a user, or else the identity of a grant whose holder is not known.
type subject struct{ userID, identity string }

func subjectOf(holder Holder, identity string) subject {
	if holder.UserID != "" {
		return subject{userID: holder.UserID}
	}
	return subject{identity: identity}
}

// notesOnWaiting has a note for everyone who would lose or get something by a change that waits.
func (r report) notesOnWaiting() map[subject][]string {
	notes := map[subject][]string{}
	for _, end := range r.lostEnds {
		if user := (subject{userID: end.UserID}); end.Waits {
			notes[user] = append(notes[user],
				end.Reason+", and that date stands while the change waits for approval with "+end.Code)
		}
	}
	for _, batch := range r.next.Waiting {
		if batch.Kind == LostEnd {
			continue
		}
		for _, change := range batch.Changes {
			identity := cmp.Or(change.Old, change.New)
			note := fmt.Sprintf("the %s of %s waits for approval with %s", batch.Kind.Noun(), identity, batch.Code)
			if grant, found := r.next.Grants[identity]; found {
				holder := subjectOf(grant.Holder, identity)
				notes[holder] = append(notes[holder], note)
			}
			if batch.Kind == Addition || batch.Kind == Handover {
				receiver := subject{userID: r.changes.receiverOf(identity)}
				notes[receiver] = append(notes[receiver], note)
			}
		}
	}
	return notes
}
