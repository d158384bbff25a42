package client

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
)

// Result is one user's standing in one enrolment in a course.
type Result struct {
	UserID, CourseID, CourseTitle, EnrollmentID, Status string

	CompletedAt, DueAt Optional[time.Time]
	Overdue            bool
	Score, Progress    Optional[float64]
}

type resultWire struct {
	UserID       string  `xml:"userId"`
	CourseID     string  `xml:"courseId"`
	CourseTitle  string  `xml:"courseTitle"`
	EnrollmentID string  `xml:"enrollmentId"`
	Status       *string `xml:"completionStatus"`
	CompletedAt  string  `xml:"completionDate"`
	DueAt        string  `xml:"dueDate"`
	Overdue      string  `xml:"isOverdue"`
	Score        string  `xml:"awardedScore"`
	Progress     string  `xml:"progress"`
}

func resultListing(courseIDs []string) listing[resultWire, Result] {
	return listing[resultWire, Result]{
		wrapper: "results",
		items:   []string{"result", "learnerResult"},
		id:      "userId",
		convert: func(w resultWire) (Result, error) {
			var p parser
			r := Result{
				UserID:       p.requiredID("userId", w.UserID),
				CourseID:     p.requiredID("courseId", w.CourseID),
				EnrollmentID: p.id("enrollmentId", w.EnrollmentID),
			}
			if !slices.Contains(courseIDs, r.CourseID) {
				return r, p.err // Dropped later, so a bad value in it must not fail the read.
			}
			r.CourseTitle = CleanName(w.CourseTitle)
			if w.Status == nil {
				return r, errors.New("the result is without <completionStatus>")
			}
			r.Status = CleanName(*w.Status)
			r.CompletedAt = p.moment("completionDate", w.CompletedAt)
			r.DueAt = p.moment("dueDate", w.DueAt)
			r.Overdue = p.flag("isOverdue", w.Overdue)
			r.Score = p.number("awardedScore", w.Score)
			r.Progress = p.number("progress", w.Progress)
			return r, p.err
		},
		key: Result.Key,
	}
}

// Key identifies and orders results. They have no ID, and two attempts may
// share an enrolment, so it covers the whole row.
func (r Result) Key() string {
	rest := fmt.Sprint(r.CompletedAt.Value.Unix(), r.DueAt.Value.Unix(), r.Overdue, r.Score, r.Progress)
	return strings.Join([]string{r.UserID, r.CourseID, r.EnrollmentID, r.Status, rest, r.CourseTitle}, "\x00")
}

// Results lists the results in these courses and no others, for users of every status.
func (c *Client) Results(ctx context.Context, courseIDs []string) ([]Result, error) {
	// The default is active users only, and without the brackets the service answers 500.
	query := url.Values{"courseIds[]": courseIDs, "userStatuses[]": {"1", "3", "5"}}
	results, err := resultListing(courseIDs).readAll(ctx, c, "/learners/results", c.paged(query))
	return slices.DeleteFunc(results, func(r Result) bool { return !slices.Contains(courseIDs, r.CourseID) }), err
}
