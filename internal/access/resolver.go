package access

import (
	"context"
	"fmt"
	"time"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// resolver looks up the names and IDs in each kind of argument. Nil gives nil, which asks nothing of a user.
type resolver struct{ read *directory.Read }

func (r resolver) departments(ctx context.Context, argument string, names []string, andBelow bool) (model.Set, error) {
	if names == nil {
		return nil, nil
	}
	ids := model.Set{}
	for _, name := range names {
		department, below, err := r.read.Department(ctx, directory.NameOrID(argument, name, "name"))
		if err != nil {
			return nil, err
		}
		if ids.Add(department.ID); andBelow {
			ids.Add(below...)
		}
	}
	return ids, nil
}

// departmentsForManagers never fails the read, because managers decide nothing.
func (r resolver) departmentsForManagers(ctx context.Context) []model.Department {
	all, err := r.read.NewRead(false).Departments(ctx, "")
	if err != nil {
		r.read.Findings.Add(model.Notice("", "Managers not known", fmt.Sprintf(
			"The departments could not be read (%s), so manager_email is null unless a user has a manager of their own.",
			err)))
	}
	departments := make([]model.Department, len(all))
	for i, department := range all {
		departments[i] = department.Department
	}
	return departments
}

func (r resolver) audienceGroups(ctx context.Context, argument string, names []string) ([]model.Roster, error) {
	var rosters []model.Roster
	for _, name := range names {
		_, roster, err := r.read.GroupRoster(ctx, directory.NameOrID(argument, name, "name"), true)
		if err != nil {
			return nil, err
		}
		rosters = append(rosters, roster)
	}
	return rosters, nil
}

func (r resolver) excludedGroups(ctx context.Context, names []string) ([]policy.NamedGroup, error) {
	var groups []policy.NamedGroup
	for _, name := range names {
		group, roster, err := r.read.GroupRoster(ctx, directory.NameOrID("exclude_groups", name, "name"), false)
		if err != nil {
			return nil, err
		}
		// Where a doubt is only a warning, the profiles decide. Otherwise it would exclude everyone.
		if doubt := roster.Unknown; doubt != nil && doubt.Severity == model.IsDoubt {
			r.read.Findings.Add(*doubt)
			roster.Unknown = nil
		}
		groups = append(groups, policy.NamedGroup{Name: group.Name, Roster: roster})
	}
	return groups, nil
}

func (r resolver) deniedUsers(ctx context.Context, names []string) (model.Set, error) {
	ids := model.Set{}
	for _, name := range names {
		user, err := r.read.FindUser(ctx, directory.NameOrID("deny_users", name, "login", "email"), false)
		if err != nil {
			return nil, err
		}
		ids.Add(user.ID)
	}
	return ids, nil
}

// exceptions leaves out, with a notice, those that have lapsed or that name nobody.
func (r resolver) exceptions(ctx context.Context, written []Exception, now time.Time) ([]policy.Exception, error) {
	var exceptions []policy.Exception
	for _, e := range written {
		if !now.Before(e.Until.Value) {
			r.read.Findings.AddCase(model.Notice("exception", "Lapsed exception",
				"These exceptions have ended and grant nothing. They can be removed."),
				e.User, "ended at "+model.FormatMoment(e.Until))
			continue
		}
		switch user, err := r.read.FindUser(ctx, directory.NameOrID("exception", e.User, "login", "email"), true); {
		case err != nil:
			return nil, err
		case user == nil:
			r.read.Findings.AddCase(model.Notice("exception", "Exception for an unknown user",
				"No user has this login, email or ID, so these exceptions grant nothing."), e.User, e.Reason)
		default:
			exceptions = append(exceptions, policy.Exception{UserID: user.ID, Reason: e.Reason, Until: e.Until.Value})
		}
	}
	return exceptions, nil
}

func (r resolver) training(ctx context.Context, written Training) (policy.Training, error) {
	t := policy.Training{
		Name: written.name(), ValidForDays: written.ValidForDays, Since: written.Since, Statuses: written.Statuses,
	}
	for _, name := range written.Courses {
		course, err := r.read.Course(ctx, directory.NameOrID("training", name, "title"), "")
		if err != nil {
			return t, err
		}
		if written.Proof != ByCertificate {
			passes, err := r.read.ActiveResults(ctx, "training", course)
			if err != nil {
				return t, err
			}
			t.Passes = append(t.Passes, passes)
		}
		if written.Proof == ByCertificate || written.Proof == ByEither {
			certificates, err := r.read.IssuedCertificates(ctx, "training", course)
			if err != nil {
				return t, err
			}
			if written.Proof == ByEither {
				certificates.Gap = nil // The passes show whether this content can be read at all.
			}
			t.Certificates = append(t.Certificates, certificates)
		}
	}
	return t, nil
}
