package provider

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestAccCertificates(t *testing.T) {
	t.Parallel()
	issued := func(id, expiresAt string) fake.Enrollment {
		return fake.Enrollment{ID: "e" + id, UserID: "u", CourseID: "c", CertificateID: id,
			IssuedAt: "2025-06-01T09:00:00+02:00", ExpiresAt: expiresAt}
	}
	certificate := func(id string, expiresAt, valid knownvalue.Check) checks {
		return checks{"id": is(id), "user_id": is("u"), "course_id": is("c"), "issued_at": is("2025-06-01T07:00:00Z"),
			"expires_at": expiresAt, "valid": valid}
	}
	account := fake.Account{Enrollments: []fake.Enrollment{
		issued("3", ""), issued("2", "2026-06-01"), issued("1", "2026-06-01T13:59:59+02:00"), issued("", ""),
	}}
	accept(t, serve(t, account, fake.Quirks{}), resource.TestStep{
		Config: `data "ispring_certificates" "all" { course_ids = ["c"] }`,
		ConfigStateChecks: expect(checks{"ispring_certificates.all.certificates": objects(
			certificate("1", is("2026-06-01T11:59:59Z"), no),
			certificate("2", is("2026-06-01T23:59:59Z"), yes),
			certificate("3", null, yes),
		)}),
	})
}
