package selection

import (
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// statusRule keeps users who have any of the statuses.
func (f Filter) statusRule(endedAsInactive bool) model.Rule {
	cannotTell := endedAsInactive && f.tellsLeaversApart()

	// Only the code 1 is active, so an unknown code matters only to a filter that wants other users too.
	ifUnknown := model.IsDoubt
	if f.OnlyActive() {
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
				"Some users came from GET /users or GET /user, which report both as inactive, and GET /user/v2 does not "+
					"say more. Ask for both statuses or for neither."), "")
		}
		return model.YesIf(f.wants(u.Status))
	}
}

func (f Filter) wants(status model.Status) bool {
	return f.Statuses == nil || slices.Contains(f.Statuses, string(status))
}

func (f Filter) tellsLeaversApart() bool {
	return f.wants(model.Inactive) != f.wants(model.EmploymentEnded)
}

// OnlyActive reports whether the filter keeps no user of another status.
func (f Filter) OnlyActive() bool { return !f.wants(model.Inactive) && !f.wants(model.EmploymentEnded) }

// NeedsExactStatuses reports whether the query may show or select one of these users as inactive, although their
// employment may have ended.
func (q Query) NeedsExactStatuses(users *lookup.Users) bool {
	matters := q.tellsLeaversApart() || (q.wants(model.Inactive) && q.ShowsUsers())
	isInactive := func(u *model.User) bool { return u.Status == model.Inactive }
	return matters && users.EndedAsInactive && slices.ContainsFunc(users.Items, isInactive)
}

// WithExactStatuses returns a copy of the users, in which those who are inactive have the status that exact gives them.
func WithExactStatuses(users *lookup.Users, exact *lookup.Users) *lookup.Users {
	list := model.UserList{List: model.List[*model.User]{Items: slices.Clone(users.Items)}}
	for i, u := range list.Items {
		if u.Status != model.Inactive {
			continue
		}
		known, isListed := exact.WithID(u.ID)
		if !isListed {
			list.EndedAsInactive, list.Doubts = true, exact.Doubts
		} else if known.Status == model.EmploymentEnded {
			list.Items[i] = u.Clone()
			list.Items[i].Status, list.Items[i].StatusCode = known.Status, known.StatusCode
		}
	}
	corrected := lookup.NewUsers(list)
	corrected.IsWholeAccount = users.IsWholeAccount
	return corrected
}

// StatusesAmong returns the statuses whose results the filter needs. It always has Active, so that more reads share a
// request.
func (f Filter) StatusesAmong(users *lookup.Users, byID IDFilter) []model.Status {
	needed := map[model.Status]bool{model.Active: true}
	hasStatus := f.statusRule(users.EndedAsInactive)
	for _, u := range users.Items {
		if !byID.Has(u).IsNo() && (f.Statuses == nil || !hasStatus(u).IsNo()) {
			needed[u.Status] = true
		}
	}
	if needed[model.UnknownStatus] || (needed[model.Inactive] && users.EndedAsInactive) {
		return model.Statuses
	}
	return slices.DeleteFunc(slices.Clone(model.Statuses), func(s model.Status) bool { return !needed[s] })
}
