package access

import (
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// Observe reads what an access list needs to refresh itself, from the lists that policies read anyway.
func Observe(ctx context.Context, d *directory.Directory) (grants.Account, error) {
	read := d.NewReader(false) // The policy reports any doubt about these lists.
	var everyone *lookup.Users
	var departments []model.Department
	err := parallel.Run(ctx, parallel.Into(&everyone, read.Everyone), func(ctx context.Context) error {
		departments, _ = d.PlainDepartments(ctx) // Without their names, a reason gives the department's ID.
		return nil
	})
	if err != nil {
		return grants.Account{}, err
	}
	return grants.Account{Users: everyone.Items, DepartmentNames: model.DepartmentNames(departments)}, nil
}

// MostUsersAsked is how many users a refresh asks for one by one. The rest are asked for in later runs.
const MostUsersAsked = 200

// AskFor asks iSpring what has become of the first few of these users, whom its list lacks.
func AskFor(ctx context.Context, d *directory.Directory, userIDs []string) map[string]grants.ObservedUser {
	userIDs = userIDs[:min(len(userIDs), MostUsersAsked)]
	answers, _ := parallel.Map(ctx, userIDs, func(ctx context.Context, id string) (grants.ObservedUser, error) {
		return grants.Unlisted(d.AskForUser(ctx, id)), nil // A failure is an answer too.
	})
	byID := map[string]grants.ObservedUser{}
	for i, answer := range answers {
		byID[userIDs[i]] = answer
	}
	return byID
}
