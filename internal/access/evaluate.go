package access

import (
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/selection"
)

// Result is a policy's report, with its decision as a string.
type Result struct {
	policy.Report
	// PackedDecision is what an access list takes as its decision.
	PackedDecision string
}

// Evaluate reads what the rules need, and applies them. The policy's problems go to the read's findings.
func Evaluate(ctx context.Context, read *directory.Reader, rules Rules) (Result, error) {
	if mistakes := rules.Check(nil); len(mistakes) > 0 {
		return Result{}, mistakes[0]
	}
	r := nameResolver{read, rules}
	account, resolved, err := r.resolve(ctx)
	if err != nil {
		return Result{}, err
	}

	report := policy.Decide(account, resolved, read.Now())
	read.Findings.Add(report.Findings.All()...)

	if len(report.Members) == 0 && !rules.expectsNobody() {
		read.Findings.Add(model.Notice("", "Policy with no member", report.WhyNoMembers(account, resolved)+
			"\n\nIf the policy may be empty, set allow_empty = true."))
	}

	result := Result{Report: report}
	result.PackedDecision, err = report.Decision.Pack()
	return result, err
}

// resolve turns every name in the rules into records. The reads run side by side, each filling its own fields.
func (r nameResolver) resolve(ctx context.Context) (policy.Account, policy.Policy, error) {
	var everyone *lookup.Users
	var view selection.View
	var account policy.Account
	p := policy.Policy{Options: r.rules.Options}
	err := parallel.Run(ctx,
		func(ctx context.Context) (err error) {
			if everyone, err = r.read.Everyone(ctx); err != nil {
				return err
			}
			if err = r.addUsers(ctx, everyone, &p); err != nil {
				return err
			}
			account.Users = everyone.Items
			view, err = r.read.View(ctx, everyone)
			return err
		},
		func(ctx context.Context) error {
			account.Departments = r.departmentsForManagers(ctx)
			return nil
		},
		func(ctx context.Context) (err error) {
			p.TopLevel, err = r.audience(ctx, r.rules.Audience, "")
			return err
		},
		func(ctx context.Context) (err error) {
			p.Audiences, err = parallel.Map(ctx, r.rules.Audiences, r.audienceBlock)
			return err
		},
		func(ctx context.Context) (err error) {
			p.Excluded, err = r.read.Exclusions(ctx, r.rules.Exclude)
			return err
		},
		func(ctx context.Context) (err error) {
			p.Trainings, err = parallel.Map(ctx, r.rules.Trainings, r.requirement)
			return err
		})
	if err == nil {
		doubtPartialView(view, p, everyone, &r.read.Findings)
	}
	return account, p, err
}

// addUsers looks up the arguments that name users or their fields.
func (r nameResolver) addUsers(ctx context.Context, everyone *lookup.Users, p *policy.Policy) (err error) {
	if err = r.addDeniedUsers(everyone, p); err != nil {
		return err
	}
	p.Exceptions = r.exceptions(everyone)
	p.EndDates, err = r.endDates(ctx, everyone)
	if err != nil {
		return err
	}
	doubt, err := r.checkField(ctx, "identity_field", model.CleanName(p.IdentityField), everyone)
	if doubt.Present {
		r.read.Findings.Add(doubt.Value)
	}
	return err
}
