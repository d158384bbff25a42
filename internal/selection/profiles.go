package selection

import (
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Profile is a copy of a user, as state shows them.
type Profile struct {
	*model.User
	// ShownFields is those of their fields that were asked for.
	ShownFields model.Optional[model.Fields]
	// AllGroupIDs has smart groups too, which the profile may omit. It is absent unless they are all known.
	AllGroupIDs model.Optional[[]string]
}

func (q Query) profilesOf(users []*model.User, a Account, findings *model.Findings) []Profile {
	profiles := make([]Profile, len(users))
	for i, u := range users {
		var whyNoGroups string
		profiles[i], whyNoGroups = q.profileOf(u, a, findings)
		// A flaw has a notice of its own.
		if whyNoGroups != "" && !u.Flaws.Has(model.GroupsPart) {
			findings.AddUserCase(model.Notice("", "Groups not known",
				"These users may be in a smart group that their profile does not list, so their group_ids is null. "+
					"Run again, or use credentials that can see every group and its members."), u, whyNoGroups)
		}
	}
	return profiles
}

// profileOf adds a notice of each value that could not be read.
func (q Query) profileOf(u *model.User, a Account, findings *model.Findings) (_ Profile, whyNoGroups string) {
	findings.AddFlaws(u, u.Flaws...)
	profile := Profile{User: u.Clone()}
	switch {
	case q.FieldCodes != nil:
		profile.ShownFields = model.Some(chosenFields(u.Fields, q.FieldCodes))
	case q.IncludeProfiles:
		profile.ShownFields = model.Some(profile.Fields)
	}
	profile.AllGroupIDs, whyNoGroups = a.groupIDsOf(u)
	return profile, whyNoGroups
}

func chosenFields(all model.Fields, codes []string) model.Fields {
	var chosen model.Fields
	for _, code := range codes {
		if field, found := all.Find(code); found && !slices.Contains(chosen, field) {
			chosen = append(chosen, field)
		}
	}
	chosen.Sort()
	return chosen
}
