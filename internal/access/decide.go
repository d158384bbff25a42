package access

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Result is a decision and its evidence.
type Result struct {
	policy.Decision
	// PackedSummary is what an access list takes as its decision.
	PackedSummary string
	// EvidenceCSV is "" unless the rules ask for it.
	EvidenceCSV string
}

// Decide reads what the rules need, and applies them. Doubts and notices go to the read's findings.
func Decide(ctx context.Context, read *directory.Read, rules Rules) (Result, error) {
	if mistakes := rules.Check(nil); len(mistakes) > 0 {
		return Result{}, mistakes[0]
	}
	now := read.Now()
	account, resolved, err := resolve(ctx, read, rules, now)
	if err != nil {
		return Result{}, err
	}

	result := Result{Decision: policy.Decide(account, resolved, now)}
	if err := result.Findings.Err(); err != nil {
		return Result{}, err
	}
	read.Findings.Add(result.Findings.Warnings()...)
	if result.PackedSummary, err = policy.SummaryFormat.Pack(result.Summary(resolved)); err != nil {
		return Result{}, err
	}
	if rules.IncludeEvidence {
		result.EvidenceCSV, err = result.Decision.EvidenceCSV(resolved.Trainings)
	}
	return result, err
}

// resolve turns every name in the rules into records. The reads run side by side, each filling its own fields.
func resolve(
	ctx context.Context, read *directory.Read, rules Rules, now time.Time,
) (account policy.Account, p policy.Policy, err error) {
	p = policy.Policy{
		GraceDays:           rules.JoinerGraceDays,
		IdentityField:       model.CleanName(rules.IdentityField),
		AllowReusedIdentity: rules.AllowReusedIdentity,
		WarnDays:            rules.WarnDays,
		Trainings:           make([]policy.Training, len(rules.Trainings)),
	}
	for _, domain := range rules.EmailDomains {
		p.EmailDomains = append(p.EmailDomains, model.Identity(domain))
	}

	reads, ctx := errgroup.WithContext(ctx)
	r := resolver{read}
	reads.Go(func() (err error) {
		if account.Users, err = read.Everyone(ctx); err != nil {
			return err
		}
		if p.DeniedUserIDs, err = r.deniedUsers(ctx, rules.DenyUsers); err != nil {
			return err
		}
		if p.Exceptions, err = r.exceptions(ctx, rules.Exceptions, now); err != nil {
			return err
		}
		return read.RequireField(ctx, "identity_field", p.IdentityField, account.Users)
	})
	reads.Go(func() (err error) {
		if p.Departments, err = r.departments(ctx, "departments", rules.Departments,
			rules.IncludeSubdepartments); err != nil {
			return err
		}
		if p.ExcludedDepartments, err = r.departments(ctx, "exclude_departments", rules.ExcludeDepartments,
			true); err != nil {
			return err
		}
		account.Departments = r.departmentsForManagers(ctx)
		return nil
	})
	reads.Go(func() (err error) {
		if p.Groups, err = r.audienceGroups(ctx, "groups", rules.Groups); err != nil {
			return err
		}
		if p.AllGroups, err = r.audienceGroups(ctx, "all_groups", rules.AllGroups); err != nil {
			return err
		}
		p.ExcludedGroups, err = r.excludedGroups(ctx, rules.ExcludeGroups)
		return err
	})
	for i, training := range rules.Trainings {
		reads.Go(func() (err error) {
			p.Trainings[i], err = r.training(ctx, training)
			return err
		})
	}
	err = reads.Wait()
	return account, p, err
}
