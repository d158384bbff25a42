package ispringtest

func writeEnrollment(w *writer, e Enrollment) {
	w.element("enrollment", func() {
		w.text("enrollmentId", either(w.SharedEnrollmentIDs, e.CourseID, e.ID))
		w.text("courseId", e.CourseID)
		w.text("learnerId", e.UserID)
		w.optional("accessDate", e.EnrolledAt)
		// When the course locked, which a reader must not take for the certificate's expiry.
		w.text("expirationDate", "2001-01-01")
		w.flag("shouldLockAfterDueDate", true)
		if e.CertificateID != "" {
			writeCertificate(w, e)
		}
	})
}

func writeCertificate(w *writer, e Enrollment) {
	name := either(w.OtherNames, "\u0441ertificate", "certificate")
	issue := func() {
		w.text("issuedCertificateId", e.CertificateID)
		w.optional(either(w.OtherNames, "certIssueDate", "issueDate"), e.IssuedAt)
	}
	expiry := func() { w.optional(either(w.OtherNames, "certExpiryDate", "expiryDate"), e.ExpiresAt) }
	whole := func() { issue(); expiry() }

	switch w.Certificates {
	case NestedCertificate:
		w.element(name, whole)
	case FlatCertificate:
		whole()
	case WrappedCertificate:
		w.element("certificates", func() { w.element(name, whole) })
	case ExpiryBeside:
		w.element(name, issue)
		expiry()
	case ExpiryAsValidUntil:
		w.element(name, func() { issue(); w.optional("validUntil", e.ExpiresAt) })
	}
}
