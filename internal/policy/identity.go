package policy

import (
	"fmt"

	"terraform-provider-ispring/internal/model"
)

// identities knows who in the account has which identity.
type identities struct {
	field model.IdentityField
	// holders has, for each identity, the users who stop anyone else from using it.
	holders map[string][]holder
	// unreadable is the users who would be holders, if their identity could be read.
	unreadable []*model.User
}

type holder struct {
	user *model.User
	// counts is not a plain yes if it is unsure that they have the identity, or that they have not left.
	counts model.Verdict
}

func newIdentities(users []*model.User, field string, allowReuse bool) identities {
	ids := identities{field: model.IdentityFieldOf(field), holders: make(map[string][]holder, len(users))}
	for _, u := range users {
		if allowReuse && u.Status.HasLeft() {
			continue
		}
		flaw, isUnreadable := u.FieldFlaw(string(ids.field))
		if !isUnreadable {
			ids.add(ids.field.Written(u), holder{u, holdsIdentity(u, allowReuse)})
			continue
		}
		if flaw.Values == nil {
			ids.unreadable = append(ids.unreadable, u)
		}
		for _, value := range flaw.Values {
			ids.add(model.Identity(value), holder{u, mayHoldIdentity(u, flaw)})
		}
	}
	return ids
}

// holdsIdentity says whether a user who is not known to have left stops others from using their identity.
func holdsIdentity(u *model.User, allowReuse bool) model.Verdict {
	if !allowReuse {
		return model.Yes
	}
	if flaw, found := u.Flaws.In(model.StatusPart); found {
		return mayHoldIdentity(u, flaw)
	}
	if u.HasUnknownStatus() {
		return model.Unsure(model.Doubt("allow_reused_identity", "Unknown user status",
			"These users were left out, because they share an identity with someone who may not have left. "+
				"Correct that user's status in iSpring."), fmt.Sprintf("%s has the status %d", u.Label(), u.StatusCode.Value))
	}
	return model.Yes
}

func mayHoldIdentity(u *model.User, flaw model.Flaw) model.Verdict {
	flaw.Detail = fmt.Sprintf("the user %s may have the same identity, but %s", u.Label(), flaw.Detail)
	return model.Unreadable("identity_field", flaw)
}

func (ids identities) add(identity string, h holder) {
	if identity != "" {
		ids.holders[identity] = append(ids.holders[identity], h)
	}
}

// addTo gives the person their identity, or the reason why they have no usable one.
func (ids identities) addTo(p *Person, u *model.User) {
	p.Identity, p.IdentityFault = ids.field.Of(u)
	p.HasNoIdentity = model.YesIf(p.IdentityFault != model.NoFault)
	if flaw, found := u.FieldFlaw(string(ids.field)); found {
		p.HasNoIdentity = model.Unreadable("identity_field", flaw)
	}
}

// isShared says whether another user has this identity too.
func (ids identities) isShared(u *model.User, identity string) model.Verdict {
	verdict := model.No
	for _, other := range ids.holders[identity] {
		if other.user.ID != u.ID {
			verdict = verdict.Or(other.counts)
		}
		if verdict.IsYes() {
			break
		}
	}
	return verdict
}

// doubtUnreadable reports the users who might share the identity of any member.
func (ids identities) doubtUnreadable(findings *model.Findings) {
	for _, u := range ids.unreadable {
		flaw, _ := u.FieldFlaw(string(ids.field))
		findings.AddUserCase(model.Doubt("identity_field", "Could not check for shared identities",
			"The identity of these users could not be read, so a member may share it. Correct it in iSpring."),
			u, flaw.Detail)
	}
}
