package policy

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// Person is the facts about one user that a policy's terms are applied to. None of them depends on the time.
type Person struct {
	UserID string `json:"id"`
	Login  string `json:"login,omitempty"`
	// Identity is "" if the user has no usable one, and IdentityFault then says why.
	Identity      string              `json:"identity,omitempty"`
	IdentityFault model.IdentityFault `json:"identity_fault,omitempty"`
	Contact
	DepartmentID string       `json:"department,omitempty"`
	Status       model.Status `json:"status"`

	// Each of these speaks against the person, so for most people all are a plain no.
	IsNotActive       model.Verdict `json:"not_active,omitzero"`
	IsDenied          model.Verdict `json:"denied,omitzero"`
	IsOutsideAudience model.Verdict `json:"outside_audience,omitzero"`
	IsExcluded        model.Verdict `json:"excluded,omitzero"`
	HasNoIdentity     model.Verdict `json:"no_identity,omitzero"`
	IsOutsideDomains  model.Verdict `json:"outside_domains,omitzero"`
	SharesIdentity    model.Verdict `json:"shared_identity,omitzero"`
	SharedWith        OtherUser     `json:"shared_with,omitzero"`
	// ExcludedDepartment and ExcludedGroups are the names of those that exclude the person.
	ExcludedDepartment string   `json:"excluded_department,omitempty"`
	ExcludedGroups     []string `json:"excluded_groups,omitempty"`

	// AddedAt is filled only if the terms give joiners a grace. HidesAddedAt is unsure if it could not be read.
	AddedAt      model.Optional[time.Time] `json:"added,omitzero"`
	HidesAddedAt model.Verdict             `json:"added_unreadable,omitzero"`
	// Exception is the running one that lasts longest, or nil.
	Exception *Waiver `json:"exception,omitempty"`

	// Trainings and EndDates have an entry for each of those in the terms, unless the user is not active.
	Trainings []training.Records `json:"trainings,omitempty"`
	EndDates  []DateValue        `json:"end_dates,omitempty"`

	// conclusion takes the place of most facts, in a stored decision that lacks them.
	conclusion *conclusion
}

// Contact is how to name a person and whom to tell about them. It decides nothing.
type Contact struct {
	// Name is filled only for evidence.
	Name         string `json:"name,omitempty"`
	Email        string `json:"email,omitempty"`
	ManagerEmail string `json:"manager,omitempty"`
}

// OtherUser is someone who has a person's identity too.
type OtherUser struct {
	Label   string `json:"label"`
	HasLeft bool   `json:"left,omitempty"`
}

// Waiver is what an exception gives a person.
type Waiver struct {
	Until  time.Time `json:"until"`
	Reason string    `json:"reason"`
	// Doubt is uncertain if the exception only nearly names the person.
	Doubt model.Verdict `json:"doubt,omitzero"`
}

// Clone returns a copy whose trainings and end dates can be changed.
func (p *Person) Clone() *Person {
	c := *p
	c.Trainings, c.EndDates = slices.Clone(p.Trainings), slices.Clone(p.EndDates)
	for i, records := range c.Trainings {
		c.Trainings[i] = records.Clone()
	}
	return &c
}
