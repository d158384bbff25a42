package policy

// Retakes is what a list needs to keep people in while iSpring hides their last pass.
// It covers only the trainings that have keep_during_retake, which are called kept.
type Retakes struct {
	Trainings []KeptTraining `json:"trainings"`
	// Trainees is the active people among the members and the refused.
	Trainees []Trainee `json:"trainees"`
}

// KeptTraining is met by any of its courses.
type KeptTraining struct {
	Courses []KeptCourse `json:"courses"`
	// WaivedUntil is the training's required_from, or "" if it is required already.
	WaivedUntil End `json:"waived_until,omitempty"`
}

// KeptCourse is one course or learning track of a kept training, by pass or by certificate.
type KeptCourse struct {
	// Key stands for the course and for what the training accepts. A pass that was stored
	// under other terms has another key, and so does not count.
	Key           string `json:"key"`
	Title         string `json:"title"`
	IsCertificate bool   `json:"certificate,omitempty"`
	// Parts is the courses of a track that is passed when all of them are.
	Parts []KeptCourse `json:"parts,omitempty"`
}

// Trainee is what iSpring shows of one person in the kept trainings.
type Trainee struct {
	UserID       string `json:"id"`
	DepartmentID string `json:"department,omitempty"`
	// EndIfTrained is when their access would end if they met every kept training for ever.
	// It is "" if they would be refused even so.
	EndIfTrained End `json:"end,omitempty"`
	// Records is by the key of a course.
	Records map[string]Record `json:"records,omitempty"`
	// Shortfalls has the reason why they do not meet a training, by its place in Retakes.Trainings.
	Shortfalls map[int]string `json:"shortfalls,omitempty"`
}

// Record is what iSpring shows of one person in one course.
type Record struct {
	// Pass is their best one. It is the zero value if they have none.
	Pass Pass `json:"pass,omitzero"`
	// EnrolledOn is the day on which their newest enrolment began, or "".
	EnrolledOn string `json:"enrolled,omitempty"`
}

// Pass is a pass or a certificate. Its days are YYYY-MM-DD in UTC, so they compare as text.
type Pass struct {
	// Day is "" if it has no date.
	Day string `json:"day,omitempty"`
	// End is "" if it has lapsed.
	End End `json:"end,omitempty"`
	// EnrolledOn is set if its own enrolment began on a later day, as when an administrator
	// enters an old pass by hand. That enrolment is no retake.
	EnrolledOn string `json:"enrolled,omitempty"`
}
