package client

import (
	"cmp"
	"context"
)

// Course is a content item: a course, a learning track or a single file.
type Course struct {
	ID, Title, Type string
}

type courseWire struct {
	ID    string `xml:"contentItemId"`
	Title string `xml:"title"`
	Type  string `xml:"contentItemType"`
	// OldType is deprecated and may be translated, but is all that some replies have.
	OldType string `xml:"type"`
}

var courseListing = listing[courseWire, Course]{
	wrapper: "contentItems",
	items:   []string{"contentItem"},
	id:      "contentItemId",
	convert: func(w courseWire) (Course, error) {
		var p parser
		course := Course{
			ID:    p.requiredID("contentItemId", w.ID),
			Title: CleanName(w.Title),
			Type:  cmp.Or(CleanName(w.Type), CleanName(w.OldType)),
		}
		return course, p.err
	},
	key: func(c Course) string { return c.ID },
}

// Courses lists all content that the caller may see.
func (c *Client) Courses(ctx context.Context) ([]Course, error) {
	return courseListing.readAll(ctx, c, "/contents", c.paged(nil))
}
