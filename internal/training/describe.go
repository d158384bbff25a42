package training

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-ispring/internal/model"
)

const noPass = "has not passed "

// Describe says what a user has or lacks for the requirement, as in "passed Security Basics on 2025-10-01".
func (r Requirement) Describe(p Proof) string {
	course := p.CourseTitle
	if p.PartTitle != "" {
		course = fmt.Sprintf("%s (in %s)", p.PartTitle, p.CourseTitle)
	}
	has := "passed " + course
	if p.Basis == CertificateBasis {
		has = "got a certificate for " + course
	}
	if p.Date.Present {
		has += " on " + model.FormatDate(p.Date.Value)
	}

	switch p.State {
	case Missing:
		if p.PartTitle != "" {
			return noPass + course
		}
		return r.describeMissing()
	case LacksTrackResult:
		return fmt.Sprintf("passed every course of %s, but has no result for the track itself. "+
			"Others have one, so only the track's own results count", course)
	case NotPassed:
		return noPass + course + ": the result is " + cmp.Or(strings.ToLower(p.status), "blank")
	case TooEarly:
		return fmt.Sprintf("%s, which is before %s", has, model.FormatDate(r.Since.Value))
	case DatedAhead:
		return has + ", which is in the future and does not count"
	case Undated:
		if p.mayHaveExpired {
			return has + " with no date of issue or expiry, so it may have expired"
		}
		return has + " with no date that can be read, and this training needs one"
	case Lapsed:
		return fmt.Sprintf("%s, which lapsed on %s", has, model.FormatDate(p.Until))
	default:
		return has
	}
}

func (r Requirement) describeMissing() string {
	switch {
	case len(r.Certificates) == 0:
		return noPass + anyOf(r.Passes)
	case len(r.Passes) == 0:
		return "has no certificate for " + anyOf(r.Certificates)
	}
	return "has no pass or certificate for " + anyOf(r.Passes)
}

func anyOf(courses []model.Transcript) string {
	titles := make([]string, len(courses))
	for i, course := range courses {
		titles[i] = course.Title
	}
	return strings.Join(titles, " or ")
}
