// Package access joins a policy as people write it to the account: it looks up every
// name through directory, and hands the records to policy for the decision.
package access

import (
	"fmt"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Rules is a policy as it is written. Departments, groups, courses and users are names or IDs.
type Rules struct {
	Departments, Groups, AllGroups    []string
	IncludeSubdepartments, Everyone   bool
	ExcludeDepartments, ExcludeGroups []string
	DenyUsers                         []string

	Trainings       []Training
	RequireTraining bool
	Exceptions      []Exception

	policy.Options
	IncludeEvidence bool
}

// Defaults is the rules before any argument is given.
var Defaults = Rules{RequireTraining: true, Options: policy.Options{IdentityField: model.EmailField, WarnDays: 30}}

// Training is one training block.
type Training struct {
	Name    string
	Courses []string
	// Proof is ByPass, ByCertificate or ByEither. "" is ByPass.
	Proof        string
	ValidForDays int
	Since        model.Optional[time.Time]
	Statuses     []string
}

// What can prove a training.
const (
	ByPass        = "pass"
	ByCertificate = "certificate"
	ByEither      = "either"
)

// name defaults to the first course, as it was written.
func (t Training) name() string {
	if t.Name == "" && len(t.Courses) > 0 {
		return t.Courses[0]
	}
	return t.Name
}

// Exception is one exception block.
type Exception struct {
	User, Reason string
	Until        model.Optional[time.Time]
}

// Check returns the mistakes that show without reading the account, where one argument depends on another.
// It passes over any check that one of the unknown arguments could yet change.
func (r Rules) Check(unknown model.Set) []model.Problem {
	var mistakes []model.Problem
	hasAudience := r.Departments != nil || r.Groups != nil || r.AllGroups != nil
	switch {
	case r.Everyone && hasAudience:
		mistakes = append(mistakes, model.Error("everyone", "Two audiences",
			"everyone is true, but departments, groups or all_groups is given too. Keep one of them."))
	case !r.Everyone && !hasAudience && !unknown.HasAny([]string{"everyone", "departments", "groups", "all_groups"}):
		mistakes = append(mistakes, model.Error("everyone", "No audience",
			"Give departments, groups or all_groups, or set everyone = true."))
	}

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
	}
	return mistakes
}
