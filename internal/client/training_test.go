package client

import (
	"fmt"
	"strings"
	"testing"
)

func TestCertificateInAnotherShapeIsAnError(t *testing.T) {
	const id = "<issuedCertificateId>c</issuedCertificateId>"
	for certificate, want := range map[string]string{
		id + "<expiryDate/><url>u</url>":                        "<nil>",
		id + "<expiryDate>2020-01-01</expiryDate><expired/>":    "<nil>",
		id + "<expirationDate>2020-01-01</expirationDate>":      "has <expirationDate>",
		id + "<expiryDate><date>2020-01-01</date></expiryDate>": "unknown name <date>",
		"<id>c</id>":                        "without its ID",
		"<issueDate>2020-01-01</issueDate>": "without its ID",
	} {
		_, err := enrollmentListing([]string{"a"}).decode([]byte("<response><enrollment><enrollmentId>e</enrollmentId><courseId>a</courseId>" +
			"<learnerId>u</learnerId><certificate>" + certificate + "</certificate></enrollment></response>"))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", certificate, err, want)
		}
	}
}

func TestResultNeedsAStatusElement(t *testing.T) {
	for status, want := range map[string]string{"<completionStatus/>": "<nil>", "<status>passed</status>": "without <completionStatus>"} {
		_, err := resultListing([]string{"a"}).decode([]byte("<response><result><userId>u</userId><courseId>a</courseId>" + status + "</result></response>"))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", status, err, want)
		}
	}
}
