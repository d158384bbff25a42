package directory

import (
	"context"
	"slices"
	"time"

	"terraform-provider-ispring/internal/client"
)

type userCourse struct{ userID, courseID string }

// requirement is training that a user must have in every one of some courses.
type requirement struct {
	courseIDs []string
	met       map[userCourse]bool
	warnings  []Problem
}

func (r requirement) metBy(userID string) bool {
	return !slices.ContainsFunc(r.courseIDs, func(courseID string) bool { return !r.met[userCourse{userID, courseID}] })
}

func (d *Directory) passRequirement(ctx context.Context, courseIDs []string, since client.Optional[time.Time]) (requirement, error) {
	results, warnings, err := d.courseResults(ctx, "passed_course_ids", courseIDs)
	met := map[userCourse]bool{}
	for _, r := range results {
		inTime := !since.Present || (r.CompletedAt.Present && !r.CompletedAt.Value.Before(since.Value))
		if Passed(r) && inTime {
			met[userCourse{r.UserID, r.CourseID}] = true
		}
	}
	return requirement{courseIDs, met, warnings}, err
}

func (d *Directory) certificateRequirement(ctx context.Context, courseIDs []string) (requirement, error) {
	certificates, warnings, err := d.courseCertificates(ctx, "certified_course_ids", courseIDs)
	met := map[userCourse]bool{}
	for _, c := range certificates {
		if c.Valid {
			met[userCourse{c.UserID, c.CourseID}] = true
		}
	}
	return requirement{courseIDs, met, warnings}, err
}
