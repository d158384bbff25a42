package ispringtest

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

func writeCourse(w *writer, c Course) {
	w.element("contentItem", func() {
		w.text("contentItemId", c.ID)
		w.text("title", c.Title)
		w.text("type", "Contenu") // Deprecated, and translated.
		w.text("contentItemType", c.Type)
	})
}

func (s service) results(query url.Values) reply {
	if query.Has("userStatuses") { // The service really does fail without the brackets.
		return failure(http.StatusInternalServerError, "Internal error")
	}
	statuses := query["userStatuses[]"]
	if len(statuses) == 0 {
		statuses = []string{strconv.Itoa(Active)}
	}
	if (s.RejectEndedStatus && slices.Contains(statuses, strconv.Itoa(EmploymentEnded))) ||
		(s.RejectTrackIDs && slices.ContainsFunc(query["courseIds[]"], s.isTrackWithCourses)) {
		return failure(http.StatusBadRequest, "Invalid value")
	}
	hidden := map[string]bool{}
	for _, u := range s.Users {
		if !slices.Contains(statuses, strconv.Itoa(u.Status)) {
			hidden[u.ID] = true
		}
	}
	titles := map[string]string{}
	for _, c := range s.Courses {
		titles[c.ID] = c.Title
	}

	rows := s.Results
	if s.TrackRows {
		rows = slices.Concat(rows, s.trackResults())
	}
	rows = where(rows, func(r Result) bool { return !hidden[r.UserID] && allows(query["courseIds[]"], r.CourseID) })
	return paged(s.Quirks, query, "results", rows, func(w *writer, r Result) {
		w.element(either(s.OtherNames, "learnerResult", "result"), func() {
			w.text("userId", r.UserID)
			w.text("courseId", r.CourseID)
			w.text("courseTitle", titles[r.CourseID])
			w.optional("enrollmentId", r.EnrollmentID)
			w.optional("accessDate", r.EnrolledAt)
			w.optional("dueDate", r.DueAt)
			w.optional("completionDate", r.CompletedAt)
			w.text("completionStatus", either(s.CapitalisedStatuses, capitalised(r.Status), r.Status))
			w.optional("awardedScore", r.Score)
			w.optional("passingScore", r.PassingScore)
			w.optional("progress", r.Progress)
			w.flag("isOverdue", r.Overdue)
		})
	})
}

func capitalised(word string) string {
	if word == "" {
		return ""
	}
	return strings.ToUpper(word[:1]) + word[1:]
}
