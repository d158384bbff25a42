package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// fewCourses or fewer are read one by one, so that filters which overlap share
// those reads. More go in batches.
const fewCourses = 5

// transcriptRequest says what to read about some courses.
type transcriptRequest struct {
	argument string
	// certificates chooses certificates instead of results.
	certificates bool
	// statuses is whose results are needed.
	statuses []model.Status
	// expandTracks reads the courses of a learning track that has no results of its own.
	expandTracks bool
	// addUncountedParts reads the courses of any other track too.
	addUncountedParts bool
	// findsRetakes is set if an enrolment in one of those can keep someone in.
	findsRetakes bool
	// oneByOne turns batches off, so that every course is read once however many reads need it.
	oneByOne bool
	// withinTracks is the tracks that led to these courses.
	withinTracks []string
	// partsOfTrack counts the courses below the first of those so far.
	partsOfTrack *atomic.Int64
}

// ActiveResults reads the results of active users in one course or learning track. With findsRetakes, the courses of a
// track must be read even if it has results of its own.
func (r *Reader) ActiveResults(
	ctx context.Context, argument string, c model.Course, findsRetakes bool,
) (model.Transcript, error) {
	request := transcriptRequest{
		argument: argument, statuses: []model.Status{model.Active},
		expandTracks: true, addUncountedParts: true, findsRetakes: findsRetakes, oneByOne: true,
	}
	return r.readTranscript(ctx, c, request)
}

// IssuedCertificates reads the certificates of one course. For a learning track, findsRetakes adds the
// enrolments in its courses.
func (r *Reader) IssuedCertificates(
	ctx context.Context, argument string, c model.Course, findsRetakes bool,
) (model.Transcript, error) {
	request := transcriptRequest{
		argument: argument, certificates: true, addUncountedParts: findsRetakes, findsRetakes: findsRetakes,
	}
	return r.readTranscript(ctx, c, request)
}

func (r *Reader) readTranscript(
	ctx context.Context, c model.Course, request transcriptRequest,
) (model.Transcript, error) {
	transcripts, err := r.readTranscripts(ctx, request, []string{c.ID})
	if err != nil {
		return model.Transcript{}, err
	}
	transcripts[0].Title = cmp.Or(c.Title, c.ID)
	return transcripts[0], nil
}

// transcriptsOfEveryone is for a read that lists the rows themselves.
func (r *Reader) transcriptsOfEveryone(
	ctx context.Context, request transcriptRequest, courseIDs []string,
) (transcripts []model.Transcript, err error) {
	if len(courseIDs) == 0 {
		return nil, nil
	}
	err = parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			transcripts, err = r.readTranscripts(ctx, request, model.CleanIDs(courseIDs))
			return err
		},
		r.doubtPartialView)
	return transcripts, err
}

// readTranscripts returns a transcript for each course, having found out why any of them has no rows.
func (r *Reader) readTranscripts(
	ctx context.Context, request transcriptRequest, ids []string,
) ([]model.Transcript, error) {
	size := model.MostIDsInARequest
	if len(ids) <= fewCourses || request.oneByOne {
		size = 1
	}
	withRows, err := r.readRows(ctx, request, batches(ids, size))
	if err != nil {
		return nil, r.courseIDs().explain(ctx, request.argument, ids, err)
	}
	if len(request.withinTracks) == 0 {
		empty := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return withRows[id].HasRows() })
		if err := r.courseIDs().confirm(ctx, request.argument, empty); err != nil {
			return nil, err
		}
	}
	return parallel.Map(ctx, ids, func(ctx context.Context, id string) (model.Transcript, error) {
		return r.complete(ctx, request, withRows[id])
	})
}

// complete adds what a transcript needs beside its rows: why it has none, or the courses of a track.
func (r *Reader) complete(
	ctx context.Context,
	request transcriptRequest,
	t model.Transcript,
) (model.Transcript, error) {
	if t.HasRows() && !request.addUncountedParts {
		return t, nil
	}
	courses, err := r.loadCourses(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		return t, nil // The check of its ID has raised that doubt.
	}
	if err != nil {
		return t, err
	}
	course, listed := courses.WithID(t.CourseID)
	if course.IsCourse() {
		return t, nil // Only for a course do no rows certainly mean that nobody has taken it.
	}

	t, err = r.orRowsOfAnyStatus(ctx, request, t)
	if err != nil {
		return t, err
	}
	isTrack := course.HasType(model.TrackType)
	switch {
	case t.HasRows() && isTrack && request.addUncountedParts:
		t.UncountedParts, err = r.uncountedParts(ctx, request, course, courses)
	case t.HasRows():
	case isTrack && request.expandTracks:
		t.Parts, t.Gap, err = r.trackParts(ctx, request, course, courses)
	case !listed:
		t.Gap = new(model.Doubt(request.argument, "Could not read a learning track", fmt.Sprintf(
			"A learning track has the course %q, which has no results and is not in the list of content. "+
				"It may be hidden from these credentials. "+
				"Use credentials that can see all content.", t.CourseID)))
	default:
		t.Gap = new(model.Doubt(request.argument, "Content that is not a course", fmt.Sprintf(
			"%q (%s) has the type %q, and iSpring has no rows for it. It may keep them only for the course "+
				"that it belongs to, or for the courses that it holds. Name the course instead.",
			course.Title, course.ID, course.Type)))
	}
	return t, err
}

// orRowsOfAnyStatus replaces a transcript that has no results with one for users of every status, if that has some.
// Whether iSpring keeps results for this content must not depend on whose results a read asks for.
func (r *Reader) orRowsOfAnyStatus(
	ctx context.Context, request transcriptRequest, t model.Transcript,
) (model.Transcript, error) {
	if t.HasRows() || request.certificates {
		return t, nil
	}
	request.statuses = model.Statuses
	byCourse, err := r.readRows(ctx, request, [][]string{{t.CourseID}})
	if wider := byCourse[t.CourseID]; wider.HasRows() {
		return wider, err
	}
	return t, err
}
