package model

import "time"

// Transcript is what the account knows about one course: its results or its certificates, by user ID.
// The maps are shared between reads and must not be changed.
type Transcript struct {
	CourseID string
	// Title is for messages. It is filled only where a policy needs it.
	Title        string
	Results      map[string][]*Result
	Certificates map[string][]Certificate
	// Enrolled is when each user's newest enrolment began, where that is known.
	Enrolled map[string]time.Time
	// Parts holds the courses of a learning track that has no results of its own.
	// Such a track is passed when all of them are.
	Parts []Transcript
	// UncountedParts holds the courses of a track that does have results of its own.
	// They serve only to give a reason, and to show a retake.
	UncountedParts []Transcript
	// Gap is set if the service has no rows for the course, and that need not mean that nobody took it.
	Gap *Problem
	// EndedRefused is as in ResultList.
	EndedRefused bool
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
