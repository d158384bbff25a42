package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// An entry that nothing in the account has may be misspelt, if something has nearly that entry.
// The doubts made here become verdicts, so they are raised only for someone who is refused for that alone.

func isNear(a, b string) bool { return levenshtein.ComputeDistance(a, b) <= 2 }

// misspeltDomains returns a doubt for each domain in use that a listed one may have been meant as.
func misspeltDomains(listed []string, inUse model.Set) map[string]model.Problem {
	doubts := map[string]model.Problem{}
	for _, unused := range inUse.Missing(listed) {
		for domain := range inUse {
			isHalfOfIt := slices.Contains(strings.Split(domain, "."), unused)
			if isNear(unused, domain) || isHalfOfIt {
				doubts[domain] = model.Doubt("email_domains", "Possibly misspelt domain", fmt.Sprintf(
					"Nobody in the account has an email at %q, but people at %q were refused for their domain alone. "+
						"Correct or remove the entry.", unused, domain))
			}
		}
	}
	return doubts
}

// misspeltStatuses returns a doubt for each result status in use that a listed one may have been meant as.
func misspeltStatuses(requirement training.Requirement) map[string]model.Problem {
	undocumented := slices.DeleteFunc(slices.Clone(requirement.Statuses), func(status string) bool {
		return (&model.Result{Status: status}).HasKnownStatus()
	})
	if len(undocumented) == 0 {
		return nil
	}
	inUse := model.Set{}
	addStatuses(inUse, requirement.Passes)

	doubts := map[string]model.Problem{}
	for _, listed := range undocumented {
		for status := range inUse {
			if !inUse[model.Fold(listed)] && isNear(model.Fold(listed), status) {
				doubts[status] = model.Doubt("training", "Possibly misspelt status", fmt.Sprintf(
					"No result for the training %q has the status %q, but some have %q. Correct or remove the entry.",
					requirement.Name, listed, status))
			}
		}
	}
	return doubts
}

// addStatuses leaves out those that are certainly not a pass, since nobody means to list one of them.
func addStatuses(statuses model.Set, courses []model.Transcript) {
	for _, course := range courses {
		addStatuses(statuses, course.Parts)
		for _, results := range course.Results {
			for _, result := range results {
				if !result.HasFailingStatus() {
					statuses.Add(model.Fold(result.Status))
				}
			}
		}
	}
}
