package policy

import (
	"reflect"
	"slices"
	"time"
)

// LastChange returns the moment since which the person has been judged as they are, or floor if that is later.
// It passes over moments that changed nothing, such as the end of a grace that was not needed.
func (j Judge) LastChange(d *Judgement, floor time.Time) time.Time {
	for moment := d.clock.LastReached(); moment.After(floor); {
		before := j.Assess(d.Person, moment.Add(-time.Nanosecond))
		if !d.showsTheSameAs(before) {
			return moment
		}
		moment = before.clock.LastReached()
	}
	return floor
}

// showsTheSameAs compares all that an output can show of two judgements on one person.
func (d *Judgement) showsTheSameAs(other *Judgement) bool {
	return d.End == other.End && d.EndAtLatest == other.EndAtLatest && d.EndedBy == other.EndedBy &&
		d.IsExpiring == other.IsExpiring &&
		d.Why() == other.Why() &&
		slices.Equal(d.DescribeStoredPasses(), other.DescribeStoredPasses()) &&
		(!d.terms.IncludeEvidence || reflect.DeepEqual(d.evidenceRows(), other.evidenceRows()))
}
