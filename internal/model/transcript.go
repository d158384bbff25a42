package model

import "time"

// Transcript is what the account knows about one course: its results or its certificates, by user ID.
// The maps are shared between reads and must not be changed. A decision stores only its Outline.
type Transcript struct {
	CourseID string `json:"id"`
	// Title is for messages. It is filled only where a policy needs it.
	Title        string                   `json:"title"`
	Results      map[string][]*Result     `json:"-"`
	Certificates map[string][]Certificate `json:"-"`
	// Enrolled is when each user's newest enrolment began, where that is known.
	Enrolled map[string]time.Time `json:"-"`
	// HasUndatedEnrollment holds the users who have an unfinished enrolment with no date, which may be a retake.
	HasUndatedEnrollment Set `json:"-"`
	// Parts holds the courses of a learning track that has no results of its own.
	// Such a track is passed when all of them are.
	Parts []Transcript `json:"parts,omitempty"`
	// UncountedParts holds the courses of a track that does have results of its own.
	// They serve only to give a reason, and to show a retake.
	UncountedParts []Transcript `json:"uncounted_parts,omitempty"`
	// Gap is set if the service has no rows for the course, and that need not mean that nobody took it.
	Gap *Problem `json:"-"`
	// EndedRefused is as in ResultList.
	EndedRefused bool `json:"-"`
}

// Outline returns the course and its parts, without what anyone has done in them.
func (t Transcript) Outline() Transcript {
	return Transcript{
		CourseID: t.CourseID, Title: t.Title, Parts: Outlines(t.Parts), UncountedParts: Outlines(t.UncountedParts),
	}
}

// Outlines returns the Outline of each course.
func Outlines(courses []Transcript) []Transcript {
	var outlines []Transcript
	for _, course := range courses {
		outlines = append(outlines, course.Outline())
	}
	return outlines
}

// HasRows reports whether the service has any result or enrolment in the course.
// An enrolment without a certificate is an empty entry in Certificates.
func (t Transcript) HasRows() bool { return len(t.Results)+len(t.Certificates) > 0 }

// WithoutRows is the verdict on a user for whom the transcript has nothing.
func (t Transcript) WithoutRows() Verdict {
	if t.Gap != nil {
		return Unsure(*t.Gap, "")
	}
	return No
}

// AddEnrollment notes when one of the user's enrolments began, unless a newer one is known.
func (t Transcript) AddEnrollment(userID string, began Optional[time.Time]) {
	if began.Present && began.Value.After(t.Enrolled[userID]) {
		t.Enrolled[userID] = began.Value
	}
}
