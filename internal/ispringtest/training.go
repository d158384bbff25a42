package ispringtest

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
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

	rows := where(s.Results, func(r Result) bool { return !hidden[r.UserID] && allows(query["courseIds[]"], r.CourseID) })
	return paged(s.Quirks, query, "results", rows, func(w *writer, r Result) {
		w.element(either(s.OtherNames, "learnerResult", "result"), func() {
			w.text("userId", r.UserID)
			w.text("courseId", r.CourseID)
			w.text("courseTitle", titles[r.CourseID])
			w.optional("enrollmentId", r.EnrollmentID)
			w.optional("dueDate", r.DueAt)
			w.optional("completionDate", r.CompletedAt)
			w.text("completionStatus", r.Status)
			w.optional("awardedScore", r.Score)
			w.optional("progress", r.Progress)
			w.flag("isOverdue", r.Overdue)
		})
	})
}

func writeEnrollment(w *writer, e Enrollment) {
	w.element("enrollment", func() {
		w.text("enrollmentId", e.ID)
		w.text("courseId", e.CourseID)
		w.text("learnerId", e.UserID)
		// When the course locked, which a reader must not take for the certificate's expiry.
		w.text("expirationDate", "2001-01-01")
		w.flag("shouldLockAfterDueDate", true)
		if e.CertificateID != "" {
			w.element(either(w.OtherNames, "\u0441ertificate", "certificate"), func() {
				w.text("issuedCertificateId", e.CertificateID)
				w.optional(either(w.OtherNames, "certIssueDate", "issueDate"), e.IssuedAt)
				w.optional(either(w.OtherNames, "certExpiryDate", "expiryDate"), e.ExpiresAt)
			})
		}
	})
}
