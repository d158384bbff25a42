package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/model"
)

func isNear(a, b string) bool { return levenshtein.ComputeDistance(a, b) <= 2 }

// doubtMisspeltDomains doubts a listed domain that nobody has, if a denied person has nearly that one.
func (j *judge) doubtMisspeltDomains(users []*model.User, denied []*Person) {
	if j.EmailDomains == nil {
		return
	}
	refused := model.Set{}
	for _, person := range denied {
		if domain := domainOf(person.User.Email()); domain != "" && !slices.Contains(j.EmailDomains, domain) {
			refused.Add(domain)
		}
	}
	if len(refused) == 0 {
		return
	}

	inUse := model.Set{}
	for _, u := range users {
		inUse.Add(domainOf(u.Email()))
	}
	for _, listed := range inUse.Missing(j.EmailDomains) {
		near := slices.DeleteFunc(refused.Sorted(), func(domain string) bool {
			isHalfOfIt := !strings.Contains(listed, ".") && slices.Contains(strings.Split(domain, "."), listed)
			return !isNear(listed, domain) && !isHalfOfIt
		})
		if len(near) > 0 {
			j.findings.Add(model.Doubt("email_domains", "Possibly misspelt domain", fmt.Sprintf(
				"Nobody in the account has an email at %q, but people at %s were denied. Correct or remove the entry.",
				listed, model.Quoted(near))))
		}
	}
}

// doubtMisspeltStatuses doubts a listed status that no result has, if some have nearly that one.
func (j *judge) doubtMisspeltStatuses() {
	for _, training := range j.Trainings {
		undocumented := slices.DeleteFunc(slices.Clone(training.Statuses), func(status string) bool {
			return (&model.Result{Status: status}).HasKnownStatus()
		})
		if len(undocumented) == 0 {
			continue
		}
		inUse := model.Set{}
		addStatuses(inUse, training.Passes)
		for _, listed := range undocumented {
			near := slices.DeleteFunc(inUse.Sorted(), func(status string) bool {
				return !isNear(model.Fold(listed), status) || model.ContainsName(training.Statuses, status)
			})
			if len(near) > 0 && !inUse[model.Fold(listed)] {
				j.findings.Add(model.Doubt("training", "Possibly misspelt status", fmt.Sprintf(
					"No result for the training %q has the status %q, but some have %s. Correct or remove the entry.",
					training.Name, listed, model.Quoted(near))))
			}
		}
	}
}

func addStatuses(statuses model.Set, courses []model.Transcript) {
	for _, course := range courses {
		addStatuses(statuses, course.Parts)
		for _, results := range course.Results {
			for _, result := range results {
				statuses.Add(model.Fold(result.Status))
			}
		}
	}
}
