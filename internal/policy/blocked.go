package policy

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// blocked returns the sorted identities of the account's leavers and of deny_users, less those that a member has.
//
// It also returns each user outside the report who has one of them. That includes users who have not left:
// without them, a list would take a rehire outside the audience for their own closed account.
func (r *factReader) blocked(users []*model.User, report Report) (identities []string, outsiders []Outsider) {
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
		return nil, nil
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
			outsider := Outsider{UserID: u.ID, Identity: identity}
			if u.Status.HasLeft() {
				outsider.LeftAs = u.Status
			}
			outsiders = append(outsiders, outsider)
		}
	}
	return blocked.Sorted(), outsiders
}
