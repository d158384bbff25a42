package access

import (
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/policy"
)

// Result is a policy's report, with the two outputs that are made from it.
type Result struct {
	policy.Report
	// PackedDecision is what an access list takes as its decision.
	PackedDecision string
	// Evidence is "" unless the rules ask for it.
	Evidence string
}

// Evaluate reads what the rules need, and applies them. The policy's problems go to the read's findings.
func Evaluate(ctx context.Context, read *directory.Reader, rules Rules) (Result, error) {
	if mistakes := rules.Check(nil); len(mistakes) > 0 {
		return Result{}, mistakes[0]
	}
	read.Findings.Add(rules.notices()...)
	r := resolver{read, rules}
	account, resolved, err := r.resolve(ctx)
	if err != nil {
		return Result{}, err
	}

	report := policy.Decide(account, resolved, read.Now())
	read.Findings.Add(report.Findings.All()...)
	if err := r.reportNearlyDenied(ctx, resolved.DeniedUserIDs, report.Members); err != nil {
		return Result{}, err
	}

	if len(report.Members) == 0 && !rules.expectsNobody() {
		read.Findings.Add(model.Notice("", "Policy with no member", report.WhyNoMembers(account, resolved)+
			"\n\nIf the policy may be empty, set allow_empty = true."))
	}

	result := Result{Report: report}
	if rules.IncludeEvidence {
		result.Evidence = report.EvidenceCSV()
	}
	result.PackedDecision, err = report.Decision.Pack()
	return result, err
}

// resolve turns every name in the rules into records. The reads run side by side, each filling its own fields.
func (r resolver) resolve(ctx context.Context) (policy.Account, policy.Policy, error) {
	var account policy.Account
	p := policy.Policy{Options: r.rules.Options}
	err := parallel.Run(ctx,
		func(ctx context.Context) error { return r.addUsers(ctx, &account, &p) },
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
	return account, p, err
}

func (r resolver) addUsers(ctx context.Context, account *policy.Account, p *policy.Policy) (err error) {
	account.Users, err = r.read.Everyone(ctx)
	if err != nil {
		return err
	}
	p.DeniedUserIDs, p.DenyEntries, err = r.deniedUsers(ctx)
	if err != nil {
		return err
	}
	p.Exceptions, err = r.exceptions(ctx)
	if err != nil {
		return err
	}
	p.EndDates, err = r.endDates(ctx, account.Users)
	if err != nil {
		return err
	}
	return r.read.RequireField(ctx, "identity_field", model.CleanName(p.IdentityField), account.Users)
}
