package ispringtest

// Enrol starts a new round of a course for a user, on a day such as 2026-12-01. It returns the round's two rows.
func (a *Account) Enrol(userID, courseID, day string) (*Result, *Enrollment) {
	id := makeID(enrollmentKind, max(len(a.Results), len(a.Enrollments))+1)
	a.Results = append(a.Results, Result{
		UserID: userID, CourseID: courseID, EnrollmentID: id, Status: "not_started", EnrolledAt: day + "T00:00:00+00:00",
	})
	a.Enrollments = append(a.Enrollments, Enrollment{ID: id, UserID: userID, CourseID: courseID, EnrolledAt: day})
	return &a.Results[len(a.Results)-1], &a.Enrollments[len(a.Enrollments)-1]
}

// withoutEarlierRounds keeps only the last row of each user in each course.
func (a Account) withoutEarlierRounds() Account {
	a.Results = lastOfEach(a.Results, func(r Result) string { return r.UserID + r.CourseID })
	a.Enrollments = lastOfEach(a.Enrollments, func(e Enrollment) string { return e.UserID + e.CourseID })
	return a
}

func lastOfEach[T any](rows []T, key func(T) string) []T {
	last := map[string]int{}
	for i, row := range rows {
		last[key(row)] = i
	}
	var kept []T
	for i, row := range rows {
		if last[key(row)] == i {
			kept = append(kept, row)
		}
	}
	return kept
}
