package grants

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// StoredPasses is the passes that a list has seen, by user ID and then by the key of the course.
type StoredPasses map[string]map[string]policy.Pass

// next returns what to store after a run: each dated pass that iSpring shows, or that it hides for a retake.
//
// A pass of which iSpring shows nothing was taken back, and must not count at a later retake. It is kept only for
// the users who wait, because iSpring may have sent a short list, and their hold must end when it sends the whole one.
func (s StoredPasses) next(trainees map[string]trainee, waitingUserIDs model.Set, now time.Time) StoredPasses {
	var next StoredPasses
	for userID, t := range trainees {
		for key, record := range t.Records {
			pass, isHidden := t.hidden[key]
			if !isHidden {
				pass = asFirstSeen(record.Pass, s[userID][key])
			}
			if pass.Day != "" && pass.End != "" {
				next = next.with(userID, key, pass)
			}
		}
	}
	for userID := range waitingUserIDs {
		for key, pass := range s[userID] {
			if _, isShown := trainees[userID].Records[key]; !isShown && !pass.End.HasPassed(now) {
				next = next.with(userID, key, pass)
			}
		}
	}
	return next
}

// asFirstSeen keeps the day on which a pass's own enrolment began. iSpring may move that day to start a retake.
func asFirstSeen(shown, stored policy.Pass) policy.Pass {
	if shown.Day == stored.Day {
		shown.EnrolledOn = min(shown.EnrolledOn, stored.EnrolledOn)
	}
	return shown
}

// with adds a pass, in place unless s is nil.
func (s StoredPasses) with(userID, key string, pass policy.Pass) StoredPasses {
	if s == nil {
		s = StoredPasses{}
	}
	if s[userID] == nil {
		s[userID] = map[string]policy.Pass{}
	}
	s[userID][key] = pass
	return s
}
