package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// maxPartsOfTrack bounds tracks that share tracks, whose parts double with each level.
const maxPartsOfTrack = 1000

// trackParts reads the transcripts of a learning track's courses. If they are not known, it returns a doubt instead.
func (r *Reader) trackParts(
	ctx context.Context, request transcriptRequest, track model.Course, courses *lookup.Index[model.Course],
) (parts []model.Transcript, gap *model.Problem, err error) {
	request.withinTracks = append(slices.Clone(request.withinTracks), track.ID)
	courseIDs, whyNot, err := r.trackCourseIDs(ctx, track.ID, request.withinTracks)
	if err != nil {
		return nil, nil, err
	}
	if whyNot != "" {
		return nil, new(model.Doubt(request.argument, "Could not read a learning track", fmt.Sprintf(
			"The %s %q (%s) has no results of its own, and %s. Nobody counts as having passed it. "+
				"Name its courses instead.", track.Type, track.Title, track.ID, whyNot))), nil
	}

	request.partsOfTrack = cmp.Or(request.partsOfTrack, new(atomic.Int64))
	if request.partsOfTrack.Add(int64(len(courseIDs))) > maxPartsOfTrack {
		return nil, nil, model.Error(request.argument, "Learning track too large", fmt.Sprintf(
			"The learning track %q has over %d courses, counting those of the tracks in it each time they occur. "+
				"Name its courses instead.", request.withinTracks[0], maxPartsOfTrack))
	}

	parts, err = r.readTranscripts(ctx, request, courseIDs)
	for i, part := range parts {
		course, _ := courses.WithID(part.CourseID)
		parts[i].Title = cmp.Or(course.Title, part.CourseID)
	}
	return parts, nil, err
}

// uncountedParts is like trackParts, but reports no doubt, because the track's own results decide.
// A failed request counts only where it could hide a retake.
func (d *Directory) uncountedParts(
	ctx context.Context, request transcriptRequest, track model.Course, courses *lookup.Index[model.Course],
) ([]model.Transcript, error) {
	parts, _, err := d.NewReader(false).trackParts(ctx, request, track, courses)
	if !request.findsRetakes || errors.Is(err, model.ErrUnavailable) || errors.Is(err, model.ErrRejected) {
		return parts, nil
	}
	return parts, err
}

// trackCourseIDs returns the IDs of a track's courses, or the end of a sentence that says why it cannot.
func (d *Directory) trackCourseIDs(
	ctx context.Context, trackID string, withinTracks []string,
) (ids []string, whyNot string, err error) {
	list, err := d.tracks.Get(ctx, trackID, func(ctx context.Context) (model.List[string], error) {
		return d.source.TrackCourses(ctx, trackID)
	})
	switch {
	case errors.Is(err, model.ErrUnavailable), errors.Is(err, model.ErrRejected):
		return nil, fmt.Sprintf("its list of courses is not available (%s)", err), nil
	case err != nil:
		return nil, "", err
	case len(list.Items) == 0:
		return nil, "it has no courses that these credentials can see", nil
	case len(list.Doubts) > 0:
		return nil, "its list of courses may be incomplete", nil
	case model.SetOf(list.Items).HasAny(withinTracks):
		return nil, "it contains itself", nil
	}
	return model.CleanIDs(list.Items), "", nil
}
