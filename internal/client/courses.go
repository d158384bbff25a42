package client

import (
	"cmp"
	"context"
	"net/url"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

var courseList = listSpec[model.Course]{
	List: xmlreply.List{Wrapper: "contentItems", Items: []string{"contentItem"}, IDElement: "contentItemId"},
	convert: func(p *parser, e *xmlreply.Element) model.Course {
		return model.Course{
			ID:    p.requiredID(e, "contentItemId"),
			Title: p.text(e, "title"),
			// <type> is deprecated and may be translated, but is all that some replies have.
			Type: cmp.Or(p.text(e, "contentItemType"), p.text(e, "type")),
		}
	},
	key: func(c model.Course) string { return c.ID },
}

// Courses lists all content that the caller may see.
func (c *Client) Courses(ctx context.Context) (model.List[model.Course], error) {
	return courseList.readAll(ctx, c, "/contents", c.withPageSize(nil))
}

type trackCourse struct{ trackID, courseID string }

var trackCourseList = listSpec[trackCourse]{
	List: xmlreply.List{Items: []string{"learningTracksCourse", "learningTrackCourse"}, IDElement: "courseId"},
	convert: func(p *parser, e *xmlreply.Element) trackCourse {
		return trackCourse{p.requiredID(e, "learningTrackId"), p.requiredID(e, "courseId")}
	},
	key: func(t trackCourse) string { return t.trackID + "\x00" + t.courseID },
}

// TrackCourses lists the IDs of the courses in one learning track.
func (c *Client) TrackCourses(ctx context.Context, trackID string) (model.List[string], error) {
	rows, err := c.readTrackCourses(ctx, url.Values{"learningTrackIds": {trackID}})
	courseIDs := model.List[string]{Doubts: rows.Doubts}
	for _, row := range rows.Items {
		if row.trackID == trackID {
			courseIDs.Items = append(courseIDs.Items, row.courseID)
		}
	}
	return courseIDs, err
}

// readTrackCourses tries the documented path, and then the one that other integrations use, which has a prefix.
func (c *Client) readTrackCourses(ctx context.Context, query url.Values) (model.List[trackCourse], error) {
	const path = "/learning_track/courses"
	if c.tracksNeedPrefix.Load() {
		return trackCourseList.readAll(ctx, c, transport.AccountPrefix+path, query)
	}
	rows, err := trackCourseList.readAll(ctx, c, path, query)
	if !transport.FailedOnFirstPage(err, transport.NoSuchPath) || c.transport.HasAccountPrefix() {
		return rows, err
	}

	rows, err = trackCourseList.readAll(ctx, c, transport.AccountPrefix+path, query)
	if err == nil {
		c.tracksNeedPrefix.Store(true)
	}
	return rows, err
}
