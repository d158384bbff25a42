package model

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Result is one user's standing in one enrolment in a course.
type Result struct {
	UserID, CourseID, CourseTitle, EnrollmentID, Status string

	CompletedAt, DueAt Optional[time.Time]
	// EnrolledAt is when the enrolment began. It is absent, with no flaw, if that cannot be read.
	EnrolledAt      Optional[time.Time]
	Overdue         bool
	Score, Progress Optional[float64]
	// IsBelowPassingScore is set if the result gives both scores, and the awarded one is the lower.
	IsBelowPassingScore bool

	Flaws Flaws
}

// ResultList is a source's answer to a request for results.
type ResultList struct {
	List[*Result]
	// EndedRefused is set if the source would not give the results of users whose employment ended.
	EndedRefused bool
}

// PassingStatuses is the result statuses that are a pass.
var PassingStatuses = []string{"passed", "complete", "accepted"}

// failingStatuses are certainly not a pass. Any status in neither list is a doubt.
var failingStatuses = []string{
	"", "not_started", "in_progress", "pending", "incomplete", "failed", "declined", "no_result", "pending_choice",
}

// HasStatus reports whether the result has one of these statuses. "In progress" is "in_progress".
func (r *Result) HasStatus(statuses []string) bool {
	if slices.Contains(statuses, r.Status) {
		return true
	}
	spell := func(status string) string { return strings.ReplaceAll(Fold(status), " ", "_") }
	have := spell(r.Status)
	return slices.ContainsFunc(statuses, func(status string) bool { return spell(status) == have })
}

// HasKnownStatus reports whether the status is known to be a pass, or known not to be one.
func (r *Result) HasKnownStatus() bool {
	return r.HasStatus(PassingStatuses) || r.HasFailingStatus()
}

// HasFailingStatus reports whether the status is known not to be a pass.
func (r *Result) HasFailingStatus() bool { return r.HasStatus(failingStatuses) }

// IsPass says whether the result's status is a pass. With nil statuses, those are the
// PassingStatuses, and one that the vendor does not document is a doubt.
func (r *Result) IsPass(argument string, statuses []string) Verdict {
	if flaw, found := r.Flaws.In(ResultStatusPart); found {
		return Unreadable(argument, flaw)
	}
	switch {
	case statuses != nil:
		return YesIf(r.HasStatus(statuses))
	case r.IsBelowPassingScore && r.HasStatus([]string{"complete"}):
		return Uncertain(Doubt(argument, "Complete, but below the passing score",
			"These users were left out, because iSpring calls their result complete although its score is too low. "+
				sayWhichCount), r.Describe())
	case r.HasKnownStatus():
		return YesIf(r.HasStatus(PassingStatuses))
	}
	return Uncertain(Doubt(argument, "Unknown result status",
		"These users were left out, because their result has a status that is not known to be a pass. "+
			sayWhichCount), r.Describe())
}

const sayWhichCount = "Correct the result in iSpring, or list the statuses that count in a training block of " +
	"ispring_access_policy."

// Describe names the result's status and course, for a message about its user.
func (r *Result) Describe() string { return fmt.Sprintf("%q in the course %q", r.Status, r.CourseID) }

// Key identifies and orders results. They have no ID, and two attempts may
// share an enrolment, so it covers the whole row.
func (r *Result) Key() string {
	rest := fmt.Sprint(r.CompletedAt.Value.Unix(), r.DueAt.Value.Unix(), r.Overdue, r.Score, r.Progress,
		r.IsBelowPassingScore)
	parts := []string{r.UserID, r.CourseID, r.EnrollmentID, r.Status, rest, r.CourseTitle}
	for _, flaw := range r.Flaws {
		parts = append(parts, flaw.Detail)
	}
	return strings.Join(append(parts, FormatMoment(r.EnrolledAt)), "\x00")
}
