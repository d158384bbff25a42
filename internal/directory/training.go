package directory

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/memo"
)

// fewCourses or fewer are read one by one, so that filters which overlap share
// those reads. More go in batches.
const fewCourses = 5

// Passed reports whether a result counts. Any status not listed here, known or not, does not.
func Passed(r client.Result) bool {
	return r.Status == "passed" || r.Status == "complete" || r.Status == "accepted"
}

// Certificate is a certificate and whether it holds now.
type Certificate struct {
	client.Certificate
	Valid bool
}

// Results lists the results in any of these courses, by user and then course.
func (d *Directory) Results(ctx context.Context, courseIDs []string) ([]client.Result, []Problem, error) {
	results, warnings, err := d.courseResults(ctx, "course_ids", client.CleanIDs(courseIDs))
	slices.SortFunc(results, func(a, b client.Result) int {
		if a.UserID != b.UserID { // Settles most pairs without building their keys.
			return strings.Compare(a.UserID, b.UserID)
		}
		return strings.Compare(a.Key(), b.Key())
	})
	return results, warnings, err
}

// Certificates lists the certificates for any of these courses, by ID.
func (d *Directory) Certificates(ctx context.Context, courseIDs []string) ([]Certificate, []Problem, error) {
	certificates, warnings, err := d.courseCertificates(ctx, "course_ids", client.CleanIDs(courseIDs))
	compare := func(a, b Certificate) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.UserID, b.UserID), cmp.Compare(a.CourseID, b.CourseID),
			a.IssuedAt.Value.Compare(b.IssuedAt.Value), a.ExpiresAt.Value.Compare(b.ExpiresAt.Value))
	}
	slices.SortFunc(certificates, compare)
	// Re-enrolment may list one certificate under two enrolments.
	return slices.CompactFunc(certificates, func(a, b Certificate) bool { return compare(a, b) == 0 }), warnings, err
}

func (d *Directory) courseResults(ctx context.Context, argument string, courseIDs []string) ([]client.Result, []Problem, error) {
	rows := courseRows[client.Result]{&d.results, d.api.Results, func(r client.Result) string { return r.CourseID }}
	return rows.read(ctx, d.courseCatalog(), argument, courseIDs)
}

func (d *Directory) courseCertificates(ctx context.Context, argument string, courseIDs []string) ([]Certificate, []Problem, error) {
	rows := courseRows[client.Enrollment]{&d.enrollments, d.api.Enrollments, func(e client.Enrollment) string { return e.CourseID }}
	enrollments, warnings, err := rows.read(ctx, d.courseCatalog(), argument, courseIDs)

	now := d.now()
	var certificates []Certificate
	for _, enrollment := range enrollments {
		for _, c := range enrollment.Certificates {
			certificates = append(certificates, Certificate{c, !c.ExpiresAt.Present || now.Before(c.ExpiresAt.Value)})
		}
	}
	return certificates, warnings, err
}

// courseRows is a list that is requested by course.
type courseRows[T any] struct {
	shared   *memo.Map[string, []T]
	request  func(context.Context, []string) ([]T, error)
	courseID func(T) string
}

func (r courseRows[T]) read(ctx context.Context, courses catalog[client.Course], argument string, ids []string) ([]T, []Problem, error) {
	size := batchSize
	if len(ids) <= fewCourses {
		size = 1
	}
	lists, err := readEach(ctx, batches(ids, size), func(ctx context.Context, batch []string) ([]T, error) {
		return r.shared.Get(ctx, cacheKey(batch), func(ctx context.Context) ([]T, error) { return r.request(ctx, batch) })
	})
	if err != nil {
		return nil, nil, courses.explain(ctx, argument, ids, err)
	}

	rows, matched := slices.Concat(lists...), set{}
	for _, row := range rows {
		matched[r.courseID(row)] = true
	}
	warnings, err := courses.confirm(ctx, argument, matched.lacks(ids))
	return rows, warnings, err
}
