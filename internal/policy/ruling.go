package policy

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// ruling says whether a user meets a rule, and if so, until when. If that is uncertain, until is the latest it could
// be.
type ruling struct {
	model.Verdict
	until time.Time
}

// lasting is the ruling of a rule that time does not change.
func lasting(verdict model.Verdict) ruling { return ruling{verdict, model.Never} }

// unless holds for as long as something that speaks against a person does not.
func unless(against model.Verdict) ruling { return lasting(against.Not()) }

// allOf holds for as long as every one of the rulings does.
func allOf(rulings ...ruling) ruling {
	all := lasting(model.Yes)
	for _, r := range rulings {
		all = ruling{all.And(r.Verdict), model.Earlier(all.until, r.until)}
	}
	return all
}

// anyOf holds for as long as the longest of the rulings does. An uncertain one never lengthens a certain one.
func anyOf(rulings ...ruling) ruling {
	var best ruling
	for _, r := range rulings {
		best.Verdict = best.Or(r.Verdict)
	}
	for _, r := range rulings {
		if r.IsYes() || (r.IsUncertain() && !best.IsYes()) {
			best.until = model.Later(best.until, r.until)
		}
	}
	return best
}

// endOf is absent for never.
func endOf(until time.Time) model.Optional[time.Time] {
	if until.Equal(model.Never) {
		return model.Optional[time.Time]{}
	}
	return model.Some(model.Storable(until))
}
