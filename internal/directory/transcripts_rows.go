package directory

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// transcriptQuery is one shared request for results or enrolments.
type transcriptQuery struct {
	certificates      bool
	courses, statuses string
}

// readRows reads each batch of courses, and returns their transcripts by course ID.
func (r *Reader) readRows(
	ctx context.Context, request transcriptRequest, courseBatches [][]string,
) (map[string]model.Transcript, error) {
	readBatch := func(ctx context.Context, ids []string) (map[string]model.Transcript, error) {
		query := transcriptQuery{request.certificates, cacheKey(ids), cacheKey(request.statuses)}
		batch, err := r.transcripts.Get(ctx, query, func(ctx context.Context) (transcriptBatch, error) {
			return r.requestRows(ctx, request, ids)
		})
		if errors.Is(err, model.ErrRejected) && len(ids) > 1 {
			return r.readRows(ctx, request, batches(ids, 1)) // One ID can spoil a whole batch.
		}
		r.Findings.Add(batch.doubts...)
		return batch.byCourse, err
	}
	each, err := parallel.Map(ctx, courseBatches, readBatch)
	all := map[string]model.Transcript{}
	for _, byCourse := range each {
		maps.Copy(all, byCourse)
	}
	return all, err
}

// transcriptBatch is the answer to one transcriptQuery.
type transcriptBatch struct {
	byCourse map[string]model.Transcript
	doubts   []model.Problem
}

func (d *Directory) requestRows(ctx context.Context, request transcriptRequest, ids []string) (transcriptBatch, error) {
	var results model.ResultList
	var enrollments model.List[model.Enrollment]
	var err error
	if request.certificates {
		enrollments, err = d.source.Enrollments(ctx, ids)
	} else {
		results, err = d.source.Results(ctx, ids, request.statuses)
	}
	// The service may reject the ID of a track or quiz instead of sending no rows for it.
	if errors.Is(err, model.ErrRejected) && len(ids) == 1 && d.isOtherContent(ctx, ids[0]) {
		err = nil
	}

	byCourse := map[string]model.Transcript{}
	for _, id := range ids {
		byCourse[id] = model.Transcript{
			CourseID: id, EndedRefused: results.EndedRefused,
			Results: map[string][]*model.Result{}, Certificates: map[string][]model.Certificate{},
			Enrolled: map[string]time.Time{}, HasUndatedEnrollment: model.Set{},
		}
	}
	for _, result := range results.Items {
		byUser := byCourse[result.CourseID].Results
		byUser[result.UserID] = append(byUser[result.UserID], result)
		byCourse[result.CourseID].AddEnrollment(result.UserID, result.EnrolledAt)
		if !result.EnrolledAt.Present && result.HasFailingStatus() {
			byCourse[result.CourseID].HasUndatedEnrollment.Add(result.UserID)
		}
	}
	for _, enrollment := range enrollments.Items {
		byUser := byCourse[enrollment.CourseID].Certificates
		byUser[enrollment.UserID] = append(byUser[enrollment.UserID], enrollment.Certificates...)
		byCourse[enrollment.CourseID].AddEnrollment(enrollment.UserID, enrollment.EnrolledAt)
		if enrollment.LacksDate && len(enrollment.Certificates) == 0 {
			byCourse[enrollment.CourseID].HasUndatedEnrollment.Add(enrollment.UserID)
		}
	}
	return transcriptBatch{byCourse, slices.Concat(results.Doubts, enrollments.Doubts)}, err
}

// isOtherContent reports whether the ID is known to be that of something other than a course.
func (d *Directory) isOtherContent(ctx context.Context, id string) bool {
	courses, err := d.loadCourses(ctx)
	if err != nil {
		return false
	}
	course, listed := courses.WithID(id)
	return listed && !course.IsCourse()
}
