package directory

import (
	"context"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// Result is a result and whether it counts as a pass.
type Result struct {
	*model.Result
	Passed bool
}

// Results lists the results in any of these courses, for users of every status, by user and then course.
func (r *Reader) Results(ctx context.Context, courseIDs []string) ([]Result, error) {
	request := transcriptRequest{argument: "course_ids", statuses: model.Statuses}
	transcripts, err := r.transcriptsOfEveryone(ctx, request, courseIDs)
	if err != nil {
		return nil, err
	}

	findUser := r.userFinder(ctx)
	var results []Result
	for _, transcript := range transcripts {
		r.Findings.AddVerdict(transcript.WithoutRows(), nil)
		if err := r.doubtRefusedResults(ctx, transcript); err != nil {
			return nil, err
		}
		for _, rows := range transcript.Results {
			for _, row := range rows {
				results = append(results, r.showResult(*row, findUser))
			}
		}
	}
	slices.SortFunc(results, func(a, b Result) int {
		if a.UserID != b.UserID { // Settles most pairs without building their keys.
			return strings.Compare(a.UserID, b.UserID)
		}
		return strings.Compare(a.Key(), b.Key())
	})
	return results, nil
}

// showResult returns a copy for state, with a notice of anything odd in it.
func (r *Reader) showResult(result model.Result, findUser userFinder) Result {
	if result.Flaws.AnyWasSent() {
		r.Findings.AddFlaws(findUser(result.UserID), result.Flaws...)
	}
	if !result.HasKnownStatus() {
		r.Findings.AddUserCase(model.Notice("", "Unknown result status",
			"These users have a result with a status that iSpring does not document. Its passed is false. "+
				"If it should count, check status in place of passed."),
			findUser(result.UserID), result.Describe())
	}
	result.Flaws = result.Flaws.Clone()
	return Result{&result, selection.NewChecker("course_ids", r.now()).Pass(&result).IsYes()}
}

// doubtRefusedResults checks whether anyone's results are missing because the service refused their status.
func (r *Reader) doubtRefusedResults(ctx context.Context, t model.Transcript) error {
	if !t.EndedRefused {
		return nil
	}
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return err
	}
	for _, u := range everyone.Items {
		if len(t.Results[u.ID]) == 0 {
			r.Findings.AddVerdict(selection.MayHaveHiddenResults("course_ids", u, t, everyone.EndedAsInactive), u)
		}
	}
	return nil
}
