package grants

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// StoredPasses is the passes and certificates that a list has seen, by user ID.
// It serves the trainings whose keep_during_retake is not false, which are called kept.
type StoredPasses map[string][]StoredPass

// StoredPass is a result or a certificate as iSpring showed it. The policy's terms of the day say what it is worth.
type StoredPass struct {
	training.Source
	training.Row
	// WasRetaken is set once iSpring has shown a later enrolment.
	WasRetaken bool `json:"retaken,omitempty"`
	// UnseenSince is when iSpring stopped showing the person, or both the pass and its retake. It may be zero.
	UnseenSince time.Time `json:"unseen_since,omitzero"`
}

func (p StoredPass) isRetakenIn(record *training.Record) bool {
	return record.EnrolledOn > max(p.Day(), p.EnrolledOn)
}

func (p StoredPass) mayBeRetakenIn(record *training.Record) bool {
	return p.isRetakenIn(record) || record.HasUndatedEnrollment
}

// doubtIn says why a hidden pass may not count, or returns "".
func (p StoredPass) doubtIn(record keptRecord) string {
	switch {
	case record.requirement.RetakeIsUndecided:
		return "is valid, but a new enrolment hides it; set keep_during_retake to true or false"
	case !p.isRetakenIn(record.Record):
		return "is hidden, and iSpring does not say when their new enrolment began"
	}
	return ""
}

func (p StoredPass) isSameAs(row training.Row) bool {
	hasSameID := p.CertificateID != "" && p.CertificateID == row.CertificateID
	return row.Date.Present && (hasSameID || p.Date.Value.Equal(row.Date.Value) || p.Day() == row.Day())
}

func (p StoredPass) isListedIn(record *training.Record) bool {
	return slices.ContainsFunc(record.Rows, p.isSameAs)
}

// isReplacedBy reports whether the other pass is newer, and does at least as much under any terms.
func (p StoredPass) isReplacedBy(other StoredPass, clock *model.Clock) bool {
	hasSameStatus := model.SameName(p.Status, other.Status) || model.ContainsName(p.OtherStatuses, other.Status)
	return p.Source == other.Source && other.Date.Value.After(p.Date.Value) && hasSameStatus &&
		(p.IsBelowPassingScore || !other.IsBelowPassingScore) &&
		!other.Until().Before(p.Until()) && !clock.IsAhead(other.Date.Value)
}

// keptRecord is what iSpring shows of one person in one course of a kept training.
type keptRecord struct {
	training.Source
	*training.Record
	requirement *training.Requirement
}

func keptRecordsOf(person *policy.Person, terms policy.Terms) []keptRecord {
	var kept []keptRecord
	for i, records := range person.Trainings {
		if requirement := &terms.Trainings[i]; requirement.StoresPasses() {
			for source, record := range requirement.Each(records) {
				kept = append(kept, keptRecord{source, record, requirement})
			}
		}
	}
	return kept
}

// addTo returns the person as iSpring would show them if it listed the passes that a retake hides.
func (s StoredPasses) addTo(person *policy.Person, terms policy.Terms) *policy.Person {
	passes := s.of(person.UserID, terms)
	if len(passes) == 0 {
		return person
	}
	hiddenIn := func(record keptRecord) (rows []training.Row) {
		for _, pass := range passes {
			if pass.Source == record.Source && !pass.isListedIn(record.Record) && pass.mayBeRetakenIn(record.Record) {
				pass.IsStored, pass.Doubt = true, pass.doubtIn(record)
				rows = append(rows, pass.Row)
			}
		}
		return rows
	}
	if !slices.ContainsFunc(keptRecordsOf(person, terms), func(r keptRecord) bool { return hiddenIn(r) != nil }) {
		return person
	}

	person = person.Clone()
	for _, record := range keptRecordsOf(person, terms) {
		record.Rows = append(record.Rows, hiddenIn(record)...)
	}
	return person
}

// next returns what to store after a run.
func (s StoredPasses) next(decision policy.Decision, users retentionScope, now time.Time) StoredPasses {
	shown := map[string][]keptRecord{}
	for userID := range s {
		shown[userID] = nil
	}
	for _, person := range decision.People {
		if records := keptRecordsOf(person, decision.Terms); records != nil {
			shown[person.UserID] = records
		}
	}

	next := make(StoredPasses, len(shown))
	for userID, records := range shown {
		stored := s.of(userID, decision.Terms)
		unlisted := notWithdrawn(stored, records, users.inSight[userID], users.waits[userID])
		next[userID] = newestOf(append(passesIn(records, stored), unlisted...), model.ClockAt(now))
	}
	return next
}

// passesIn returns the passes that iSpring shows.
func passesIn(records []keptRecord, stored []StoredPass) []StoredPass {
	var passes []StoredPass
	for _, record := range records {
		for _, row := range record.Rows {
			if !record.requirement.MayEverCount(record.Source, row) {
				continue
			}
			pass := StoredPass{Source: record.Source, Row: row}
			for _, old := range stored {
				// Keep the day on which its own enrolment was first seen to begin. iSpring may move it to start a retake.
				if old.Source == pass.Source && old.isSameAs(row) {
					pass.EnrolledOn = min(pass.EnrolledOn, old.EnrolledOn)
				}
			}
			pass.WasRetaken = pass.isRetakenIn(record.Record)
			passes = append(passes, pass)
		}
	}
	return passes
}

// notWithdrawn returns the stored passes that iSpring does not list, and that may count again.
// Any other one was taken back, and must not count at a later retake.
func notWithdrawn(stored []StoredPass, records []keptRecord, isInSight, isWaiting bool) []StoredPass {
	var kept []StoredPass
	for _, pass := range stored {
		record, isOwnKind := pass.recordAmong(records)
		switch {
		case pass.isListedIn(record) && isOwnKind:
			continue
		case pass.isListedIn(record), pass.isRetakenIn(record):
			pass.WasRetaken, pass.UnseenSince = pass.isRetakenIn(record), time.Time{}
		case record.HasUndatedEnrollment:
			pass.UnseenSince = time.Time{}
		case pass.WasRetaken, !isInSight,
			isWaiting && record.EnrolledOn == "": // The reply may be short, and the hold must end once it is whole.
			pass.UnseenSince = cmp.Or(pass.UnseenSince, untilApplied)
		default:
			continue
		}
		kept = append(kept, pass)
	}
	return kept
}

// recordAmong returns the record that tells what has become of the pass, which may be an empty one.
//
// After an edit of proof, a block reads only the other kind. That edit may be undone, so the other kind stands in:
// it shows the same enrolments, and a certificate is issued on the day of its pass.
func (p StoredPass) recordAmong(records []keptRecord) (record *training.Record, isOwnKind bool) {
	record = &training.Record{}
	for _, r := range records {
		if r.Source == p.Source {
			return r.Record, true
		}
		if r.CourseID == p.CourseID {
			record = r.Record
		}
	}
	return record, false
}

// newestOf sorts the passes, and leaves out repeats and those that a newer one replaces.
func newestOf(passes []StoredPass, clock *model.Clock) []StoredPass {
	if len(passes) < 2 {
		return passes
	}
	compare := func(a, b StoredPass) int {
		kindOfA, kindOfB := strconv.FormatBool(a.IsCertificate), strconv.FormatBool(b.IsCertificate)
		return cmp.Or(cmp.Compare(kindOfA, kindOfB), cmp.Compare(a.CourseID, b.CourseID), a.Compare(b.Row))
	}
	slices.SortStableFunc(passes, compare)
	passes = slices.CompactFunc(passes, func(a, b StoredPass) bool { return compare(a, b) == 0 })
	return slices.DeleteFunc(slices.Clone(passes), func(pass StoredPass) bool {
		return slices.ContainsFunc(passes, func(other StoredPass) bool { return pass.isReplacedBy(other, clock) })
	})
}
