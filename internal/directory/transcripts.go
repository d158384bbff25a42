package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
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
	// oneByOne turns batches off, so that every course is read once however many reads need it.
	oneByOne bool
	// withinTracks is the tracks that led to these courses.
	withinTracks []string
}

// ActiveResults reads the results of active users in one course or learning track.
func (r *Read) ActiveResults(ctx context.Context, argument string, c model.Course) (model.Transcript, error) {
	return r.readTranscript(ctx, c, transcriptRequest{
		argument: argument, statuses: []model.Status{model.Active}, expandTracks: true, oneByOne: true,
	})
}

// IssuedCertificates reads the certificates of one course.
func (r *Read) IssuedCertificates(ctx context.Context, argument string, c model.Course) (model.Transcript, error) {
	return r.readTranscript(ctx, c, transcriptRequest{argument: argument, certificates: true})
}

func (r *Read) readTranscript(
	ctx context.Context, c model.Course, request transcriptRequest,
) (model.Transcript, error) {
	transcripts, err := r.readTranscripts(ctx, request, []string{c.ID})
	if err != nil {
		return model.Transcript{}, err
	}
	transcripts[0].Title = cmp.Or(c.Title, c.ID)
	return transcripts[0], nil
}

// readTranscripts returns a transcript for each course, having found out why any of them has no rows.
func (r *Read) readTranscripts(
	ctx context.Context, request transcriptRequest, ids []string,
) ([]model.Transcript, error) {
	size := batchSize
	if len(ids) <= fewCourses || request.oneByOne {
		size = 1
	}
	withRows, err := r.readRows(ctx, request, batches(ids, size))
	if err != nil {
		return nil, r.courseCatalog().explain(ctx, request.argument, ids, err)
	}
	if len(request.withinTracks) == 0 {
		empty := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return withRows[id].HasRows() })
		if err := r.courseCatalog().confirm(ctx, request.argument, empty); err != nil {
			return nil, err
		}
	}
	return readEach(ctx, ids, func(ctx context.Context, id string) (model.Transcript, error) {
		if transcript := withRows[id]; !transcript.HasRows() {
			return r.explainNoRows(ctx, request, transcript)
		}
		return withRows[id], nil
	})
}

// explainNoRows completes the transcript of content that has no rows. Only for a
// course does that certainly mean that nobody has taken it.
func (r *Read) explainNoRows(
	ctx context.Context, request transcriptRequest, t model.Transcript,
) (model.Transcript, error) {
	courses, err := r.loadCourses(ctx)
	if errors.Is(err, model.ErrUnavailable) {
		return t, nil // The catalog has raised that doubt.
	}
	if err != nil {
		return t, err
	}

	course, listed := courses.withID(t.CourseID)
	switch {
	case course.IsCourse():
	case course.HasType(model.TrackType) && request.expandTracks:
		t, err = r.expandTrack(ctx, request, course, t)
		for i, part := range t.Parts {
			listed, _ := courses.withID(part.CourseID)
			t.Parts[i].Title = cmp.Or(listed.Title, part.CourseID)
		}
		return t, err
	case !listed:
		t.Gap = new(model.Doubt(request.argument, "Could not read a learning track", fmt.Sprintf(
			"A learning track has the course %q, which has no results and is not in the list of content. "+
				"It may be hidden from these credentials.", t.CourseID)))
	default:
		t.Gap = new(model.Doubt(request.argument, "Content that is not a course", fmt.Sprintf(
			"%q (%s) has the type %q, and iSpring has no rows for it. It may keep them only for the course "+
				"that it belongs to, or for the courses that it holds. Name the course instead.",
			course.Title, course.ID, course.Type)))
	}
	return t, nil
}

func (r *Read) expandTrack(
	ctx context.Context, request transcriptRequest, track model.Course, t model.Transcript,
) (model.Transcript, error) {
	courseIDs, err := r.tracks.Get(ctx, track.ID, func(ctx context.Context) (model.List[string], error) {
		return r.source.TrackCourses(ctx, track.ID)
	})
	request.withinTracks = append(slices.Clone(request.withinTracks), track.ID)

	var why string
	switch {
	case errors.Is(err, model.ErrUnavailable), errors.Is(err, model.ErrRejected):
		why = fmt.Sprintf("its list of courses is not available (%s)", err)
	case err != nil:
		return t, err
	case len(courseIDs.Items) == 0:
		why = "it has no courses that these credentials can see"
	case len(courseIDs.Doubts) > 0:
		why = "its list of courses may have more pages"
	case model.SetOf(courseIDs.Items).HasAny(request.withinTracks):
		why = "it contains itself"
	default:
		t.Parts, err = r.readTranscripts(ctx, request, model.CleanIDs(courseIDs.Items))
		return t, err
	}
	t.Gap = new(model.Doubt(request.argument, "Could not read a learning track", fmt.Sprintf(
		"The %s %q (%s) has no results of its own, and %s. Nobody counts as having passed it. "+
			"Name its courses instead.", track.Type, track.Title, track.ID, why)))
	return t, nil
}
