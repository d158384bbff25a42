package model

import "time"

// Enrollment is a user's place in a course. It is where the service keeps certificates.
type Enrollment struct {
	ID, UserID, CourseID string
	// EnrolledAt is as in Result.
	EnrolledAt Optional[time.Time]
	// LacksDate is set if the service should have said when it began, and did not.
	LacksDate    bool
	Certificates []Certificate
}

// Certificate is one that was issued. It never expires if it has no ExpiresAt, no flaw in that, and no DatesWithheld.
type Certificate struct {
	ID, UserID, CourseID string
	IssuedAt, ExpiresAt  Optional[time.Time]
	// EnrolledAt is that of the enrolment which has the certificate.
	EnrolledAt Optional[time.Time]
	// DatesWithheld is set if the service sent neither date. It gives them only while an enrolment is active.
	DatesWithheld bool
	Flaws         Flaws
}
