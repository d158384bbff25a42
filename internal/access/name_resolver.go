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
		RequiredFrom:     written.RequiredFrom,
		KeepDuringRetake: written.KeepDuringRetake.Value, RetakeIsUndecided: !written.KeepDuringRetake.Present,
	}
	var courses []model.Course
	for _, name := range written.Courses {
		course, err := r.read.Course(ctx, lookup.NameOrID("training", name, "title"), "")
		if err != nil {
			return t, err
		}
		courses = append(courses, course)
	}

	findsRetakes := t.StoresPasses()
	readPasses := func(ctx context.Context, course model.Course) (model.Transcript, error) {
		return r.read.ActiveResults(ctx, "training", course, findsRetakes)
	}
	readCertificates := func(ctx context.Context, course model.Course) (model.Transcript, error) {
		certificates, err := r.read.IssuedCertificates(ctx, "training", course, findsRetakes)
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
