package policy

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// inAudience says whether the user meets the top level, and one of the blocks if there are any.
func (p *Policy) inAudience(u *model.User) model.Verdict {
	inABlock := model.YesIf(len(p.Audiences) == 0)
	for i := range p.Audiences {
		inABlock = inABlock.Or(p.Audiences[i].Has(u))
	}
	return p.TopLevel.Has(u).And(inABlock)
}

// areas returns the sorted department IDs of each part of the audience that names departments.
func (p *Policy) areas() [][]string {
	var areas [][]string
	for _, audience := range slices.Concat([]model.Audience{p.TopLevel}, p.Audiences) {
		if audience.Departments.IDs != nil {
			areas = append(areas, audience.Departments.IDs.Sorted())
		}
	}
	return areas
}
