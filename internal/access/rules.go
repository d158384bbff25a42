// Package access joins a policy as people write it to the account: it looks up every
// name through directory, and hands the records to policy for the decision.
package access

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/selection"
)

// Rules is a policy as it is written. Departments, groups, courses and users are names or IDs.
type Rules struct {
	Audience
	Audiences []Audience
	Everyone  bool
	Exclude   selection.ExcludedPlaces
	DenyUsers []string

	Trainings       []Training
	RequireTraining bool
	EndDates        []EndDate
	Exceptions      []Exception

	policy.Options
	AllowEmpty bool
}

// expectsNobody reports whether a result with no member is no surprise.
func (r Rules) expectsNobody() bool {
	mayHaveSomeone := func(a Audience) bool { return a.UserIDs == nil || len(a.UserIDs) > 0 }
	blocksAreEmpty := len(r.Audiences) > 0 && !slices.ContainsFunc(r.Audiences, mayHaveSomeone)
	return r.AllowEmpty || !mayHaveSomeone(r.Audience) || blocksAreEmpty
}

// Defaults is the rules before any argument is given.
var Defaults = Rules{RequireTraining: true, Options: policy.Options{IdentityField: model.EmailField, WarnDays: 30}}

// Audience is one audience block, or the same arguments at the top level.
type Audience struct {
	Departments, Groups, AllGroups []string
	IncludeSubdepartments          bool
	UserIDs                        []string
	FieldValues                    map[string]string
}

// namesPeople leaves out FieldValues, which at the top level only narrows.
func (a Audience) namesPeople() bool {
	return a.Departments != nil || a.Groups != nil || a.AllGroups != nil || a.UserIDs != nil
}

func (a Audience) isEmpty() bool { return !a.namesPeople() && len(a.FieldValues) == 0 }

// Training is one training block.
type Training struct {
	Name    string
	Courses []string
	// Proof is ByPass, ByCertificate or ByEither. "" is ByPass.
	Proof               string
	ValidForDays        int
	Since, RequiredFrom model.Optional[time.Time]
	Statuses            []string
	KeepDuringRetake    model.Optional[bool]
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

// EndDate is one end_date block.
type EndDate struct {
	Field      string
	IsOptional bool
	// OptionalFor allows a blank only to people who have all of these profile values.
	OptionalFor map[string]string
	// DateOrder is policy.DayFirst, policy.MonthFirst or "".
	DateOrder string
}

// Exception is one exception block.
type Exception struct {
	User, Reason string
	Until        model.Optional[time.Time]
}
