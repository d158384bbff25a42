package selection

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// trainingRules keeps users who have passed all of the filter's courses, and hold a certificate for all that need one.
func (f Filter) trainingRules(a Account) (rules []model.Rule) {
	for _, transcript := range a.Passes {
		checker := NewChecker("passed_course_ids", a.Now)
		checker.Passes, checker.Since, checker.DateArgument = []model.Transcript{transcript}, f.PassedSince, "passed_since"
		rules = append(rules, passRule(checker, a.Candidates.EndedAsInactive))
	}
	for _, transcript := range a.Certificates {
		checker := NewChecker("certified_course_ids", a.Now)
		checker.Certificates = []model.Transcript{transcript}
		rules = append(rules, func(u *model.User) model.Verdict { return checker.Best(checker.RecordsOf(u.ID)).Verdict })
	}
	return rules
}

// NewChecker judges passes and certificates for a read that has nowhere to give a reason.
func NewChecker(argument string, now time.Time) training.Checker {
	return training.Checker{Clock: model.ClockAt(now), Argument: argument, DateArgument: argument, DoubtsUndated: true}
}

func passRule(checker training.Checker, endedAsInactive bool) model.Rule {
	return func(u *model.User) model.Verdict {
		forUser := checker
		forUser.MayHideResults = func(t model.Transcript) model.Verdict {
			return MayHaveHiddenResults(checker.Argument, u, t, endedAsInactive)
		}
		return forUser.Best(forUser.RecordsOf(u.ID)).Verdict
	}
}

// MayHaveHiddenResults is a doubt about a user whose status the service gives no results for.
func MayHaveHiddenResults(argument string, u *model.User, t model.Transcript, endedAsInactive bool) model.Verdict {
	mayHaveEnded := u.Status == model.EmploymentEnded || (u.Status == model.Inactive && endedAsInactive)
	if u.Status == model.UnknownStatus || (t.EndedRefused && mayHaveEnded) {
		return model.Unsure(model.Doubt(argument, "Results not available for some users",
			"iSpring gave no results for these users, and does not offer results for users of their status. "+
				"If the read is meant for active users, leave statuses out."), "status "+string(u.Status))
	}
	return model.No
}
