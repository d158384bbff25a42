package policy

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// identities knows who in the account has which identity.
type identities struct {
	field      model.IdentityField
	allowReuse bool
	// claimants has, for each identity, the users who stop anyone else from using it.
	claimants map[string][]*model.User
}

func newIdentities(users []*model.User, field string, allowReuse bool) identities {
	if allowReuse {
		users = slices.DeleteFunc(slices.Clone(users), func(u *model.User) bool { return u.Status.HasLeft() })
	}
	ids := identities{field: model.IdentityFieldOf(field), allowReuse: allowReuse}
	ids.claimants = ids.field.Claimants(users)
	return ids
}

// claimCounts is not a plain yes if it is unsure that a claimant has the identity, or that they have not left.
func (ids identities) claimCounts(u *model.User) model.Verdict {
	if flaw, found := u.FieldFlaw(string(ids.field)); found {
		return mayHoldIdentity(u, flaw)
	}
	if !ids.allowReuse {
		return model.Yes
	}
	if flaw, found := u.Flaws.In(model.StatusPart); found {
		return mayHoldIdentity(u, flaw)
	}
	if u.HasUnknownStatus() {
		return model.Uncertain(model.Doubt("allow_reused_identity", "Unknown user status",
			"These users were left out, because they share an identity with someone who may not have left. "+
				"Correct that user's status in iSpring."), fmt.Sprintf("%s has the status %d", u.Label(), u.StatusCode.Value))
	}
	return model.Yes
}

func mayHoldIdentity(u *model.User, flaw model.Flaw) model.Verdict {
	flaw.Detail = fmt.Sprintf("the user %s may have the same identity, but %s", u.Label(), flaw.Detail)
	return model.Unreadable("identity_field", flaw)
}

// addTo gives the person their identity, or the reason why they have no usable one.
func (ids identities) addTo(p *Person, u *model.User) {
	p.Identity, p.IdentityFault = ids.field.Of(u)
	p.HasNoIdentity = model.YesIf(p.IdentityFault != model.NoFault)
	if flaw, found := u.FieldFlaw(string(ids.field)); found {
		p.HasNoIdentity = model.Unreadable("identity_field", flaw)
	}
}

// isShared says whether another user has this identity too, and names one. It prefers one who has not left.
func (ids identities) isShared(u *model.User, identity string) (verdict model.Verdict, with OtherUser) {
	for _, other := range ids.claimants[identity] {
		if other.ID == u.ID {
			continue
		}
		claim := ids.claimCounts(other)
		verdict = verdict.Or(claim)
		if claim.IsYes() && (with.Label == "" || !other.Status.HasLeft()) {
			with = OtherUser{other.Label(), other.Status.HasLeft()}
			if !with.HasLeft {
				break
			}
		}
	}
	return verdict, with
}
