package access

import (
	"context"
	"fmt"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// nameResolver looks up the names and IDs in each kind of argument. Nil gives nil, which asks nothing of a user.
type nameResolver struct {
	read  *directory.Reader
	rules Rules
}

// departmentsForManagers never fails the read, because managers decide nothing.
func (r nameResolver) departmentsForManagers(ctx context.Context) []model.Department {
	departments, err := r.read.PlainDepartments(ctx)
	if err != nil {
		r.read.Findings.Add(model.Notice("", "Managers not known", fmt.Sprintf(
			"The departments could not be read (%s), so manager_email is null unless a user has a manager of their own. "+
				"Use credentials that can see the departments.", err)))
	}
	return departments
}

func (r nameResolver) userKey(argument, name string) lookup.Key {
	return lookup.UserKey(argument, name, r.rules.AllowReusedIdentity)
}

// findUser returns nil if nobody has this login, email or ID.
func (r nameResolver) findUser(everyone *lookup.Users, argument, name string) (*model.User, error) {
	return everyone.FindUser(r.userKey(argument, name), true, &r.read.Findings)
}

// deniedUsers returns the IDs of the users in deny_users, and those of each entry.
func (r nameResolver) deniedUsers(everyone *lookup.Users) (ids model.Set, byEntry map[string][]string, err error) {
	ids, byEntry = model.Set{}, map[string][]string{}
	for _, name := range r.rules.DenyUsers {
		user, err := r.findUser(everyone, "deny_users", name)
		if err != nil {
			return nil, nil, err
		}
		if user == nil {
			return nil, nil, model.Error("deny_users", "No such user", fmt.Sprintf(
				"No user that these credentials can see has the ID, login or email %q. If their login or email has "+
					"changed, use the user's ID instead. If the user was deleted, remove the entry.%s",
				name, everyone.NearMissHint(r.userKey("deny_users", name))))
		}
		ids.Add(user.ID)
		entry := model.Fold(model.CleanName(name))
		byEntry[entry] = append(byEntry[entry], user.ID)
	}
	return ids, byEntry, nil
}

// exceptions leaves out, with a notice, those that have lapsed or that name nobody.
func (r nameResolver) exceptions(everyone *lookup.Users) ([]policy.Exception, error) {
	var exceptions []policy.Exception
	for _, e := range r.rules.Exceptions {
		if !r.read.Now().Before(e.Until.Value) {
			r.read.Findings.AddCase(model.Notice("exception", "Lapsed exception",
				"These exceptions have ended and grant nothing. Remove them."),
				e.User, "ended at "+model.FormatMoment(e.Until))
			continue
		}
		user, err := r.findUser(everyone, "exception", e.User)
		if err != nil {
			return nil, err
		}
		if user == nil {
			r.read.Findings.AddCase(model.Notice("exception", "Exception for an unknown user",
				"No user has this login, email or ID, so these exceptions grant nothing. "+
					"Correct or remove them."), e.User, e.Reason)
			continue
		}
		r.doubtNearlyExcepted(everyone, e.User, user)
		exceptions = append(exceptions, policy.Exception{UserID: user.ID, Reason: e.Reason, Until: e.Until.Value})
	}
	return exceptions, nil
}

func (r nameResolver) endDates(ctx context.Context, everyone *lookup.Users) ([]policy.DateRule, error) {
	var endDates []policy.DateRule
	for _, written := range r.rules.EndDates {
		code := model.CleanName(written.Field)
		doubt, err := r.checkField(ctx, "end_date", code, everyone)
		if err != nil {
			return nil, err
		}
		endDate := policy.DateRule{Field: code, Order: written.DateOrder, FieldDoubt: doubt}
		if written.IsOptional || len(written.OptionalFor) > 0 {
			rules, err := r.fieldRules(ctx, "end_date", written.OptionalFor, everyone)
			if err != nil {
				return nil, err
			}
			endDate.MayBeBlank = func(u *model.User) model.Verdict { return model.AllOf(rules, u) }
		}
		endDates = append(endDates, endDate)
	}
	return endDates, nil
}

func (r nameResolver) requirement(ctx context.Context, written Training) (training.Requirement, error) {
	t := training.Requirement{
		Name: written.name(), ValidForDays: written.ValidForDays, Since: written.Since, Statuses: written.Statuses,
		RequiredFrom: written.RequiredFrom, KeepDuringRetake: written.KeepDuringRetake,
	}
	var courses []model.Course
	for _, name := range written.Courses {
		course, err := r.read.Course(ctx, lookup.NameOrID("training", name, "title"), "")
		if err != nil {
			return t, err
		}
		courses = append(courses, course)
	}

	readPasses := func(ctx context.Context, course model.Course) (model.Transcript, error) {
		return r.read.ActiveResults(ctx, "training", course, written.KeepDuringRetake)
	}
	readCertificates := func(ctx context.Context, course model.Course) (model.Transcript, error) {
		certificates, err := r.read.IssuedCertificates(ctx, "training", course, written.KeepDuringRetake)
		if written.Proof == ByEither {
			certificates.Gap = nil // The passes show whether this content can be read at all.
		}
		return certificates, err
	}
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			if written.Proof != ByCertificate {
				t.Passes, err = parallel.Map(ctx, courses, readPasses)
			}
			return err
		},
		func(ctx context.Context) (err error) {
			if written.Proof == ByCertificate || written.Proof == ByEither {
				t.Certificates, err = parallel.Map(ctx, courses, readCertificates)
			}
			return err
		})
	return t, err
}
