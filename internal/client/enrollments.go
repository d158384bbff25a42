package client

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// enrollmentList reads only the IDs of rows in other courses than these, since those rows are dropped.
func enrollmentList(courseIDs []string) listSpec[model.Enrollment] {
	return listSpec[model.Enrollment]{
		List: xmlreply.List{Wrapper: "enrollments", Items: []string{"enrollment"}, IDElement: "enrollmentId"},
		convert: func(p *parser, e *xmlreply.Element) model.Enrollment {
			enrollment := model.Enrollment{
				ID: p.id(e, "enrollmentId"), UserID: p.id(e, "learnerId"), CourseID: intern(p.requiredID(e, "courseId")),
			}
			if slices.Contains(courseIDs, enrollment.CourseID) {
				enrollment.EnrolledAt = enrolledAt(e)
				enrollment.LacksDate = !enrollment.EnrolledAt.Present
				for _, c := range p.certificates(e) {
					c.UserID, c.CourseID, c.EnrolledAt = p.requiredID(e, "learnerId"), enrollment.CourseID, enrollment.EnrolledAt
					enrollment.Certificates = append(enrollment.Certificates, c)
				}
			}
			return enrollment
		},
		key:     enrollmentKey,
		subject: func(e model.Enrollment) string { return e.UserID + "\x00" + e.CourseID + "\x00" + e.ID },
	}
}

// enrolledAt reads when the enrolment of a row began. A date that cannot be read is no flaw, since only the
// search for retakes needs it.
func enrolledAt(row *xmlreply.Element) model.Optional[time.Time] {
	text, _ := soleText(row, "accessDate")
	if text == "" {
		return model.Optional[time.Time]{}
	}
	return model.ParseMoment(strings.TrimSpace(text))
}

// enrollmentKey covers the whole row, because one enrolment ID may serve several learners or rounds.
func enrollmentKey(e model.Enrollment) string {
	parts := []string{e.ID, e.UserID, e.CourseID, model.FormatMoment(e.EnrolledAt)}
	for _, c := range e.Certificates {
		parts = append(parts, c.ID, model.FormatMoment(c.IssuedAt), model.FormatMoment(c.ExpiresAt), fmt.Sprint(c.Flaws))
	}
	return strings.Join(parts, "\x00")
}

// Enrollments lists the enrolments in these courses and no others.
func (c *Client) Enrollments(ctx context.Context, courseIDs []string) (model.List[model.Enrollment], error) {
	query := c.withPageSize(url.Values{"courseIds[]": courseIDs})
	list, err := enrollmentList(courseIDs).readAll(ctx, c, "/enrollments", query)
	list.Items = slices.DeleteFunc(list.Items, func(e model.Enrollment) bool {
		return !slices.Contains(courseIDs, e.CourseID)
	})
	return list, err
}
