package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
	"terraform-provider-ispring/internal/training"
)

// Certificate is a certificate and whether it holds now.
type Certificate struct {
	model.Certificate
	Valid bool
}

// Certificates lists the certificates for any of these courses, by ID.
func (r *Reader) Certificates(ctx context.Context, courseIDs []string) ([]Certificate, error) {
	request := transcriptRequest{argument: "course_ids", certificates: true}
	transcripts, err := r.transcriptsOfEveryone(ctx, request, courseIDs)
	if err != nil {
		return nil, err
	}

	findUser := r.userFinder(ctx)
	checker := selection.NewChecker(request.argument, r.now())
	var certificates []Certificate
	for _, transcript := range transcripts {
		r.Findings.AddVerdict(transcript.WithoutRows(), nil)
		for _, held := range transcript.Certificates {
			for _, c := range held {
				certificates = append(certificates, r.showCertificate(c, checker, findUser))
			}
		}
	}

	slices.SortFunc(certificates, compareCertificates)
	// Re-enrolment may list one certificate under two enrolments.
	return slices.CompactFunc(certificates, func(a, b Certificate) bool { return compareCertificates(a, b) == 0 }), nil
}

// showCertificate returns a copy for state, and reports anything odd in it. An expiry that
// cannot be read is an error, because null would say that the certificate never expires.
func (r *Reader) showCertificate(c model.Certificate, checker training.Checker, findUser userFinder) Certificate {
	valid := checker.Certificate(c).Verdict
	if c.DatesWithheld || len(c.Flaws) > 0 {
		holder := findUser(c.UserID)
		r.Findings.AddVerdict(valid, holder)
		if flaw, found := c.Flaws.In(model.ExpiryPart); found {
			r.Findings.AddVerdict(model.Unreadable(checker.Argument, flaw), holder)
		} else {
			r.Findings.AddFlaws(holder, c.Flaws...)
		}
	}
	c.Flaws = c.Flaws.Clone()
	return Certificate{c, valid.IsYes()}
}

func compareCertificates(a, b Certificate) int {
	return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.UserID, b.UserID), cmp.Compare(a.CourseID, b.CourseID),
		a.IssuedAt.Value.Compare(b.IssuedAt.Value), a.ExpiresAt.Value.Compare(b.ExpiresAt.Value))
}
