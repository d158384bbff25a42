package policy

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// outsiders returns each user outside the report who has the identity of a leaver or of someone in deny_users, unless a
// member has it. That includes users who have not left: without them, a list would take a rehire outside the
// audience for their own closed account.
func (r *factReader) outsiders(users []*model.User, report Report) (outsiders []Outsider) {
	blocked := model.Set{}
	for _, u := range users {
		if u.Status.HasLeft() || r.DeniedUserIDs[u.ID] {
			identity, _ := r.identities.field.Of(u)
			blocked.Add(identity)
		}
	}
	delete(blocked, "")
	for _, member := range report.Members {
		delete(blocked, member.Identity)
	}
	if len(blocked) == 0 {
		return nil
	}

	inReport := make(model.Set, len(users))
	for _, judgement := range slices.Concat(report.Members, report.Refused) {
		inReport.Add(judgement.UserID)
	}
	for _, u := range users {
		if inReport[u.ID] {
			continue
		}
		if identity, _ := r.identities.field.Of(u); blocked[identity] {
			outsider := Outsider{UserID: u.ID, Identity: model.HashOf(identity)}
			if u.Status.HasLeft() {
				outsider.LeftAs = u.Status
			}
			outsiders = append(outsiders, outsider)
		}
	}
	return outsiders
}
