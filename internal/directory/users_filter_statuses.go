package directory

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// statusRule keeps users who have any of the statuses.
func statusRule(statuses []string, endedAsInactive bool) model.Rule {
	wants := func(status model.Status) bool { return slices.Contains(statuses, string(status)) }
	cannotTell := endedAsInactive && wants(model.Inactive) != wants(model.EmploymentEnded)

	// Only the code 1 is active, so an unknown code matters only to a filter that wants other users too.
	ifUnknown := model.IsDoubt
	if onlyActive(statuses) {
		ifUnknown = model.IsNotice
	}

	return func(u *model.User) model.Verdict {
		flaw, unreadable := u.Flaws.In(model.StatusPart)
		switch {
		case unreadable:
			return model.Unreadable("statuses", flaw)
		case u.Status == model.UnknownStatus:
			return u.LeftOutForUnknownStatus("statuses", ifUnknown)
		case u.Status == model.Inactive && cannotTell:
			return model.Unsure(model.Error("statuses", "Cannot tell inactive from employment_ended",
				"These users came from GET /users or GET /user, which report both as inactive. Ask for both or for "+
					"neither. Those calls are used when page_size is 0, or the service has no GET /users/v2."), "")
		}
		return model.YesIf(wants(u.Status))
	}
}

func onlyActive(statuses []string) bool {
	return statuses != nil && !slices.ContainsFunc(statuses, func(s string) bool { return s != string(model.Active) })
}
