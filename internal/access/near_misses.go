package access

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// reportNearlyDenied finds the users whom an entry of deny_users does not name, although it reads the same as their
// login or email. That is a doubt if they are a member, and otherwise a notice.
func (r nameResolver) reportNearlyDenied(everyone *lookup.Users, denied model.Set, members []*policy.Judgement) {
	for _, entry := range r.rules.DenyUsers {
		for _, near := range everyone.NearMisses(r.userKey("deny_users", entry)) {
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
}

// doubtNearlyExcepted doubts an exception that names someone who is not active, and nearly names someone who is.
func (r nameResolver) doubtNearlyExcepted(everyone *lookup.Users, entry string, named *model.User) {
	for _, near := range everyone.NearMisses(r.userKey("exception", entry)) {
		if named.Status != model.Active && near.User.Status == model.Active {
			r.read.Findings.AddUserCase(model.Doubt("exception", "Nearly matching user", fmt.Sprintf(
				"The exception for %q names a user who is not active, and may be meant for one of these. "+
					"Name the user by ID, or correct their profile.", entry)), near.User, near.String())
		}
	}
}
