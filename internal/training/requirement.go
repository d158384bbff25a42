// Package training is the one rule for what counts as training: passes, learning tracks and certificates.
// Policies, filters and the lists of results and certificates all go by it.
package training

import (
	"time"

	"terraform-provider-ispring/internal/model"
)

// Requirement is met by a pass in any of Passes, and by a certificate in any of Certificates.
type Requirement struct {
	Name         string             `json:"name"`
	Passes       []model.Transcript `json:"passes,omitempty"`
	Certificates []model.Transcript `json:"certificates,omitempty"`
	// ValidForDays is how long a pass, or a certificate's issue, counts. Zero is for ever.
	ValidForDays int `json:"valid_for_days,omitempty"`
	// Since is the earliest moment at which one counts.
	Since model.Optional[time.Time] `json:"since,omitzero"`
	// Statuses is the result statuses that are a pass. Nil is the usual ones.
	Statuses []string `json:"statuses,omitempty"`
	// RequiredFrom is the moment until which a policy waives the requirement. It changes no proof.
	RequiredFrom model.Optional[time.Time] `json:"required_from,omitzero"`
	// KeepDuringRetake has a list count a pass that a retake hides. With RetakeIsUndecided, the policy does not say,
	// so such a pass makes its person uncertain.
	KeepDuringRetake  bool `json:"keep_during_retake,omitempty"`
	RetakeIsUndecided bool `json:"retake_undecided,omitempty"`
}

// StoresPasses reports whether a list must remember the rows, in case a retake hides them.
func (r Requirement) StoresPasses() bool { return r.KeepDuringRetake || r.RetakeIsUndecided }

// Outline returns the requirement without anyone's rows.
func (r Requirement) Outline() Requirement {
	r.Passes, r.Certificates = model.Outlines(r.Passes), model.Outlines(r.Certificates)
	return r
}

// MayEverCount reports whether a row has a date, and counts under these terms or could under others.
func (r Requirement) MayEverCount(source Source, row Row) bool {
	if !row.Date.Present || row.Flaws.Has(model.ResultStatusPart, model.ExpiryPart) {
		return false
	}
	result := model.Result{Status: row.Status}
	return source.IsCertificate || !result.HasFailingStatus() || result.HasStatus(r.Statuses)
}
