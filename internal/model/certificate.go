package model

import "time"

// Enrollment is a user's place in a course. It is where the service keeps certificates.
type Enrollment struct {
	ID, UserID, CourseID string
	Certificates         []Certificate
}

// Certificate is one that was issued. With neither ExpiresAt nor a flaw in it, it never expires.
type Certificate struct {
	ID, UserID, CourseID string
	IssuedAt, ExpiresAt  Optional[time.Time]
	Flaws                Flaws
}

// ValidAt says whether the certificate is unexpired at this moment.
func (c Certificate) ValidAt(argument string, now time.Time) Verdict {
	if flaw, found := c.Flaws.In(ExpiryPart); found {
		return Unreadable(argument, flaw)
	}
	return YesIf(!c.ExpiresAt.Present || now.Before(c.ExpiresAt.Value))
}
