package provider

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// mostProbed keeps the probes to a few requests in a large account.
const mostProbed = 20

// contentIDs returns the IDs of the first few items of one type.
func (p prober) contentIDs(contentType string) []string {
	var ids []string
	for _, c := range p.courses {
		if c.HasType(contentType) && len(ids) < mostProbed {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

func (p prober) trackRows() string {
	tracks := p.contentIDs(model.TrackType)
	if len(tracks) == 0 {
		return undecided
	}
	results, err := p.api.Results(p.Context(), tracks, []model.Status{model.Active})
	switch {
	case err != nil:
		return failureOf(err)
	case len(results.Items) > 0:
		return "yes"
	}
	return "no, or nobody is enrolled in one"
}

// trackPath says which of the two paths lists the courses of a track.
func (p prober) trackPath() string {
	tracks := p.contentIDs(model.TrackType)
	if len(tracks) == 0 {
		return undecided
	}
	var err error
	for _, path := range []string{"/learning_track/courses", transport.AccountPrefix + "/learning_track/courses"} {
		_, err = p.elementPaths(path, url.Values{"learningTrackIds": tracks[:1]})
		if err == nil {
			return path
		}
	}
	return failureOf(err)
}

func (p prober) undatedCertificates() string {
	courses := p.contentIDs(model.CourseType)
	if len(courses) == 0 {
		return undecided
	}
	enrollments, err := p.api.Enrollments(p.Context(), courses)
	if err != nil {
		return failureOf(err)
	}
	undated, all := 0, 0
	for _, enrollment := range enrollments.Items {
		for _, certificate := range enrollment.Certificates {
			all++
			if certificate.DatesWithheld {
				undated++
			}
		}
	}
	return fmt.Sprintf("%d of %d", undated, all)
}

func (p prober) endedStatus() string {
	courses := p.contentIDs(model.CourseType)
	if len(courses) == 0 {
		return undecided
	}
	results, err := p.api.Results(p.Context(), courses[:1], model.Statuses)
	switch {
	case err != nil:
		return failureOf(err)
	case results.EndedRefused:
		return "rejected"
	}
	return "accepted"
}

// certificateDates lists the elements of an enrolment that have to do with a certificate.
func (p prober) certificateDates() string {
	paths, err := p.elementPaths("/enrollments", url.Values{"courseIds[]": p.contentIDs(model.CourseType)})
	if err != nil {
		return failureOf(err)
	}
	var found []string
	for _, path := range paths {
		_, inner, _ := strings.Cut(path, "enrollment>")
		if folded := model.Fold(inner); strings.Contains(folded, "ert") || strings.Contains(folded, "expiry") {
			found = append(found, inner)
		}
	}
	if found == nil {
		return undecided
	}
	return fmt.Sprint(found)
}

// courseResults reads the results of active users in the first few courses, or says why it cannot.
func (p prober) courseResults() (results model.ResultList, whyNot string) {
	courses := p.contentIDs(model.CourseType)
	if len(courses) == 0 {
		return results, undecided
	}
	results, err := p.api.Results(p.Context(), courses, []model.Status{model.Active})
	if err != nil {
		return results, failureOf(err)
	}
	return results, ""
}

// retake looks at people who are taking a course again: those with an unfinished
// result who have also passed it, or who hold its certificate.
func (p prober) retake() string {
	results, whyNot := p.courseResults()
	if whyNot != "" {
		return whyNot
	}
	enrollments, err := p.api.Enrollments(p.Context(), p.contentIDs(model.CourseType))
	if err != nil {
		return failureOf(err)
	}

	holders, certifying, passers := model.Set{}, model.Set{}, model.Set{}
	for _, e := range enrollments.Items {
		if len(e.Certificates) > 0 {
			holders.Add(e.UserID + e.CourseID)
			certifying.Add(e.CourseID)
		}
	}
	for _, r := range results.Items {
		if r.HasStatus(model.PassingStatuses) && certifying[r.CourseID] {
			passers.Add(r.UserID + r.CourseID)
		}
	}
	anyRetakes := func(among model.Set) bool {
		return slices.ContainsFunc(results.Items, func(r *model.Result) bool {
			return r.HasStatus([]string{"not_started", "in_progress"}) && among[r.UserID+r.CourseID]
		})
	}
	switch {
	case anyRetakes(holders):
		return "still listed"
	case anyRetakes(passers):
		return "hidden"
	}
	return undecided
}

// retakeDates counts the unfinished results whose accessDate is on a later day than the user's pass in that course.
// Where the pass is hidden, it can only count those that have a date at all.
func (p prober) retakeDates() string {
	results, whyNot := p.courseResults()
	if whyNot != "" {
		return whyNot
	}
	firstPassed := map[string]string{}
	for _, r := range results.Items {
		key, day := r.UserID+r.CourseID, model.FormatDate(r.CompletedAt.Value)
		if r.HasStatus(model.PassingStatuses) && r.CompletedAt.Present {
			firstPassed[key] = min(day, cmp.Or(firstPassed[key], day))
		}
	}

	var unfinished, dated, retakes, later int
	for _, r := range results.Items {
		if !r.HasStatus([]string{"not_started", "in_progress"}) {
			continue
		}
		unfinished++
		if r.EnrolledAt.Present {
			dated++
		}
		if passedOn, isRetake := firstPassed[r.UserID+r.CourseID]; isRetake {
			retakes++
			if model.FormatDate(r.EnrolledAt.Value) > passedOn {
				later++
			}
		}
	}
	answer := undecided
	if retakes > 0 {
		answer = fmt.Sprintf("in %d of %d retakes", later, retakes)
	}
	return fmt.Sprintf("%s; %d of %d unfinished results have one that can be read", answer, dated, unfinished)
}
