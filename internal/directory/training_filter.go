package directory

import (
	"context"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// passRules keeps those of the matches who have passed all of the filter's courses.
func (r *Read) passRules(ctx context.Context, f Filter, matches profileMatches) ([]model.Rule, error) {
	request := transcriptRequest{argument: "passed_course_ids", statuses: matches.statuses(), expandTracks: true}
	transcripts, err := r.readTranscripts(ctx, request, f.PassedCourseIDs)
	judge := r.trainingJudge(request.argument)
	judge.Since, judge.DateArgument = f.PassedSince, "passed_since"
	judge.MayHideResults = func(u *model.User, t model.Transcript) model.Verdict {
		return mayHaveHiddenResults(request.argument, u, t, matches.endedAsInactive)
	}
	var rules []model.Rule
	for _, transcript := range transcripts {
		judge.Passes = []model.Transcript{transcript}
		rules = append(rules, trainingRule(judge))
	}
	return rules, err
}

// certificateRules keeps users who hold an unexpired certificate for all of these courses.
func (r *Read) certificateRules(ctx context.Context, courseIDs []string) ([]model.Rule, error) {
	request := transcriptRequest{argument: "certified_course_ids", certificates: true}
	transcripts, err := r.readTranscripts(ctx, request, courseIDs)
	judge := r.trainingJudge(request.argument)
	var rules []model.Rule
	for _, transcript := range transcripts {
		judge.Certificates = []model.Transcript{transcript}
		rules = append(rules, trainingRule(judge))
	}
	return rules, err
}

func (d *Directory) trainingJudge(argument string) training.Judge {
	return training.Judge{Now: d.now(), Argument: argument, DateArgument: argument, DoubtsUndated: true}
}

func trainingRule(judge training.Judge) model.Rule {
	return func(u *model.User) model.Verdict { return judge.Best(u).Verdict }
}

// mayHaveHiddenResults is a doubt about a user whose status the service gives no results for.
func mayHaveHiddenResults(argument string, u *model.User, t model.Transcript, endedAsInactive bool) model.Verdict {
	mayHaveEnded := u.Status == model.EmploymentEnded || (u.Status == model.Inactive && endedAsInactive)
	if u.Status == model.UnknownStatus || (t.EndedRefused && mayHaveEnded) {
		return model.Unsure(model.Doubt(argument, "Results not available for some users",
			"iSpring gave no results for these users, and does not offer results for users of their status. "+
				"If the read is meant for active users, set statuses = [\"active\"]."), "status "+string(u.Status))
	}
	return model.No
}
