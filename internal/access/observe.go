package access

import (
	"cmp"
	"context"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/grants"
)

// Observe brings an access list's facts up to date, from the lists that policies read anyway.
// If the users cannot be read, it returns the error, with the new time and the users as they were known.
func Observe(ctx context.Context, d *directory.Directory, known grants.Facts) (grants.Facts, error) {
	read := d.NewRead(false) // The policy reports any doubt about these lists.
	everyone, err := read.Everyone(ctx)
	if err != nil {
		return grants.Facts{Now: d.Now(), Users: known.Users}, err
	}

	names := map[string]string{}
	departments, _ := read.Departments(ctx, "") // Without their names, a reason gives the department's ID.
	for _, department := range departments {
		names[department.ID] = department.Name
	}

	facts := grants.Facts{Now: d.Now(), Users: make(map[string]grants.UserFacts, len(known.Users))}
	for id := range known.Users {
		facts.Users[id] = grants.UserFacts{IsMissing: true}
	}
	for _, u := range everyone {
		if _, isWanted := known.Users[u.ID]; isWanted {
			facts.Users[u.ID] = grants.UserFacts{Status: u.Status, Department: cmp.Or(names[u.DepartmentID], u.DepartmentID)}
		}
	}
	return facts, nil
}
