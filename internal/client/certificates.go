package client

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

const certificateIDName = "issuedCertificateId"

var (
	// The vendor documents two names for each date.
	issueNames  = []string{"issueDate", "certIssueDate"}
	expiryNames = []string{"expiryDate", "certExpiryDate"}
	// enrollmentNames is the elements of an enrolment that say nothing of its certificate.
	// expirationDate is among them: it is when the course locks.
	enrollmentNames = []string{
		"enrollmentId", "courseId", "learnerId", "accessDate", "dueDate", "expirationDate",
		"enrollmentTypeGroup", "shouldLockAfterDueDate",
	}

	nameOfAnEnd = regexp.MustCompile(`(?i)expir|valid|until|revok`)
	dateLike    = regexp.MustCompile(`^(\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b|\d{10}$|\d{13}$|(19|20)\d{6}$)|` +
		`(?i)\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.{0,8}\b(19|20)\d\d\b`)
)

// certificates reads the certificates of an enrolment, wherever they sit: in <certificate>, in a
// wrapper around that, or directly in the enrolment. Dates beside a <certificate> belong to it.
func (p *parser) certificates(enrollment *xmlreply.Element) []model.Certificate {
	p.takeFlaws() // Those of the enrolment say nothing of its certificates.
	beside := xmlreply.Element{}
	for _, child := range enrollment.Children {
		if !slices.Contains(enrollmentNames, child.Name) {
			beside.Children = append(beside.Children, child)
		}
	}
	found, flat := p.certificatesIn(&beside, nil)
	if len(found) == 0 && slices.ContainsFunc(flat, mayBeCertificateValue) {
		found = append(found, p.certificate(flat, nil))
	}
	return found
}

// certificatesIn returns the certificates below parent, and the values that stand directly in it.
// outer is the values that stand around parent.
func (p *parser) certificatesIn(
	parent *xmlreply.Element, outer []xmlreply.Element,
) (found []model.Certificate, values []xmlreply.Element) {
	values = slices.DeleteFunc(slices.Concat(parent.Children, parent.AttributesAsElements()), holdsCertificate)
	around := slices.Concat(values, outer)
	for _, child := range parent.Children {
		if !holdsCertificate(child) {
			continue
		}
		nested, own := p.certificatesIn(&child, around)
		switch {
		case len(nested) > 0:
			found = append(found, nested...)
		case child.AllText() != "" || slices.ContainsFunc(own, isCertificateValue): // <certificate/> is no certificate.
			found = append(found, p.certificate(own, around))
		}
	}
	return found, values
}

// holdsCertificate reports whether e is a certificate or a wrapper around some.
// It skips the first letter, which is Cyrillic in the vendor's tables.
func holdsCertificate(e xmlreply.Element) bool {
	if e.Name == "certificate" || e.Name == "\u0441ertificate" {
		return true
	}
	return len(e.Children) > 0 && (strings.Contains(e.Name, "ertificate") || e.Contains(certificateIDName))
}

func isCertificateValue(e xmlreply.Element) bool {
	isKnown := e.Name == certificateIDName || slices.Contains(issueNames, e.Name) || slices.Contains(expiryNames, e.Name)
	return isKnown && e.AllText() != ""
}

// mayBeCertificateValue also takes a date under an undocumented name, such as <certificateDate>.
func mayBeCertificateValue(e xmlreply.Element) bool {
	return isCertificateValue(e) || (strings.Contains(model.Fold(e.Name), "cert") && dateLike.MatchString(e.TrimmedText()))
}

// certificate reads one certificate from its own values, or failing those from the ones around it.
func (p *parser) certificate(own, around []xmlreply.Element) model.Certificate {
	c := model.Certificate{
		ID:        p.id(&xmlreply.Element{Children: own}, certificateIDName),
		IssuedAt:  p.certificateDate(model.IssuedPart, issueNames, model.ParseMoment, own, around),
		ExpiresAt: p.certificateDate(model.ExpiryPart, expiryNames, model.ParseDeadline, own, around),
	}
	// No expiry means valid for ever, so anything that could be the expiry in another shape is a flaw.
	if !c.ExpiresAt.Present && !p.flaws.Has(model.ExpiryPart) {
		if name := possibleExpiry(slices.Concat(own, around)); name != "" {
			p.addFlaw(model.ExpiryPart, fmt.Sprintf("the certificate has <%s> where <expiryDate> was expected", name))
		} else if !slices.ContainsFunc(slices.Concat(own, around), isCertificateValue) {
			p.addFlaw(model.ExpiryPart, "the certificate has no ID and no date under a name that is known")
		}
	}
	c.Flaws = p.takeFlaws()
	c.DatesWithheld = !c.IssuedAt.Present && !c.ExpiresAt.Present && !c.Flaws.Has(model.IssuedPart, model.ExpiryPart)
	return c
}

// certificateDate reads a date from the first of places that has it under any of its names.
func (p *parser) certificateDate(
	part model.Part, names []string, parse func(string) model.Optional[time.Time], places ...[]xmlreply.Element,
) model.Optional[time.Time] {
	for _, place := range places {
		var renamed xmlreply.Element
		for _, e := range place {
			if slices.Contains(names, e.Name) {
				e.Name = string(part)
				renamed.Children = append(renamed.Children, e)
			}
		}
		if date := value(p, &renamed, string(part), "a date", parse); date.Present || p.flaws.Has(part) {
			return date
		}
	}
	return model.Optional[time.Time]{}
}

// possibleExpiry returns the name of a value that is not understood and may be a date, or "".
func possibleExpiry(values []xmlreply.Element) string {
	for _, e := range values {
		if e.Name == certificateIDName || slices.Contains(issueNames, e.Name) {
			continue
		}
		if (nameOfAnEnd.MatchString(e.Name) && e.AllText() != "") || dateLike.MatchString(e.TrimmedText()) {
			return e.Name
		}
		if possibleExpiry(slices.Concat(e.Children, e.AttributesAsElements())) != "" {
			return e.Name
		}
	}
	return ""
}
