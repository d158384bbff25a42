package policy

import (
	"fmt"
	"strings"
	"unicode"

	"terraform-provider-ispring/internal/model"
)

// identities knows who in the account has which identity.
type identities struct {
	field string
	// holders has, for each identity, the users who stop anyone else from using it.
	holders map[string][]holder
	// unreadable is the users who would be holders, if their identity could be read.
	unreadable []*model.User
}

type holder struct {
	userID string
	// counts is not a plain yes if it is unsure that they have the identity, or that they have not left.
	counts model.Verdict
}

func newIdentities(users []*model.User, field string, allowReuse bool) identities {
	ids := identities{field: fieldCode(field), holders: make(map[string][]holder, len(users))}
	for _, u := range users {
		if allowReuse && u.Status.HasLeft() {
			continue
		}
		flaw, isUnreadable := u.FieldFlaw(ids.field)
		if !isUnreadable {
			ids.add(ids.stored(u), holder{u.ID, holdsIdentity(u, allowReuse)})
			continue
		}
		if flaw.Values == nil {
			ids.unreadable = append(ids.unreadable, u)
		}
		for _, value := range flaw.Values {
			ids.add(model.Identity(value), holder{u.ID, mayHoldIdentity(u, flaw)})
		}
	}
	return ids
}

// IdentitiesIn returns the users who have each usable identity in this profile field.
func IdentitiesIn(field string, users []*model.User) map[string][]*model.User {
	ids := identities{field: fieldCode(field)}
	byIdentity := map[string][]*model.User{}
	for _, u := range users {
		if identity, _ := ids.of(u); identity != "" {
			byIdentity[identity] = append(byIdentity[identity], u)
		}
	}
	return byIdentity
}

// CanBeIdentity reports whether a user could have this identity in this profile field.
func CanBeIdentity(field, identity string) bool {
	return identities{field: fieldCode(field)}.whyUnusable(identity) == ""
}

func fieldCode(typed string) string { return model.FieldCode(model.CleanName(typed)) }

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

func (ids identities) stored(u *model.User) string {
	field, _ := u.Fields.Find(ids.field)
	return model.Identity(field.Value)
}

// of returns the user's identity, or "" and a verdict other than yes if they have no usable one.
func (ids identities) of(u *model.User) (string, model.Verdict) {
	if flaw, found := u.FieldFlaw(ids.field); found {
		return "", model.Unreadable("identity_field", flaw)
	}
	if identity := ids.stored(u); ids.whyUnusable(identity) == "" {
		return identity, model.Yes
	}
	return "", model.No
}

// whyUnusable completes a sentence about the user, or returns "" for a usable identity.
func (ids identities) whyUnusable(identity string) string {
	switch {
	case identity == "":
		return "has no " + ids.noun()
	case strings.ContainsFunc(identity, isUnfit) || model.IsGarbled(identity):
		return "has a space, or a character that cannot be seen or read, in their " + ids.noun()
	case ids.field == model.EmailField && domainOf(identity) == "":
		return "has something other than one email in the email field"
	}
	return ""
}

func (ids identities) noun() string {
	if ids.field == model.EmailField {
		return "email"
	}
	return ids.field
}

func isUnfit(c rune) bool { return unicode.IsSpace(c) || !unicode.IsGraphic(c) || model.IsInvisible(c) }

// isShared says whether another user has this identity too.
func (ids identities) isShared(u *model.User, identity string) model.Verdict {
	verdict := model.No
	for _, other := range ids.holders[identity] {
		if other.userID != u.ID {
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
		flaw, _ := u.FieldFlaw(ids.field)
		findings.AddUserCase(model.Doubt("identity_field", "Could not check for shared identities",
			"The identity of these users could not be read, so a member may share it. Correct it in iSpring."),
			u, flaw.Detail)
	}
}
