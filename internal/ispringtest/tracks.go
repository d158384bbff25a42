package ispringtest

import (
	"net/http"
	"slices"
	"strings"
)

func (s service) trackCourses(commaSeparatedIDs string) reply {
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		for _, track := range s.Courses {
			if !s.IgnoreFilters && !slices.Contains(strings.Split(commaSeparatedIDs, ","), track.ID) {
				continue
			}
			for _, courseID := range ordered(s.Quirks, track.CourseIDs) {
				w.element("learningTracksCourse", func() {
					w.text("learningTrackId", track.ID)
					w.text("courseId", courseID)
				})
			}
		}
	})
}

// isTrackWithCourses is false for a track that has rows of its own in the account.
func (s service) isTrackWithCourses(id string) bool {
	return slices.ContainsFunc(s.Courses, func(c Course) bool { return c.ID == id && len(c.CourseIDs) > 0 })
}

// trackResults makes a row for each user who has passed all of a track's courses, dated by the oldest of those passes.
func (s service) trackResults() []Result {
	var rows []Result
	for _, track := range where(s.Courses, func(c Course) bool { return len(c.CourseIDs) > 0 }) {
		for _, u := range s.Users {
			var dates []string
			for _, courseID := range track.CourseIDs {
				passes := where(s.Results, func(r Result) bool {
					return r.UserID == u.ID && r.CourseID == courseID && r.Status == "passed"
				})
				if len(passes) > 0 {
					latest := slices.MaxFunc(passes, func(a, b Result) int { return strings.Compare(a.CompletedAt, b.CompletedAt) })
					dates = append(dates, latest.CompletedAt)
				}
			}
			if len(dates) == len(track.CourseIDs) {
				rows = append(rows, Result{UserID: u.ID, CourseID: track.ID, Status: "passed", CompletedAt: slices.Min(dates)})
			}
		}
	}
	return rows
}
