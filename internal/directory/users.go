package directory

import (
	"context"

	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// Users is a read of ispring_users, from top to bottom. It fetches what the query needs, and then selects.
//
// Each step starts as soon as its own inputs are there. Steps that need the same list share one request for it.
// Of several mistakes, that of the first step is reported.
func (r *Reader) Users(ctx context.Context, q selection.Query) (selection.Result, error) {
	if err := q.Check(); err != nil {
		return selection.Result{}, err
	}
	q = q.Cleaned()
	fetch := usersFetch{r, q, &selection.Account{Now: r.now()}}

	err := parallel.Run(ctx,
		fetch.departmentsAndGroupsByName,
		fetch.excludedDepartments,
		fetch.excludedGroupsExist,
		fetch.everyoneToFindNamedUsers,
		func(ctx context.Context) error {
			if err := fetch.candidates(ctx); err != nil || q.MatchesNobody() {
				return err
			}
			return parallel.Run(ctx,
				fetch.excludedMembers,
				fetch.fields,
				fetch.view,
				fetch.passesOfAnyStatus,
				fetch.smartMembers,
				fetch.managers,
			)
		},
		fetch.passesOfActiveUsers,
		fetch.certificates,
		fetch.listOfGroups,
		fetch.tree,
	)
	if err != nil {
		return selection.Result{}, err
	}
	return selection.Select(q, *fetch.account, &r.Findings)
}
