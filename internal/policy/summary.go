package policy

import (
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
)

// SummaryFormat turns a Summary into the string that a policy outputs as its decision.
// A key may be added within a version, if a list that does not know it still decides as it did.
var SummaryFormat = packed.Format[Summary]{Kind: "ispring-decision", Version: 1}

// Summary is what an access list needs to know of a Decision. It holds no current time,
// and nobody outside the audience but leavers, denied users and those who share their identities.
type Summary struct {
	Members       []Member  `json:"members"`
	Refused       []Refusal `json:"refused"`
	DeniedUserIDs []string  `json:"denied"`

	// The rest is empty in a decision from 0.3.0.

	// Blocked is the users behind Decision.Blocked, less those who are in Refused.
	Blocked       []Refusal `json:"blocked,omitempty"`
	IdentityField string    `json:"identity_field,omitempty"`
	// Areas has the sorted department IDs of each part of the audience that names departments.
	Areas [][]string `json:"areas,omitempty"`

	// The rest is empty in a decision from 0.4.0 too.

	Namesakes []Namesake `json:"namesakes,omitempty"`
	// Retakes is empty unless a training has keep_during_retake.
	Retakes Retakes `json:"retakes,omitzero"`
}

// Member is someone who should have access.
type Member struct {
	UserID       string `json:"id"`
	Identity     string `json:"identity"`
	End          End    `json:"end"`
	Reason       string `json:"why"`
	DepartmentID string `json:"department,omitempty"`
}

// Refusal is someone who should have no access.
type Refusal struct {
	UserID   string `json:"id"`
	Identity string `json:"identity"`
	Reason   string `json:"why"`
	HasLeft  bool   `json:"left,omitempty"`
}

// Namesake is someone outside the audience who has not left, and has the identity of a blocked user.
type Namesake struct {
	UserID   string `json:"id"`
	Identity string `json:"identity"`
}

// Summary summarises a decision that was made under this policy.
func (d Decision) Summary(policy Policy) Summary {
	summary := Summary{
		DeniedUserIDs: policy.DeniedUserIDs.Sorted(), IdentityField: policy.IdentityField, Areas: policy.areas(),
		Namesakes: d.namesakes, Retakes: d.retakes,
	}
	for _, p := range d.Members {
		end := Never
		if p.Ends.Present {
			end = endAt(p.Ends.Value)
		}
		summary.Members = append(summary.Members, Member{p.User.ID, p.Identity, end, p.whyMember(), p.User.DepartmentID})
	}
	refused := model.Set{}
	for _, p := range d.Denied {
		summary.Refused = append(summary.Refused, Refusal{p.User.ID, p.Identity, p.whyDenied(), p.User.Status.HasLeft()})
		refused.Add(p.User.ID)
	}
	for _, blocked := range d.blockedUsers {
		if !refused[blocked.UserID] {
			summary.Blocked = append(summary.Blocked, blocked)
		}
	}
	return summary
}

// whyMember gives no dates, so that state holds training dates only for those who ask for evidence.
func (p *Person) whyMember() string {
	if p.exception.IsYes() {
		return "has an exception: " + p.exception.reason
	}
	var notYetRequired []string
	for _, proof := range p.proofs {
		if !proof.ruling().IsYes() {
			return "is in the audience, and within a joiner's grace"
		}
		if !proof.IsYes() {
			notYetRequired = append(notYetRequired, proof.name)
		}
	}
	switch {
	case len(notYetRequired) > 0:
		return "is in the audience, and has still to take " + strings.Join(notYetRequired, " and ")
	case len(p.proofs) > 0:
		return TrainedDetail
	}
	return "is in the audience"
}

func (p *Person) whyDenied() string {
	details := make([]string, len(p.Reasons))
	for i, reason := range p.Reasons {
		details[i] = reason.Detail
	}
	return strings.Join(details, ReasonSeparator)
}
