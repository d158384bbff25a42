package directory

import (
	"context"
	"time"

	"terraform-provider-ispring/internal/model"
)

// passRules keeps those of the matches who have passed all of the filter's courses.
func (r *Read) passRules(ctx context.Context, f Filter, matches profileMatches) ([]rule, error) {
	request := transcriptRequest{argument: "passed_course_ids", statuses: matches.statuses(), expandTracks: true}
	transcripts, err := r.readTranscripts(ctx, request, f.PassedCourseIDs)
	rules := make([]rule, len(transcripts))
	for i, transcript := range transcripts {
		rules[i] = func(u *model.User) model.Verdict {
			return hasPassed(u, transcript, f.PassedSince, matches.endedAsInactive)
		}
	}
	return rules, err
}

func hasPassed(u *model.User, t model.Transcript, since model.Optional[time.Time], endedAsInactive bool) model.Verdict {
	if len(t.Parts) > 0 {
		verdict := model.Yes
		for _, part := range t.Parts {
			verdict = verdict.And(hasPassed(u, part, since, endedAsInactive))
		}
		return verdict
	}

	results := t.Results[u.ID]
	if len(results) == 0 {
		return t.WithoutRows().Or(mayHaveHiddenResults("passed_course_ids", u, t, endedAsInactive))
	}
	verdict := model.No
	for _, result := range results {
		verdict = verdict.Or(result.IsPass("passed_course_ids", nil).And(isRecent(result, since)))
	}
	return verdict
}

func isRecent(result *model.Result, since model.Optional[time.Time]) model.Verdict {
	flaw, unreadable := result.Flaws.In(model.CompletedPart)
	switch {
	case !since.Present:
		return model.Yes
	case result.CompletedAt.Present:
		return model.YesIf(!result.CompletedAt.Value.Before(since.Value))
	case unreadable:
		return model.Unreadable("passed_since", flaw)
	}
	return model.Unsure(model.Doubt("passed_since", "Pass with no date",
		"These users were left out, because their result has no completion date to compare with passed_since. "+
			"Have them take the course again, or set the date in iSpring."), result.Describe())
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

// certificateRules keeps users who hold an unexpired certificate for all of these courses.
func (r *Read) certificateRules(ctx context.Context, courseIDs []string) ([]rule, error) {
	const argument = "certified_course_ids"
	transcripts, err := r.readTranscripts(ctx, transcriptRequest{argument: argument, certificates: true}, courseIDs)
	now := r.now()
	rules := make([]rule, len(transcripts))
	for i, transcript := range transcripts {
		rules[i] = func(u *model.User) model.Verdict {
			verdict := transcript.WithoutRows()
			for _, certificate := range transcript.Certificates[u.ID] {
				verdict = verdict.Or(certificate.ValidAt(argument, now))
			}
			return verdict
		}
	}
	return rules, err
}
