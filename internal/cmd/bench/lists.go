package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// listed is a policy and its access list.
var listed = policyWith(`
resource "ispring_access_list" "all" {
  name         = "all"
  decision     = data.ispring_access_policy.all.decision
  max_removals = 5
}
locals { result = keys(ispring_access_list.all.grants) }`)

// benchLists times plans that change nothing, printed for people, in an account where half the users are inactive.
func benchLists(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	printCells(out, "Members", "Inactive users", "Policy alone", "With a list", "Times as long",
		"Provider MiB", "CLI MiB", "Requests")
	printCells(out, slices.Repeat([]string{"---:"}, 8)...)

	for _, members := range o.sizes {
		account := ispringtest.Generate(2*members, 100)
		account.AddCourse()
		for i := range members {
			account.Users[2*i].Status = ispringtest.Inactive
		}
		results, err := compare(ctx, tools, account, 0, o.runs, aloneAndWith(listed))
		if err != nil {
			return err
		}
		alone, withList := results[0], results[1]
		if alone.people != withList.people {
			return fmt.Errorf("the list granted other people: %s against %s", withList.people, alone.people)
		}
		printCells(out, fmt.Sprint(members), fmt.Sprint(members), alone.timing(), withList.timing(),
			withList.timesAsLongAs(alone),
			both(results, func(r result) int64 { return r.peakBytes >> 20 }),
			both(results, func(r result) int64 { return r.cliPeakBytes >> 20 }),
			both(results, func(r result) int64 { return int64(r.requests) }))
	}
	return nil
}
