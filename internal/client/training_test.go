package client

import (
	"fmt"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

func TestCertificateShapes(t *testing.T) {
	const (
		id     = "<issuedCertificateId>c</issuedCertificateId>"
		expiry = "<expiryDate>2020-01-01</expiryDate>"
		read   = "2020-01-01T23:59:59Z"
	)
	in := func(content string) string { return "<certificate>" + content + "</certificate>" }
	for sent, want := range map[string]string{
		"":                                   "none",
		"<certificate/>":                     "none",
		"<certificates/><certExpiryDate/>":   "none",
		"<hasCertificate>0</hasCertificate>": "none",

		in(id + "<expiryDate/><url>u</url>"):                            "for ever",
		in("<issueDate>2020-01-01</issueDate>"):                         "for ever",
		in(id) + "<dueDate>2020-01-01</dueDate>":                        "for ever",
		in(id + "<number>2021-11ee-8000</number>"):                      "for ever",
		in(id + expiry + "<expired/>"):                                  read,
		in(id) + expiry:                                                 read,
		"<certExpiryDate>2020-01-01</certExpiryDate>":                   read,
		"<certificates>" + in(id+expiry) + "</certificates>":            read,
		"<certificates>" + in(id) + expiry + "</certificates>":          read,
		"<award>" + id + expiry + "</award>":                            read,
		`<certificate expiryDate="2020-01-01">` + id + "</certificate>": read,

		in(id + "<expirationDate>2020-01-01</expirationDate>"):          "has <expirationDate>",
		in(id + "<expiryDate><date>2020-01-01</date></expiryDate>"):     "unknown name <date>",
		in(id + "<validUntil>soon</validUntil>"):                        "has <validUntil>",
		in(id + "<period><to>31.12.2020</to></period>"):                 "has <period>",
		in(id + "<ends>March 3, 2020</ends>"):                           "has <ends>",
		in(id) + "<goodThrough>1577836800</goodThrough>":                "has <goodThrough>",
		in(id + expiry + "<certExpiryDate>2030-01-01</certExpiryDate>"): "more than one",
		in("<id>c</id>"): "no ID and no date",
		"<certificateDate>2020-01-01</certificateDate>": "has <certificateDate>",
	} {
		p, err := enrollmentList([]string{"a"}).decode([]byte("<response><enrollment><enrollmentId>e</enrollmentId>"+
			"<courseId>a</courseId><learnerId>u</learnerId>"+sent+"</enrollment></response>"), strings.Clone, func() {})
		if err != nil || len(p.records[0].Certificates) > 1 {
			t.Fatalf("%s: got %v and %v, want at most one certificate", sent, p.records, err)
		}
		got := "none"
		for _, c := range p.records[0].Certificates {
			got = model.FormatMoment(c.ExpiresAt) + fmt.Sprint(c.Flaws)
			if got == "[]" {
				got = "for ever"
			}
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", sent, got, want)
		}
	}
}

func TestResultNeedsAStatusElement(t *testing.T) {
	for status, want := range map[string]string{
		"<completionStatus/>": "[]", "<status>passed</status>": "without <completionStatus>",
	} {
		p, err := resultList([]string{"a"}).decode([]byte("<response><result><userId>u</userId><courseId>a</courseId>"+
			status+"</result></response>"), strings.Clone, func() {})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(p.records[0].Flaws); !strings.HasPrefix(got, want) && !strings.Contains(got, "is "+want) {
			t.Errorf("%s: got %s, want %s", status, got, want)
		}
	}
}

func TestRoundsThatDifferOnlyInTheirStartAreBothKept(t *testing.T) {
	var account fake.Account
	for _, day := range []string{"2025-05-01", "2026-05-01"} {
		result, _ := account.Enrol("u", "c", day)
		result.EnrollmentID = ""
	}
	c := connect(t, serve(t, account, fake.Quirks{SharedEnrollmentIDs: true}).URL)
	results, resultsErr := c.Results(t.Context(), []string{"c"}, model.Statuses)
	enrollments, err := c.Enrollments(t.Context(), []string{"c"})
	if len(results.Items) != 2 || len(enrollments.Items) != 2 {
		t.Errorf("got %v, %v and %v, %v; want two of each", results.Items, resultsErr, enrollments.Items, err)
	}
}
