package client

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"
	"time"
)

// Enrollment is a user's place in a course. It is where the service keeps certificates.
type Enrollment struct {
	ID, CourseID string
	Certificates []Certificate
}

// Certificate is one that was issued. Without ExpiresAt it never expires.
type Certificate struct {
	ID, UserID, CourseID string
	IssuedAt, ExpiresAt  Optional[time.Time]
}

// enrollmentWire omits expirationDate, which is when the course locks and not
// when its certificate ends.
type enrollmentWire struct {
	ID           string            `xml:"enrollmentId"`
	CourseID     string            `xml:"courseId"`
	UserID       string            `xml:"learnerId"`
	Certificates []certificateWire `xml:"certificate"`
	// The vendor's tables spell the element with a Cyrillic first letter.
	Cyrillic []certificateWire `xml:"\u0441ertificate"`
}

// certificateWire has both of the documented names for each date.
type certificateWire struct {
	ID             string      `xml:"issuedCertificateId"`
	IssueDate      string      `xml:"issueDate"`
	CertIssueDate  string      `xml:"certIssueDate"`
	ExpiryDate     expiryWire  `xml:"expiryDate"`
	CertExpiryDate expiryWire  `xml:"certExpiryDate"`
	Strays         []strayWire `xml:",any"`
}

type expiryWire struct {
	Text  string     `xml:",chardata"`
	Stray *strayWire `xml:",any"`
}

// expiry fails on what may be a date in another shape, since none means valid for ever.
func (p *parser) expiry(w certificateWire) Optional[time.Time] {
	text := cmp.Or(strings.TrimSpace(w.ExpiryDate.Text), strings.TrimSpace(w.CertExpiryDate.Text))
	p.checkItems("expiryDate", len(text), cmp.Or(w.ExpiryDate.Stray, w.CertExpiryDate.Stray))
	for _, stray := range w.Strays {
		if name := stray.XMLName.Local; text == "" && strings.Contains(strings.ToLower(name), "expir") {
			p.failf("the certificate has <%s> where <expiryDate> was expected", name)
		}
	}
	return p.deadline("expiryDate", text)
}

func enrollmentListing(courseIDs []string) listing[enrollmentWire, Enrollment] {
	return listing[enrollmentWire, Enrollment]{
		wrapper: "enrollments",
		items:   []string{"enrollment"},
		id:      "enrollmentId",
		convert: func(w enrollmentWire) (Enrollment, error) {
			var p parser
			e := Enrollment{ID: p.requiredID("enrollmentId", w.ID), CourseID: p.requiredID("courseId", w.CourseID)}
			if !slices.Contains(courseIDs, e.CourseID) {
				return e, p.err // Dropped later, so a bad value in it must not fail the read.
			}
			for _, c := range slices.Concat(w.Certificates, w.Cyrillic) {
				issued, expires := p.moment("issueDate", cmp.Or(c.IssueDate, c.CertIssueDate)), p.expiry(c)
				if CleanID(c.ID) == "" && !issued.Present && !expires.Present && len(c.Strays) == 0 {
					continue // <certificate/> is no certificate.
				}
				e.Certificates = append(e.Certificates, Certificate{
					ID:        p.requiredID("issuedCertificateId", c.ID),
					UserID:    p.requiredID("learnerId", w.UserID),
					CourseID:  e.CourseID,
					IssuedAt:  issued,
					ExpiresAt: expires,
				})
			}
			return e, p.err
		},
		key: func(e Enrollment) string { return e.ID + "\x00" + e.CourseID },
	}
}

// Enrollments lists the enrolments in these courses and no others.
func (c *Client) Enrollments(ctx context.Context, courseIDs []string) ([]Enrollment, error) {
	query := url.Values{"courseIds[]": courseIDs}
	enrollments, err := enrollmentListing(courseIDs).readAll(ctx, c, "/enrollments", c.paged(query))
	return slices.DeleteFunc(enrollments, func(e Enrollment) bool { return !slices.Contains(courseIDs, e.CourseID) }), err
}
