package policy

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// retakeReader fills in Retakes, one person at a time.
type retakeReader struct {
	Retakes
	// sources has every course of the kept trainings, with the parts of tracks.
	sources []courseSource
}

// courseSource is where the records of one KeptCourse come from.
type courseSource struct {
	key           string
	judge         training.Judge
	transcript    model.Transcript
	isCertificate bool
}

func newRetakeReader(judges []training.Judge) *retakeReader {
	r := &retakeReader{}
	for _, judge := range judges {
		if !judge.KeepDuringRetake {
			continue
		}
		kept := KeptTraining{
			Courses: slices.Concat(r.addCourses(judge, judge.Passes, false), r.addCourses(judge, judge.Certificates, true)),
		}
		if waiver := notYetRequired(judge); waiver.IsYes() {
			kept.WaivedUntil = endAt(waiver.until)
		}
		r.Trainings = append(r.Trainings, kept)
	}
	return r
}

func (r *retakeReader) addCourses(
	judge training.Judge, transcripts []model.Transcript, isCertificate bool,
) []KeptCourse {
	var courses []KeptCourse
	for _, transcript := range transcripts {
		key := courseKey(judge.Requirement, transcript.CourseID, isCertificate)
		r.sources = append(r.sources, courseSource{key, judge, transcript, isCertificate})
		parts := r.addCourses(judge, transcript.Parts, isCertificate)
		courses = append(courses, KeptCourse{key, transcript.Title, isCertificate, parts})
	}
	return courses
}

// courseKey is stored in state, so the text that is hashed must not change.
func courseKey(r training.Requirement, courseID string, isCertificate bool) string {
	statuses := model.Set{}
	for _, status := range r.Statuses {
		statuses.Add(model.Fold(status))
	}
	takesEither := len(r.Passes) > 0 && len(r.Certificates) > 0
	digest := sha256.Sum256(fmt.Appendf(nil, "%+q %t %t %d %+q %+q",
		courseID, isCertificate, takesEither, r.ValidForDays, model.FormatMoment(r.Since), statuses.Sorted()))
	return fmt.Sprintf("%x", digest[:8])
}

// addTrainee takes the ruling on the person's access if they met every kept training for ever.
func (r *retakeReader) addTrainee(p *Person, ifTrained ruling, trainings []training.Requirement) {
	trainee := Trainee{
		UserID: p.User.ID, DepartmentID: p.User.DepartmentID, Records: map[string]Record{}, Shortfalls: map[int]string{},
	}
	if ifTrained.IsYes() {
		trainee.EndIfTrained = endAt(ifTrained.until)
	}
	for _, source := range r.sources {
		if record := source.recordOf(p.User); record != (Record{}) {
			trainee.Records[source.key] = record
		}
	}

	place := 0
	for i, requirement := range trainings {
		if !requirement.KeepDuringRetake {
			continue
		}
		if proof := p.proofs[i]; !proof.ruling().IsYes() {
			trainee.Shortfalls[place] = requirement.Describe(proof.Proof)
		}
		place++
	}
	r.Trainees = append(r.Trainees, trainee)
}

func (s courseSource) recordOf(u *model.User) Record {
	var record Record
	if began := newestEnrollment(s.transcript, u.ID); !began.IsZero() {
		record.EnrolledOn = model.FormatDate(began)
	}
	switch {
	case s.isCertificate:
		record.Pass = passOf(s.judge.BestCertificate(u, s.transcript))
	case len(s.transcript.Parts) == 0: // The parts of a track have records of their own.
		record.Pass = passOf(s.judge.BestPass(u, s.transcript))
	}
	return record
}

// newestEnrollment also looks in the courses of a learning track. It returns the zero time for none.
func newestEnrollment(course model.Transcript, userID string) time.Time {
	newest := course.Enrolled[userID]
	for _, part := range slices.Concat(course.Parts, course.UncountedParts) {
		if began := newestEnrollment(part, userID); began.After(newest) {
			newest = began
		}
	}
	return newest
}

func passOf(proof training.Proof) Pass {
	var pass Pass
	if proof.IsYes() {
		pass.End = endAt(proof.Until)
	}
	if proof.Date.Present && (proof.IsYes() || proof.State == training.Lapsed) {
		pass.Day = model.FormatDate(proof.Date.Value)
		if enrolledOn := model.FormatDate(proof.EnrolledAt.Value); enrolledOn > pass.Day {
			pass.EnrolledOn = enrolledOn
		}
	}
	return pass
}
