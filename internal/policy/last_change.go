package policy

import (
	"reflect"
	"slices"
	"time"
)

// LastChange returns the moment since which the person has been judged as they are, or floor if that is later.
// It passes over moments that changed nothing, such as the end of a grace that was not needed.
func (j Judge) LastChange(judged *Judgement, floor time.Time) time.Time {
	for moment := judged.clock.LastReached(); moment.After(floor); {
		before := j.Assess(judged.Person, moment.Add(-time.Nanosecond))
		if !judged.showsTheSameAs(before) {
			return moment
		}
		moment = before.clock.LastReached()
	}
	return floor
}

// showsTheSameAs compares all that an output can show of two judgements on one person.
func (j *Judgement) showsTheSameAs(other *Judgement) bool {
	return j.End == other.End && j.EndAtLatest == other.EndAtLatest && j.EndedBy == other.EndedBy &&
		j.IsExpiring == other.IsExpiring &&
		j.Why() == other.Why() &&
		slices.Equal(j.DescribeStoredPasses(), other.DescribeStoredPasses()) &&
		(!j.terms.IncludeEvidence || reflect.DeepEqual(j.evidenceRows(), other.evidenceRows()))
}
