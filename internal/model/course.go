package model

import "strings"

// Course is a content item: a course, a learning track or a single file.
type Course struct{ ID, Title, Type string }

// The types of content that rules tell apart.
const (
	CourseType = "Course"
	TrackType  = "LearningTrack"
)

// ContentTypes is the types of content that the vendor documents.
var ContentTypes = []string{
	CourseType, TrackType, "ExternalCourse", "iSpringSuiteModule", "SCORM", "Quiz", "OnlineQuiz", "Survey",
	"Assignment", "RolePlay", "Interaction", "Page", "Book", "Link", "Audio", "Video", "Image", "WordDocument",
	"PowerPointPresentation", "PDFDocument", "ExcelSpreadsheet",
}

// IsCourse reports whether the service certainly keeps results under this item's ID.
func (c Course) IsCourse() bool { return c.HasType(CourseType) || c.HasType("ExternalCourse") }

// HasType ignores spaces, since the service's older name for a type is written as words.
func (c Course) HasType(name string) bool {
	return strings.ReplaceAll(Fold(c.Type), " ", "") == strings.ReplaceAll(Fold(name), " ", "")
}
