package directory

import (
	"context"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// passRules keeps those of the matches who have passed all of the filter's courses.
func (r *Reader) passRules(ctx context.Context, f Filter, matches profileMatches) ([]model.Rule, error) {
	request := transcriptRequest{argument: "passed_course_ids", statuses: matches.statuses(), expandTracks: true}
	transcripts, err := r.readTranscripts(ctx, request, f.PassedCourseIDs)
	checker := r.trainingChecker(request.argument)
	checker.Since, checker.DateArgument = f.PassedSince, "passed_since"
	var rules []model.Rule
	for _, transcript := range transcripts {
		checker.Passes = []model.Transcript{transcript}
		rules = append(rules, passRule(checker, matches.endedAsInactive))
	}
	return rules, err
}

func passRule(checker training.Checker, endedAsInactive bool) model.Rule {
	return func(u *model.User) model.Verdict {
		forUser := checker
		forUser.MayHideResults = func(t model.Transcript) model.Verdict {
			return mayHaveHiddenResults(checker.Argument, u, t, endedAsInactive)
		}
		return forUser.Best(forUser.RecordsOf(u.ID)).Verdict
	}
}

// certificateRules keeps users who hold an unexpired certificate for all of these courses.
func (r *Reader) certificateRules(ctx context.Context, courseIDs []string) ([]model.Rule, error) {
	request := transcriptRequest{argument: "certified_course_ids", certificates: true}
	transcripts, err := r.readTranscripts(ctx, request, courseIDs)
	checker := r.trainingChecker(request.argument)
	var rules []model.Rule
	for _, transcript := range transcripts {
		checker.Certificates = []model.Transcript{transcript}
		rules = append(rules, certificateRule(checker))
	}
	return rules, err
}

func (d *Directory) trainingChecker(argument string) training.Checker {
	return training.Checker{
		Clock: model.ClockAt(d.now()), Argument: argument, DateArgument: argument, DoubtsUndated: true,
	}
}

func certificateRule(checker training.Checker) model.Rule {
	return func(u *model.User) model.Verdict { return checker.Best(checker.RecordsOf(u.ID)).Verdict }
}

// mayHaveHiddenResults is a doubt about a user whose status the service gives no results for.
func mayHaveHiddenResults(argument string, u *model.User, t model.Transcript, endedAsInactive bool) model.Verdict {
	mayHaveEnded := u.Status == model.EmploymentEnded || (u.Status == model.Inactive && endedAsInactive)
	if u.Status == model.UnknownStatus || (t.EndedRefused && mayHaveEnded) {
		return model.Unsure(model.Doubt(argument, "Results not available for some users",
			"iSpring gave no results for these users, and does not offer results for users of their status. "+
				"If the read is meant for active users, leave statuses out."), "status "+string(u.Status))
	}
	return model.No
}
