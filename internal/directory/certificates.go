package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Certificate is a certificate and whether it holds now.
type Certificate struct {
	model.Certificate
	Valid bool
}

// Certificates lists the certificates for any of these courses, by ID. An expiry that
// cannot be read is an error, because null would say that the certificate never expires.
func (r *Read) Certificates(ctx context.Context, courseIDs []string) ([]Certificate, error) {
	request := transcriptRequest{argument: "course_ids", certificates: true}
	transcripts, err := r.readTranscripts(ctx, request, model.CleanIDs(courseIDs))
	if err != nil {
		return nil, err
	}

	now := r.now()
	var certificates []Certificate
	for _, transcript := range transcripts {
		r.Findings.AddVerdict(transcript.WithoutRows(), "")
		for _, held := range transcript.Certificates {
			for _, c := range held {
				valid := c.ValidAt(request.argument, now)
				if r.Findings.AddVerdict(valid, c.UserID); !c.Flaws.Has(model.ExpiryPart) {
					r.Findings.AddFlaws(c.UserID, c.Flaws...)
				}
				c.Flaws = c.Flaws.Clone()
				certificates = append(certificates, Certificate{c, valid.IsYes()})
			}
		}
	}
	if err := r.Findings.Err(); err != nil {
		return nil, err
	}

	slices.SortFunc(certificates, compareCertificates)
	// Re-enrolment may list one certificate under two enrolments.
	return slices.CompactFunc(certificates, func(a, b Certificate) bool { return compareCertificates(a, b) == 0 }), nil
}

func compareCertificates(a, b Certificate) int {
	return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.UserID, b.UserID), cmp.Compare(a.CourseID, b.CourseID),
		a.IssuedAt.Value.Compare(b.IssuedAt.Value), a.ExpiresAt.Value.Compare(b.ExpiresAt.Value))
}
