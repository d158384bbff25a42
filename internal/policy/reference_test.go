package policy

import (
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// The reference is the rules written the plain way. It shares no code with Decide,
// and knows only whether someone has access at one moment.

func referenceInAudience(p Policy, u *model.User) bool {
	in := func(r model.GroupMembers) bool { return slices.Contains(u.GroupIDs, r.GroupID) }
	notIn := func(r model.GroupMembers) bool { return !in(r) }
	matches := func(a model.Audience) bool {
		return (a.Departments.IDs == nil || a.Departments.IDs[u.DepartmentID]) &&
			(a.Groups == nil || slices.ContainsFunc(a.Groups, in)) && !slices.ContainsFunc(a.AllGroups, notIn) &&
			(a.UserIDs == nil || a.UserIDs[u.ID]) && (a.FieldRules == nil || u.Fields.Value("KIND") == "staff")
	}
	return matches(p.TopLevel) && (p.Audiences == nil || slices.ContainsFunc(p.Audiences, matches))
}

func referenceHasException(p Policy, u *model.User, now time.Time) bool {
	return slices.ContainsFunc(p.Exceptions, func(e Exception) bool { return e.UserID == u.ID && e.Until.After(now) })
}

func referenceIsMember(a Account, p Policy, u *model.User, now time.Time) bool {
	identity := func(u *model.User) string { return strings.ToLower(strings.TrimSpace(u.Fields.Value(p.IdentityField))) }
	if u.Status != model.Active || p.DeniedUserIDs[u.ID] || identity(u) == "" || strings.Contains(identity(u), " ") {
		return false
	}
	for _, other := range a.Users {
		if other != u && identity(other) == identity(u) && (other.Status == model.Active || !p.AllowReusedIdentity) {
			return false
		}
	}
	email := strings.ToLower(strings.TrimSpace(u.Fields.Value("EMAIL")))
	atDomain := func(domain string) bool { return strings.HasSuffix(email, "@"+domain) && !strings.Contains(email, " ") }
	if p.EmailDomains != nil && !slices.ContainsFunc(p.EmailDomains, atDomain) {
		return false
	}
	if referenceHasException(p, u, now) {
		return true
	}

	inGroup := func(g model.GroupMembers) bool { return slices.Contains(u.GroupIDs, g.GroupID) }
	if !referenceInAudience(p, u) || p.Excluded.Departments.IDs[u.DepartmentID] ||
		slices.ContainsFunc(p.Excluded.Groups, inGroup) {
		return false
	}
	if added, err := time.Parse(time.DateOnly, u.AddedDate); err == nil && now.Before(added.AddDate(0, 0, p.GraceDays)) {
		return true
	}
	return !slices.ContainsFunc(p.Trainings, func(t training.Requirement) bool { return !referenceMeets(t, u, now) })
}

func referenceMeets(t training.Requirement, u *model.User, now time.Time) bool {
	return (t.RequiredFrom.Present && t.RequiredFrom.Value.After(now)) || referenceIsTrained(t, u, now)
}

func referenceIsTrained(t training.Requirement, u *model.User, now time.Time) bool {
	counts := func(date model.Optional[time.Time]) bool {
		if !date.Present {
			return t.ValidForDays == 0 && !t.Since.Present
		}
		// What is dated ahead of the day of the decision never counts, even when the clock is moved on.
		return max(date.Value.Sub(now), date.Value.Sub(today)) <= 24*time.Hour &&
			(!t.Since.Present || !date.Value.Before(t.Since.Value)) &&
			(t.ValidForDays == 0 || now.Sub(date.Value) < time.Duration(t.ValidForDays)*24*time.Hour)
	}
	statuses := t.Statuses
	if statuses == nil {
		statuses = []string{"passed", "complete", "accepted"}
	}
	var passed func(model.Transcript) bool
	passed = func(course model.Transcript) bool {
		if len(course.Parts) > 0 {
			return !slices.ContainsFunc(course.Parts, func(part model.Transcript) bool { return !passed(part) })
		}
		return slices.ContainsFunc(course.Results[u.ID], func(r *model.Result) bool {
			return slices.Contains(statuses, r.Status) && counts(r.CompletedAt)
		})
	}
	certified := func(course model.Transcript) bool {
		return slices.ContainsFunc(course.Certificates[u.ID], func(c model.Certificate) bool {
			return counts(c.IssuedAt) && (!c.ExpiresAt.Present || c.ExpiresAt.Value.After(now))
		})
	}
	return slices.ContainsFunc(t.Passes, passed) || slices.ContainsFunc(t.Certificates, certified)
}
