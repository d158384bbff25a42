package policy

import (
	"cmp"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Audience is the people who meet all that it gives. A nil part asks nothing.
type Audience struct {
	// A person is in any of Departments, in any of Groups, and in each of AllGroups.
	Departments       model.Area
	Groups, AllGroups []model.Roster
	UserIDs           model.Set
	FieldRules        []model.Rule

	// Block is the kind of block in which it is written, or "" for the top level. Problems point there.
	Block string
}

func (a *Audience) has(u *model.User) model.Verdict {
	verdict := model.YesIf(a.UserIDs == nil || a.UserIDs[u.ID])
	if a.Departments.IDs != nil {
		verdict = verdict.And(a.Departments.Has(cmp.Or(a.Block, "departments"), u))
	}
	if a.Groups != nil {
		verdict = verdict.And(u.InAnyGroup(cmp.Or(a.Block, "groups"), a.Groups))
	}
	for _, group := range a.AllGroups {
		verdict = verdict.And(group.Has(cmp.Or(a.Block, "all_groups"), u))
	}
	return verdict.And(model.AllOf(a.FieldRules, u))
}

// inAudience says whether the user meets the top level, and one of the blocks if there are any.
func (p *Policy) inAudience(u *model.User) model.Verdict {
	inABlock := model.YesIf(len(p.Audiences) == 0)
	for i := range p.Audiences {
		inABlock = inABlock.Or(p.Audiences[i].has(u))
	}
	return p.TopLevel.has(u).And(inABlock)
}

// areas returns the sorted department IDs of each part of the audience that names departments.
func (p *Policy) areas() [][]string {
	var areas [][]string
	for _, audience := range slices.Concat([]Audience{p.TopLevel}, p.Audiences) {
		if audience.Departments.IDs != nil {
			areas = append(areas, audience.Departments.IDs.Sorted())
		}
	}
	return areas
}
