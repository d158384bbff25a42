package access

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// reportNearlyDenied finds the users whom an entry of deny_users does not name, although it reads the same as their
// login or email. That is a doubt if they are a member, and otherwise a notice.
func (r resolver) reportNearlyDenied(ctx context.Context, denied model.Set, members []*policy.Judgement) error {
	for _, entry := range r.rules.DenyUsers {
		nearMisses, err := r.read.NearMisses(ctx, r.userKey("deny_users", entry))
		if err != nil {
			return err
		}
		for _, near := range nearMisses {
			problem := model.Notice("deny_users", "Nearly denied user", fmt.Sprintf(
				"The entry %q does not deny these users, although it reads the same as their login or email. "+
					"Add their IDs to deny them too, or correct their profiles.", entry))
			if slices.ContainsFunc(members, func(m *policy.Judgement) bool { return m.UserID == near.User.ID }) {
				problem.Severity = model.IsDoubt
			}
			if !denied[near.User.ID] {
				r.read.Findings.AddUserCase(problem, near.User, near.String())
			}
		}
	}
	return nil
}

// doubtNearlyExcepted doubts an exception that names someone who is not active, and nearly names someone who is.
func (r resolver) doubtNearlyExcepted(ctx context.Context, entry string, named *model.User) error {
	nearMisses, err := r.read.NearMisses(ctx, r.userKey("exception", entry))
	for _, near := range nearMisses {
		if named.Status != model.Active && near.User.Status == model.Active {
			r.read.Findings.AddUserCase(model.Doubt("exception", "Nearly matching user", fmt.Sprintf(
				"The exception for %q names a user who is not active, and may be meant for one of these. "+
					"Name the user by ID, or correct their profile.", entry)), near.User, near.String())
		}
	}
	return err
}
