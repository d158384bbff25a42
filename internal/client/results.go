package client

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strconv"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// resultList reads only the IDs of rows in other courses than these, since those rows are dropped.
func resultList(courseIDs []string) listSpec[*model.Result] {
	return listSpec[*model.Result]{
		List: xmlreply.List{Wrapper: "results", Items: []string{"result", "learnerResult"}, IDElement: "userId"},
		convert: func(p *parser, e *xmlreply.Element) *model.Result {
			r := &model.Result{CourseID: intern(p.requiredID(e, "courseId")), EnrollmentID: p.id(e, "enrollmentId")}
			if !slices.Contains(courseIDs, r.CourseID) {
				r.UserID = p.id(e, "userId")
				return r
			}
			r.UserID = p.requiredID(e, "userId")
			r.CourseTitle = intern(p.text(e, "courseTitle"))
			r.Status = intern(p.text(e, "completionStatus"))
			r.CompletedAt = p.moment(e, "completionDate")
			r.DueAt = p.moment(e, "dueDate")
			r.EnrolledAt = enrolledAt(e)
			r.Overdue = p.flag(e, "isOverdue").Value
			r.Score = p.number(e, "awardedScore")
			passingScore := p.number(e, "passingScore")
			r.IsBelowPassingScore = r.Score.Present && passingScore.Present && r.Score.Value < passingScore.Value
			r.Progress = p.number(e, "progress")
			if e.First("completionStatus") == nil {
				p.addFlaw(model.ResultStatusPart, "the result is without <completionStatus>")
			}
			r.Flaws = p.takeFlaws()
			return r
		},
		key:     (*model.Result).Key,
		subject: func(r *model.Result) string { return r.UserID + "\x00" + r.CourseID + "\x00" + r.EnrollmentID },
	}
}

// Results lists the results in these courses and no others, for users of at least these statuses.
func (c *Client) Results(ctx context.Context, courseIDs []string, statuses []model.Status) (model.ResultList, error) {
	wantsEnded := slices.Contains(statuses, model.EmploymentEnded)
	if !wantsEnded || !c.refusesEndedResults.Load() {
		list, err := c.readResults(ctx, courseIDs, statuses)
		if !wantsEnded || !errors.Is(err, model.ErrRejected) {
			return model.ResultList{List: list}, err
		}
	}

	// A service that does not know status 5 may count those users as inactive, as its older paths do.
	list, err := c.readResults(ctx, courseIDs, []model.Status{model.Active, model.Inactive})
	if err == nil {
		c.refusesEndedResults.Store(true)
	}
	return model.ResultList{List: list, EndedRefused: true}, err
}

func (c *Client) readResults(
	ctx context.Context, courseIDs []string, statuses []model.Status,
) (model.List[*model.Result], error) {
	query := url.Values{"courseIds[]": courseIDs}
	for _, status := range statuses {
		query.Add("userStatuses[]", strconv.FormatInt(status.Code(), 10)) // Without the brackets, the service answers 500.
	}
	list, err := resultList(courseIDs).readAll(ctx, c, "/learners/results", c.withPageSize(query))
	list.Items = slices.DeleteFunc(list.Items, func(r *model.Result) bool {
		return !slices.Contains(courseIDs, r.CourseID)
	})
	return list, err
}
