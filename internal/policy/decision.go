package policy

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/training"
)

// A key may be added within a version, if a list that does not know it still decides as it did.
var decisionFormat = packed.Format[Decision]{Kind: "ispring-decision", Version: 3}

// Decision is what a policy tells a list: its terms, and the facts that they apply to.
type Decision struct {
	Terms Terms `json:"terms"`
	// AsOf stands for the time of the read. It is when time last changed anyone's judgement, so that the decision
	// stays the same until another one changes.
	AsOf time.Time `json:"as_of,omitzero"`
	// People is everyone in the audience or in a running exception.
	People    []*Person  `json:"people"`
	Outsiders []Outsider `json:"outsiders,omitempty"`

	DeniedUserIDs []string `json:"denied,omitempty"`
	// DenyEntries has the IDs of the users whom each entry of deny_users names now, by the model.Fold of the entry.
	DenyEntries map[string][]string `json:"deny_entries,omitempty"`
	// Audience lets a list say why someone is no longer in it.
	Audience model.AudienceOutline `json:"audience,omitzero"`
}

// Terms is the part of a policy that turns the facts about a person into a Judgement.
type Terms struct {
	Trainings  []training.Requirement `json:"trainings,omitempty"`
	DateFields []DateField            `json:"end_fields,omitempty"`
	GraceDays  int                    `json:"grace_days,omitempty"`
	WarnDays   int                    `json:"warn_days"`
	// IdentityField may be "" in a stored decision.
	IdentityField   model.IdentityField `json:"identity_field"`
	EmailDomains    []string            `json:"email_domains,omitempty"`
	IncludeEvidence bool                `json:"include_evidence,omitempty"`
}

// KeepsPasses reports whether any training has keep_during_retake.
func (t Terms) KeepsPasses() bool {
	return slices.ContainsFunc(t.Trainings, func(r training.Requirement) bool { return r.KeepDuringRetake })
}

// Outsider is a user outside the audience who has left, is in deny_users, or has the identity of such a user.
type Outsider struct {
	UserID string `json:"id"`
	// Identity is a hash, so that state does not list the email of everyone who ever left.
	Identity model.IdentityHash `json:"identity"`
	// LeftAs is the status of one who has left, or "".
	LeftAs model.Status `json:"left,omitempty"`
}

// Pack gives the string that a policy outputs.
func (d Decision) Pack() (string, error) { return decisionFormat.Pack(d) }
