package access

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Check returns the mistakes that show without reading the account, where one argument depends on another.
// It passes over any check that one of the unknown arguments could yet change.
func (r Rules) Check(unknown model.Set) []model.Problem {
	return slices.Concat(r.checkAudience(unknown), r.checkSubdepartments(unknown), r.checkTrainings(unknown))
}

func (r Rules) checkAudience(unknown model.Set) []model.Problem {
	var mistakes []model.Problem
	hasAudience := r.namesPeople() || len(r.Audiences) > 0
	mayGetOne := unknown.HasAny([]string{"everyone", "departments", "groups", "all_groups", "user_ids", "audience"})
	switch {
	case r.Everyone && hasAudience:
		mistakes = append(mistakes, model.Error("everyone", "Two audiences",
			"everyone is true, but departments, groups, all_groups, user_ids or an audience block is given too. "+
				"Keep one of them."))
	case !r.Everyone && !hasAudience && !mayGetOne:
		mistakes = append(mistakes, model.Error("everyone", "No audience",
			"Give departments, groups, all_groups, user_ids or an audience block, or set everyone = true. "+
				"At the top level, field_values only narrows an audience."))
	}

	if empty := slices.IndexFunc(r.Audiences, Audience.isEmpty); empty >= 0 && !unknown["audience"] {
		mistakes = append(mistakes, model.Error("audience", "Empty audience", fmt.Sprintf(
			"Audience block %d asks nothing, so everyone would match it. Give it departments, groups, all_groups, "+
				"user_ids or field_values.", empty+1)))
	}
	return mistakes
}

func (r Rules) checkTrainings(unknown model.Set) []model.Problem {
	var mistakes []model.Problem
	if len(r.Trainings) == 0 && r.RequireTraining && !unknown.HasAny([]string{"training", "require_training"}) {
		mistakes = append(mistakes, model.Error("", "No training",
			"The policy has no training block, so it would grant access to untrained people. If a dynamic block "+
				"makes them, its for_each is empty. Add one, or set require_training = false."))
	}

	names := model.Set{}
	for _, training := range r.Trainings {
		if names[training.name()] && !unknown["training"] {
			mistakes = append(mistakes, model.Error("training", "Repeated training name", fmt.Sprintf(
				"Two training blocks are called %q. Give each its own name; the default is the first of its courses.",
				training.name())))
		}
		names.Add(training.name())
		if len(training.Courses) > 1 && training.Name == "" && !unknown["training"] {
			mistakes = append(mistakes, model.Error("training", "One of these courses, or all?", fmt.Sprintf(
				"A training block has the courses %s, and any one of them would be enough. To need them all, make one "+
					"block for each. If one will do, give the block a name.", model.Quoted(training.Courses))))
		}
	}
	return mistakes
}

// checkSubdepartments finds an include_subdepartments that does nothing, beside departments that lack one.
func (r Rules) checkSubdepartments(unknown model.Set) []model.Problem {
	if unknown.HasAny([]string{"departments", "include_subdepartments", "audience"}) {
		return nil
	}
	doesNothing := func(a Audience) bool { return a.IncludeSubdepartments && a.Departments == nil }
	lacksIt := func(a Audience) bool { return !a.IncludeSubdepartments && a.Departments != nil }
	argument, where := "include_subdepartments", "into each audience block that has departments."
	switch {
	case doesNothing(r.Audience) && slices.ContainsFunc(r.Audiences, lacksIt):
	case lacksIt(r.Audience) && slices.ContainsFunc(r.Audiences, doesNothing):
		argument, where = "audience", "out of the audience block, to the top level."
	default:
		return nil
	}
	return []model.Problem{model.Error(argument, "Sub-departments are not included",
		"include_subdepartments applies only to the departments that stand beside it, and here there are none. "+
			"Move it "+where)}
}
